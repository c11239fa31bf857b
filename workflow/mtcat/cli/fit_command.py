"""The work of `mtcat fit`."""

import re
import sys
from dataclasses import replace
from typing import Any

from mtcat.cli import fit_checks
from mtcat.cli.fit_text import fit_text
from mtcat.cli.options import numbers
from mtcat.cli.outputs import outputs
from mtcat.cli.progress import progress
from mtcat.cli.reading import print_readings, selected_readings
from mtcat.errors import InputError
from mtcat.files import to_json
from mtcat.fitting.comparison import Ranked, Record, ranking
from mtcat.fitting.fit import Fit, fit
from mtcat.fitting.record import add_rival, fit_record, plotted_numbers
from mtcat.fitting.request import Condition, condition_of
from mtcat.plotting.fit_report import FitReport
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
    free = list(dict.fromkeys(name.replace("-", "_") for name in _entries(options["free"])))
    separate = _entries(options["separate"])
    bounds = {
        name.replace("-", "_"): numbers(limits, "--bounds")
        for name, _, limits in (given.partition("=") for given in options["bounds"])
    }
    frequency = options["frequency"].replace("-", "_") if options["frequency"] else None
    fit_checks.check_bounds(bounds, free)
    fit_checks.check_unit_of_velocity(options)
    fit_checks.check_replicate(options, separate)

    with outputs(options, "fit") as files, progress("Fitting") as now:
        # A rate that follows a factor needs all the groups that the selection leaves.
        readings = selected_readings(options, expand=any(":" in entry for entry in separate))
        fit_checks.check_against_the_data(options, readings)
        conditions = _conditions(options, readings, free)
        readings = [_with_growth(reading, options) for reading in readings]

        def fitted(n_star: int) -> Fit:
            now(f"Fitting n* = {n_star}")
            varied = [replace(c, model=c.model.replace(n_star=n_star)) for c in conditions]
            return fit(varied, free, bounds=bounds, frequency=frequency, separate=separate)

        result = fitted(options["n_star"])
        record = fit_record(result, readings)
        plotted = plotted_numbers(result, conditions) if files.drafts else []
        rankings = []
        if options["compare"]:
            others = set(range(1, min(5, options["protofilaments"]) + 1)) - {options["n_star"]}
            records = [record, *(fit_record(fitted(n)) for n in sorted(others))]
            rankings = _compare(records, readings, plotted)
        report = FitReport(record | {"plotted": plotted})
        files.write(report)

    if options["as_json"]:
        print(to_json(report | {"plot": files.plot}), end="")
    else:
        print(fit_text(report, readings[0].kind == "rates", rankings))
    print_readings(readings, options, files.plot)
    for warning in result.warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def _entries(texts: tuple[str, ...]) -> list[str]:
    """From texts such as "r,k_h" or "r:MAP". A factor's name may have a comma of its own."""
    entries: list[str] = []
    for text in texts:
        parts = text.split(",")
        if ":" in text:
            parts = re.split(r",(?= *(?:r|k[-_][gh]|rescue) *(?:[:,]|$))", text)
        entries += [part.strip() for part in parts if part.strip()]
    return entries


def _compare(
    records: list[Record], readings: list[Reading], plotted: list[Record]
) -> list[list[Ranked]]:
    """Adds the comparison to the first record, and the best simple law to the plot."""
    data, rankings = [reading.data for reading in readings], []
    for fits in (records, [record["other_frequency"] for record in records]):
        if fits[0]:
            rankings.append(ranking(fits, data))
            fits[0]["comparison"] = [fit.row for fit in rankings[-1]]
    for rival in rankings[0]:
        if rival.law_fit:
            add_rival(plotted, rival.law_fit, rival.row["label"])
            break
    return rankings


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
