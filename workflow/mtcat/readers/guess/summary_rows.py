"""Means and the like, which people write below a table or beside it."""

import re
from collections import Counter
from itertools import pairwise

import numpy as np

from mtcat.errors import InputError
from mtcat.readers.numbers import looks_like_value
from mtcat.readers.table import Row, Table

FEW = 2  # cells or rows; more than this are not left out lightly
_SUMMARY = re.compile(
    r"(grand )?(total|sum|mean|average|avg|median|s\.?d|st(an)?d(ard)?(\.? ?(dev(iation)?|error))?"
    r"|stdev|s\.?e\.?m|count)\.?( life ?time| of mean)?( ?[(\[].*[)\]])? ?[:=]?",
    re.IGNORECASE,
)


def is_summary_word(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(text))


def last_column_before_far_cells(rows: list[Row]) -> int | None:
    """Beyond empty columns, sheets often have "mean" and "SD", or a cell that was left behind."""
    filled = Counter(column for row in rows for column, cell in enumerate(row.cells) if cell)
    for last, column in pairwise(sorted(filled)):
        labels = [row.cell(column) for row in rows[:20]]
        is_summary = any(map(is_summary_word, labels)) and not any(map(looks_like_value, labels))
        beyond = sum(count for other, count in filled.items() if other >= column)
        is_far = (is_summary and column > last + 1) or (beyond <= FEW and column > last + 10)
        if is_far and any(Row(row.line, row.cells[: last + 1]).has_number for row in rows):
            return last
    return None


def is_last_row_far_below(rows: list[Row]) -> bool:
    if len(rows) < 3:
        return False
    return rows[-1].line > rows[-2].line + 100 and sum(map(bool, rows[-1].cells)) == 1


def summary_rows(table: Table) -> list[Row]:
    """Those below a blank row. One among the data is refused."""
    rows, found = table.rows, []
    for first in range(max(1, len(rows) - 8), len(rows)):
        below, is_apart = rows[first:], rows[first].line > rows[first - 1].line + 1
        is_labelled = any(map(_is_summary, below)) and all(map(_is_labelled, below))
        if is_apart and (is_labelled or _begins_with_means(table, first)):
            rows, found = rows[:first], below
            break
    for row in rows:
        if _is_summary(row):
            raise InputError(
                f"line {row.line} is a summary ({row.cells}), not data: "
                f"delete it, or give --skip-lines {row.line}"
            )
    return found


def _is_summary(row: Row) -> bool:
    return len(row.cells) > 1 and any(map(_SUMMARY.fullmatch, row.cells))


def _is_labelled(row: Row) -> bool:
    short = (re.fullmatch(r"(n|se|min|max)\W*", cell.lower()) for cell in row.cells)
    return _is_summary(row) or any(short) or not row.has_number


def _begins_with_means(table: Table, first: int) -> bool:
    """Whether each number in row `first` is the mean of those above, to three figures."""
    agree = []
    for column in range(len(table.names)):
        values = table.any_numbers(column, first + 1)
        above = values[:-1][np.isfinite(values[:-1])]
        if np.isfinite(values[-1]):
            varied = len(above) > 3 and above.min() < above.max()
            agree.append(varied and abs(values[-1] - above.mean()) <= 2e-3 * abs(values[-1]))
    return bool(agree) and all(agree)
