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
from mtcat.readers.headers import is_recognised, normalised, words_of
from mtcat.readers.numbers import looks_like_value, parse_number

PADDING = ("", "na", "nan", "n/a", "#n/a")
FEW = 2  # rows; more than this are not left out lightly
MAX_ROWS = 1_100_000
_UNIT = re.compile(r"(?<=.)[(\[].*[)\]]$")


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
    """Columns are known by index. `notes` gathers whatever was assumed or left out."""

    rows: list[Row] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    named: bool = False
    delimiter: str = ""
    decimal: str = "point"
    preamble: str = ""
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

    def matches(self, name: str) -> list[int]:
        """The columns that the user's `name` fits best; a unit may be left off."""
        spellings: list[tuple[Callable[[str], object], object]] = [
            (str, name),
            (normalised, normalised(name)),
            (lambda text: parse_number(text, self.decimal), parse_number(name, "point")),
            (lambda text: normalised(_UNIT.sub("", text)), normalised(_UNIT.sub("", name))),
            (words_of, words_of(name) or None),
        ]
        for spell, wanted in spellings:
            found = [i for i, known in enumerate(self.names) if spell(known) == wanted]
            if found and wanted is not None:
                return found
        return []

    def texts(self, column: int) -> list[str]:
        return [text for row in self.rows if (text := row.cell(column))]

    def counts_up(self, column: int) -> bool:
        """Whether the cells are 1, 2, 3 and so on, or the same from 0."""
        texts = self.texts(column)
        first = 0 if texts[:1] == ["0"] else 1
        return len(texts) > 2 and all(text == str(n) for n, text in enumerate(texts, first))

    def refuse(self, row: Row, column: int, why: str) -> InputError:
        cell = repr(row.cell(column)[:40]) if row.cell(column) else "the empty cell"
        return InputError(f"line {row.line}, column {self.names[column]!r}: {cell} {why}")

    def require(self, good: Flags | list[bool], column: int, why: str) -> None:
        """Refuses the first row that is not `good`."""
        if not np.all(good):
            raise self.refuse(self.rows[np.argmin(good)], column, why)

    def numbers(
        self, column: int, *, positive: bool = False, part: Callable[[str], str] = str
    ) -> Floats:
        """A finite number that is not negative, from that `part` of the cell in every row."""
        values = np.empty(len(self.rows))
        for index, row in enumerate(self.rows):
            value = parse_number(part(row.cell(column)), self.decimal)
            if value is None or not math.isfinite(value):
                heading = index == 0 and (not self.named or is_recognised(row.cell(column)))
                hint = ", or give --header-line if it names the columns" if heading else ""
                why = f"is not a finite number with a decimal {self.decimal}: mend the row{hint}"
                raise self.refuse(row, column, why)
            if value < 0 or (positive and value == 0):
                raise self.refuse(row, column, "must be above 0" if positive else "is negative")
            values[index] = value
        return values

    def any_numbers(self, column: int, rows: int | None = None) -> Floats:
        """The numbers in the first `rows` rows, with NaN where a cell holds none."""
        values = [parse_number(row.cell(column), self.decimal) for row in self.rows[:rows]]
        numbers = np.array(values, dtype=float)
        return np.where(abs(numbers) < 1e100, numbers, np.nan)

    def keep(self, kept: Flags | list[bool]) -> None:
        self.rows = [row for row, wanted in zip(self.rows, kept, strict=True) if wanted]

    def drop_blank(self, *columns: int, padded: bool = False) -> None:
        """Leaves out rows that are empty in all these columns. With `padded`, so is a last NA."""
        texts = [[row.cell(column).lower() for column in columns] for row in self.rows]
        while texts and all(text in (PADDING if padded else ("",)) for text in texts[-1]):
            texts.pop()
        if not texts:
            raise NoDataError(f"has no values in column {self.names[columns[0]]!r}")
        if len(texts) < len(self.rows):
            del self.rows[len(texts) :]
            self.notes.append(f"the column ends on line {self.rows[-1].line}")
        if gaps := [row.line for row, own in zip(self.rows, texts, strict=True) if not any(own)]:
            self.notes.append(f"{len(gaps)} empty cells skipped, the first on line {gaps[0]}")
        self.keep([any(own) for own in texts])

    def drop_excluded(self, *columns: int) -> None:
        starred = [any(row.cell(c).endswith("*") for c in columns) for row in self.rows]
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
