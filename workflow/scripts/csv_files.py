"""The workflow's own CSV files, as lists of rows. Importing pandas would slow every short job."""

import csv
import itertools
import math
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.rows import Row, is_missing

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
# A column is of the first kind that all its cells match, or else is text.
_KINDS: dict[str, Callable[[str], Any]] = {
    r"[-+]?\d+": int,
    r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf)": float,
    r"true|false": lambda cell: cell.strip().lower() == "true",
}


def write_rows(path: Path, rows: Iterable[Mapping[str, Any]]) -> None:
    """The columns are every key that occurs; missing and NaN values are left empty."""
    cells = [{key: _cell(value) for key, value in row.items()} for row in rows]
    columns = dict.fromkeys(key for row in cells for key in row)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(cells)


def read_rows(path: Path) -> list[Row]:
    """Whole numbers stay whole, and empty cells are NaN. Skips leading comments and blank lines."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.reader(itertools.dropwhile(lambda line: line.startswith("#"), file))
        lines = [cells for cells in reader if cells and not ",".join(cells).isspace()]
    if not lines:
        raise InputError(f"{path} is empty: it needs at least a row of column names")
    names = lines[0]
    if any(len(cells) > len(names) for cells in lines):
        raise InputError(f"{path} has a row with more cells than its header: mend that row")
    rows = [dict(itertools.zip_longest(names, cells, fillvalue="")) for cells in lines[1:]]
    kinds = {name: _kind({row[name].strip() for row in rows if row[name]}) for name in names}
    return [
        {name: kinds[name](cell) if cell else math.nan for name, cell in row.items()}
        for row in rows
    ]


def _cell(value: Any) -> Any:
    if is_missing(value):
        return ""
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, str) and value.startswith(_FORMULA_STARTS):
        return f"'{value}"  # a spreadsheet would run it as a formula
    return value


def _kind(cells: set[str]) -> Callable[[str], Any]:
    for pattern, kind in _KINDS.items():
        if all(map(re.compile(pattern, re.IGNORECASE).fullmatch, cells)):
            return kind
    return _text


def _text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS) else cell
