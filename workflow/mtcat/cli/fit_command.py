"""The work of `mtcat fit`."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from mtcat.cli.fit_text import comparison_lines, fit_lines
from mtcat.cli.options import flag, numbers
from mtcat.cli.plot_file import plot_file, plot_path
from mtcat.cli.reading import selected_readings
from mtcat.errors import InputError
from mtcat.files import to_json
from mtcat.fitting.comparison import comparison
from mtcat.fitting.fit import Fit, fit
from mtcat.fitting.record import fit_record, plotted_numbers
from mtcat.fitting.request import STARTS, Condition
from mtcat.measurements import Rates
from mtcat.model import EXTENSIONS, PARAMETERS, Model
from mtcat.plotting.wording import ESTIMATORS
from mtcat.readers.dataset import Reading
from mtcat.rows import Row

Options = dict[str, Any]


def run(options: Options) -> None:
    free, separate = _rates(options["free"]), _rates(",".join(options["separate"]))
    bounds = {
        name.replace("-", "_"): numbers(limits, "--bounds")
        for name, _, limits in (given.partition("=") for given in options["bounds"])
    }
    readings = [_with_growth(reading, options) for reading in selected_readings(options)]
    frequency, remarks = _frequency(options["frequency"], readings)
    conditions, plot = _conditions(options, readings, free), plot_path(options, "fit")

    def fitted(n_star: int) -> Fit:
        varied = [Condition(c.data, c.model.replace(n_star=n_star), c.name) for c in conditions]
        return fit(varied, free, bounds=bounds, frequency=frequency, separate=separate)

    with plot_file(plot) as picture:
        result = fitted(options["n_star"])
        record = fit_record(result, frequency) | {"read": [r.account() for r in readings]}
        if options["compare"]:
            others = set(range(1, min(5, options["protofilaments"]) + 1)) - {options["n_star"]}
            records = [record, *(fit_record(fitted(n), frequency) for n in sorted(others))]
            record["comparison"] = comparison(records, [reading.data for reading in readings])
        if picture:
            _draw(picture, record | {"plotted": plotted_numbers(result, conditions, frequency)})

    if options["as_json"]:
        print(to_json(record | {"plot": plot and str(plot)}), end="")
    else:
        print(*readings, sep="\n")
        if isinstance(readings[0].data, Rates):
            print(f"frequency:      taken as {ESTIMATORS[frequency]} ({frequency})")
        print(*fit_lines(result), *comparison_lines(record.get("comparison", [])), sep="\n")
        print(f"plot: {plot or 'none'}")
    for warning in (*remarks, *result.warnings):
        print(f"Warning: {warning}", file=sys.stderr)


def _rates(text: str) -> list[str]:
    """From "r,k-h"."""
    return [name.strip().replace("-", "_") for name in text.split(",") if name.strip()]


def _with_growth(reading: Reading, options: Options) -> Reading:
    """Notes whether the k_g of the file's own velocities is used."""
    if reading.k_g is None:
        return reading
    note = f"the fit takes k_g = {reading.k_g:.4g} per second from the file; --k-g replaces it"
    if options["k_g"] is not None or options["k_g_each"]:
        note = f"the fit takes the k_g that you gave, not the file's {reading.k_g:.4g} per second"
    return replace(reading, notes=(*reading.notes, note))


def _frequency(given: str | None, readings: list[Reading]) -> tuple[Any, list[str]]:
    """What rate points measure, and a warning if the file shows otherwise."""
    shown = {reading.frequency for reading in readings if reading.frequency}
    if given is None and len(shown) > 1:
        raise InputError("these groups measure different frequencies: fit them one at a time")
    chosen = given.replace("-", "_") if given else next(iter(shown), "steady_hazard")
    return chosen, [
        f"the file's points measure {other}, but --frequency fits them as {chosen}"
        for other in sorted(shown - {chosen})
    ]


def _conditions(options: Options, readings: list[Reading], free: list[str]) -> list[Condition]:
    growth = [reading.k_g if options["k_g"] is None else options["k_g"] for reading in readings]
    if options["k_g_each"]:
        growth = [*numbers(options["k_g_each"], "--k-g-each")]
        if len(growth) != len(readings) or options["k_g"] is not None:
            raise InputError(f"--k-g-each takes {len(readings)} values here, and replaces --k-g")
    if None in growth and any(growth):
        raise InputError("the file gives the velocities of only some groups: give --k-g-each")
    conditions = []
    for reading, k_g in zip(readings, growth, strict=True):
        given: Options = {name: options[name] for name in (*PARAMETERS, *EXTENSIONS)}
        given["k_g"] = k_g
        for name in (name for name in STARTS if given[name] is None):
            if name not in free and not (name == "k_g" and isinstance(reading.data, Rates)):
                raise InputError(f"give {flag(name)}, or add {name} to --free")
            given[name] = STARTS[name]
        conditions.append(Condition(reading.data, Model(**given), reading.name))
    return conditions


def _draw(path: Path, record: Row) -> None:
    from mtcat.plotting.fit_page import draw_fit, page_height  # Matplotlib is slow to import
    from mtcat.plotting.style import PAGE_WIDTH, journal_figure

    with journal_figure(path, width=PAGE_WIDTH, height=page_height(record)) as figure:
        draw_fit(figure, record)
