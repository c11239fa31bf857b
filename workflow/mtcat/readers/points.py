"""A sweep's file of points: a column for each parameter that it sets."""

import re
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.model import EXTENSIONS, PARAMETERS
from mtcat.readers.flags import TRUTH
from mtcat.readers.guess import role_in, table_in, unit_of
from mtcat.readers.numbers import looks_like_value
from mtcat.readers.selection import normalised
from mtcat.readers.table import Table

_UNITS = dict.fromkeys((*PARAMETERS, *EXTENSIONS), "1/s")
_UNITS |= {"switch_age": "s", "velocity_nm_s": "nm/s"}


def read_points(path: Path) -> list[dict[str, Any]]:
    """An empty cell under one of the model's extensions leaves it unset at that point."""
    try:
        return _points(table_in(path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _points(table: Table) -> list[dict[str, Any]]:
    points: dict[int, dict[str, Any]] = {row.line: {} for row in table.rows}
    unused = set(_UNITS)
    for column, heading in enumerate(table.names):
        name, unit = re.split(r"[(\[]", normalised(heading))[0].strip(), unit_of(heading)
        if name in unused and unit in (None, unit_of(f"({_UNITS[name]})")):
            unused.remove(name)
            filled = table.part([r for r in table.rows if r.cell(column) or name not in EXTENSIONS])
            for row, value in zip(filled.rows, _values(filled, column, name), strict=True):
                points[row.line][name] = value
        elif name in _UNITS or _may_be_misspelt(table, column):
            raise InputError(
                f"column {heading!r} must be one of {', '.join(_UNITS)}, "
                "each once, with rates per second and ages in seconds"
            )
    if len(unused) == len(_UNITS):
        raise InputError(f"needs a header with some of {', '.join(_UNITS)}")
    return list(points.values())


def _values(table: Table, column: int, name: str) -> list[Any]:
    if name != "adjacent":
        return list(map(float, table.numbers(column)))
    texts = [row.cell(column).lower() for row in table.rows]
    table.require([text in TRUTH for text in texts], column, "must be true, false, 1 or 0")
    return [TRUTH[text] for text in texts]


def _may_be_misspelt(table: Table, column: int) -> bool:
    """Numbers may be a misspelt parameter; remarks and row numbers cannot be."""
    texts = table.texts(column)
    numbers = [str(number) for number in range(len(texts) + 1)]
    counts_up = column == 0 and len(texts) > 2 and texts in (numbers[:-1], numbers[1:])
    if role_in(table.names[column]) == "index" or counts_up:
        return False
    values = sum(looks_like_value(text) or text.lower() in ("true", "false") for text in texts)
    return 2 * values >= max(len(texts), 1)
