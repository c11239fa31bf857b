"""The work of `mtcat fit`."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from mtcat.cli import fit_checks
from mtcat.cli.fit_text import fit_lines
from mtcat.cli.options import numbers
from mtcat.cli.plot_file import plot_file, plot_path
from mtcat.cli.reading import selected_readings
from mtcat.errors import InputError
from mtcat.files import to_json
from mtcat.fitting.comparison import comparison
from mtcat.fitting.fit import Fit, fit
from mtcat.fitting.record import fit_record, plotted_numbers
from mtcat.fitting.request import Condition, condition_of
from mtcat.measurements import Rates
from mtcat.plotting.wording import ESTIMATORS
from mtcat.readers.dataset import Reading
from mtcat.readers.options import flag

Options = dict[str, Any]
# The options that give the growth, and the key of a dataset that each stands for.
_GROWTH_OPTIONS = {
    "k_g": "k_g",
    "k_g_each": "k_g",
    "velocity": "velocity_nm_s",
    "velocity_each": "velocity_nm_s",
}


def run(options: Options) -> None:
    free, separate = _rates(options["free"]), _rates(options["separate"])
    bounds = {
        name.replace("-", "_"): numbers(limits, "--bounds")
        for name, _, limits in (given.partition("=") for given in options["bounds"])
    }
    frequency = options["frequency"].replace("-", "_") if options["frequency"] else None
    fit_checks.check_bounds(bounds, free)
    fit_checks.check_unit_of_velocity(options)
    readings = selected_readings(options)
    fit_checks.check_against_the_data(options, readings)
    conditions, plot = _conditions(options, readings, free), plot_path(options, "fit")
    readings = [_with_growth(reading, options) for reading in readings]

    def fitted(n_star: int) -> Fit:
        varied = [replace(c, model=c.model.replace(n_star=n_star)) for c in conditions]
        return fit(varied, free, bounds=bounds, frequency=frequency, separate=separate)

    with plot_file(plot) as picture:
        result = fitted(options["n_star"])
        record = fit_record(result)
        record["read"] = [reading.account() for reading in readings]
        if options["compare"]:
            others = set(range(1, min(5, options["protofilaments"]) + 1)) - {options["n_star"]}
            records = [record, *(fit_record(fitted(n)) for n in sorted(others))]
            data = [reading.data for reading in readings]
            record["comparison"] = comparison(records, data)
            if result.other_frequency:
                as_means = [each["other_frequency"] for each in records]
                record["other_frequency"]["comparison"] = comparison(as_means, data)
        if picture:
            _draw(picture, record | {"plotted": plotted_numbers(result, conditions)})

    if options["as_json"]:
        print(to_json(record | {"plot": str(plot) if plot else None}), end="")
    else:
        print(*readings, *result.notes, sep="\n")
        if isinstance(readings[0].data, Rates):
            print(f"frequency:      taken as {ESTIMATORS[result.frequency]} ({result.frequency})")
        print(*fit_lines(record), sep="\n")
        if result.other_frequency:
            print("\nIf the frequency is 1 / mean lifetime (--frequency inverse_mean):")
            print(*fit_lines(record["other_frequency"]), sep="\n")
        print(f"plot: {plot or 'none'}")
    for warning in result.warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def _rates(texts: tuple[str, ...]) -> list[str]:
    """From texts such as "r,k-h"."""
    names = ",".join(texts).split(",")
    return list(dict.fromkeys(name.strip().replace("-", "_") for name in names if name.strip()))


def _with_growth(reading: Reading, options: Options) -> Reading:
    """Notes whether the file's own growth is used."""
    if reading.k_g is None:
        return reading
    note = "the fit takes the growth from the file; --k-g or --velocity replaces it"
    if any(options[name] is not None for name in _GROWTH_OPTIONS):
        note = "the fit takes the growth that you gave, not the file's"
    return replace(reading, notes=(*reading.notes, note))


def _conditions(options: Options, readings: list[Reading], free: list[str]) -> list[Condition]:
    given = [name for name in _GROWTH_OPTIONS if options[name] is not None]
    if len(given) > 1:
        raise InputError(f"give {flag(given[0])} or {flag(given[1])}, not both")
    entries = [options.copy() for _ in readings]
    for name in given:
        values = [options[name]] * len(readings)
        if name.endswith("_each"):
            values = numbers(options[name], flag(name))
        if len(values) != len(readings):
            raise InputError(f"{flag(name)} takes {len(readings)} values here")
        for entry, value in zip(entries, values, strict=True):
            entry[_GROWTH_OPTIONS[name]] = value
    if not given and len({reading.k_g is None for reading in readings}) > 1:
        raise InputError(
            "the file gives the velocities of only some groups: give --k-g-each or --velocity-each"
        )
    return [condition_of(e, reading, free) for e, reading in zip(entries, readings, strict=True)]


def _draw(path: Path, record: dict[str, Any]) -> None:
    from mtcat.plotting.fit_page import draw_fit, page_height  # Matplotlib is slow to import
    from mtcat.plotting.style import PAGE_WIDTH, journal_figure

    with journal_figure(path, width=PAGE_WIDTH, height=page_height(record)) as figure:
        draw_fit(figure, record)
