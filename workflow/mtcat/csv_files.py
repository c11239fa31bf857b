"""Tables for Prism or a spreadsheet, in which a user's label stays text."""

import csv
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

# A spreadsheet would run text that starts like this, unless an apostrophe is put before it.
FORMULA = re.compile(r"'*[-=+@\t\r]")

Row = dict[str, Any]


def cell_text(value: Any, digits: int = 12) -> str:
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    if isinstance(value, str) and FORMULA.match(value):
        return f"'{value}"
    return str(value)


def write_rows(path: Path, rows: Sequence[Row]) -> None:
    """What a row lacks gets an empty cell. The mark at the start tells Excel that this is UTF-8."""
    columns = list(dict.fromkeys(column for row in rows for column in row))
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(cell_text, columns))
        for row in rows:
            values = (row.get(column) for column in columns)
            writer.writerow("" if _is_missing(value) else cell_text(value) for value in values)


def _is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def curve_rows(labels: Row, columns: Mapping[str, Sequence[Any]]) -> Iterator[Row]:
    """A row for each point of a curve, led by the labels that say which curve it is."""
    for values in zip(*columns.values(), strict=True):
        yield labels | dict(zip(columns, values, strict=True))


def measured_rows(group: str, plotted: Mapping[str, Any]) -> Iterator[Row]:
    """The measured survival and hazard of one group, from its plotted numbers."""
    survival, hazard = plotted["survival"], plotted["hazard"]
    for name, curve, ages in (
        ("measured survival", survival, {"age_s": survival["ages"]}),
        ("measured hazard", hazard, {"age_s": hazard["age_from"], "age_to_s": hazard["age_to"]}),
    ):
        values = {"value": curve["estimate"], "low": curve["low"], "high": curve["high"]}
        yield from curve_rows({"group": group, "curve": name}, ages | values)
