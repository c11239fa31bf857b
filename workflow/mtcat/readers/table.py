"""A table with named columns, whose errors name their line."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from string import ascii_uppercase
from typing import Self

import numpy as np

from mtcat.arrays import Flags, Floats
from mtcat.errors import InputError
from mtcat.readers.numbers import looks_like_value, parse_number
from mtcat.readers.options import MAX_ROWS

# A spreadsheet's error values (#N/A, #DIV/0!) are cells, not comments.
COMMENT = re.compile(r'\s*"?(#(?!N/A|NV\b|[A-Z/0]+[!?])|//|%\s|```)')
PADDING = ("", "na", "nan", "n/a", "#n/a")
UNCOMPUTED = (
    "is a formula that was never computed: open the workbook in a spreadsheet program, have it "
    "calculate all its cells, and save it"
)


class NoDataError(InputError):
    """The file has no rows of numbers, as a template that is not filled in yet."""


@dataclass(frozen=True, slots=True)
class Row:
    """Cells without surrounding space, and without the empty ones at the end."""

    line: int
    cells: list[str]
    width: int = 0  # the number of cells as written, the empty ones included

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def has_number(self) -> bool:
        return any(map(looks_like_value, self.cells))


@dataclass
class Table:
    """Columns are known by index. `notes` gathers whatever was assumed or left out.

    `formulas` are the texts of a workbook's formulas that have no computed result.
    """

    rows: list[Row] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    named: bool = False
    decimal: str = "point"
    formulas: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def add(self, line: int, cells: list[str]) -> None:
        if line > MAX_ROWS:
            raise InputError(f"is over the limit of {MAX_ROWS:,} rows: bin it into a life table")
        trimmed = [cell.strip().strip("\ufeff\u200b") for cell in cells]
        while trimmed and not trimmed[-1]:
            trimmed.pop()
        self.rows.append(Row(line, trimmed, len(cells)))

    def part(self, rows: list[Row]) -> Self:
        """A table of these rows, which gathers notes of its own."""
        return replace(self, rows=list(rows), notes=list(self.notes), warnings=list(self.warnings))

    def warn(self, note: str) -> None:
        self.notes.append(note)
        self.warnings.append(note)

    def handle(self, column: int) -> str:
        """What an option calls a column: its name or, if that would not do, its letter."""
        name = self.names[column]
        is_usable = name.isprintable() and name == name.strip() and "=" not in name
        if name not in ("", "none") and is_usable and self.names.count(name) == 1:
            return name
        return f"${letter(column)}" if letter(column) in self.names else letter(column)

    def lettered(self, text: str) -> list[int]:
        """The column with this letter, if there is one. $B is the same as B."""
        return [i for i in range(len(self.names)) if letter(i) == text.removeprefix("$")]

    def texts(self, column: int) -> list[str]:
        return [text for row in self.rows if (text := row.cell(column))]

    def refuse(self, row: Row, column: int, why: str) -> InputError:
        text = row.cell(column)
        if text in self.formulas:
            why = UNCOMPUTED
        cell = repr(text[:40]) if text else "the empty cell"
        return InputError(f"line {row.line}, column {self.names[column]!r}: {cell} {why}")

    def require(self, good: Flags | list[bool], column: int, why: str) -> None:
        """Refuses the first row that is not `good`."""
        if not np.all(good):
            raise self.refuse(self.rows[np.argmin(good)], column, why)

    def any_numbers(
        self, column: int, rows: int | None = None, part: Callable[[str], str] = str
    ) -> Floats:
        """The numbers in that `part` of the first `rows` cells, with NaN where there is none."""
        values = [parse_number(part(row.cell(column)), self.decimal) for row in self.rows[:rows]]
        numbers = np.array(values, dtype=float)
        return np.where(abs(numbers) < 1e100, numbers, math.nan)

    def numbers(
        self, column: int, *, positive: bool = False, part: Callable[[str], str] = str
    ) -> Floats:
        """A finite number that is not negative, from that `part` of the cell in every row."""
        values = self.any_numbers(column, part=part)
        self.require_numbers(values, column, positive=positive)
        return values

    def require_numbers(self, values: Floats, column: int, *, positive: bool) -> None:
        why = f"is not a finite number with a decimal {self.decimal}: mend the row"
        if len(values) > 1 and np.isnan(values[0]) and not self.rows[0].has_number:
            why += f", or give --header-line {self.rows[0].line} if it names the columns"
        self.require(np.isfinite(values), column, why)
        if positive:
            self.require(values > 0, column, "must be above 0")
        self.require(values >= 0, column, "is negative")

    def keep(self, kept: Flags | list[bool]) -> None:
        self.rows = [row for row, wanted in zip(self.rows, kept, strict=True) if wanted]

    def drop_blank(self, *columns: int) -> None:
        """Leaves out the rows that are empty in all these columns."""
        filled = np.zeros(len(self.rows), bool)
        for column in columns:
            filled |= np.array([bool(row.cell(column)) for row in self.rows], bool)
        if not filled.any():
            raise NoDataError(f"has no values in column {self.names[columns[0]]!r}")
        last = np.flatnonzero(filled)[-1]
        if last < len(self.rows) - 1:
            self.notes.append(f"the column ends on line {self.rows[last].line}")
        gaps = np.flatnonzero(~filled[:last])
        if len(gaps):
            first = self.rows[gaps[0]].line
            self.notes.append(f"{len(gaps)} empty cells skipped, the first on line {first}")
        self.keep(filled)

    def drop_excluded(self, *columns: int) -> None:
        starred = np.zeros(len(self.rows), bool)
        for column in columns:
            starred |= np.array([row.cell(column)[1:].endswith("*") for row in self.rows], bool)
        self.leave_out(starred, "as excluded in Prism, since they are marked *")

    def leave_out(self, unwanted: Flags | list[bool], why: str) -> None:
        if np.all(unwanted):
            raise InputError(f"has all its rows left out {why}")
        if np.any(unwanted):
            first = self.rows[np.argmax(unwanted)].line
            self.warn(f"from line {first} on, {np.sum(unwanted)} rows left out {why}")
            self.keep(np.logical_not(unwanted))


def letter(column: int) -> str:
    """A, B, … Z, AA, AB, as in a spreadsheet."""
    return (letter(column // 26 - 1) if column >= 26 else "") + ascii_uppercase[column % 26]


def index_of_letter(text: str, option: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", text):
        raise InputError(f"{option} takes a column's letter, such as D, not {text!r}")
    number = 0
    for character in text:
        number = 26 * number + ascii_uppercase.index(character) + 1
    return number - 1
