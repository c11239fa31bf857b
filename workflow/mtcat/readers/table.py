"""Rows of cells as a table with named columns, whose errors name their line."""

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from string import ascii_uppercase

import numpy as np

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.readers.cells import Cells, Row
from mtcat.readers.headers import has_role, is_recognised, normalised, unit_in
from mtcat.readers.numbers import decimal_mark, looks_numeric, parse_number
from mtcat.readers.options import ReadOptions

_SUMMARY = re.compile(r"(grand )?(total|sum|mean|average|avg|median|sd|std|stdev|sem|count):?")
_MAX_COLUMNS = 1000


class NoDataError(InputError):
    """The file has no rows of numbers, as a template that is not filled in yet."""


@dataclass
class Table:
    """Columns are known by index. `notes` gathers whatever was assumed or left out."""

    names: list[str]
    named: bool
    rows: list[Row]
    decimal: str
    preamble: str
    notes: list[str]
    labels: list[int] = field(default_factory=list)  # columns of conditions, numeric or not

    def find(self, name: str, option: str) -> int:
        """The one column that the user's `name` picks; a bracketed unit may be left off."""
        spellings: list[Callable[[str], str]] = [
            str,
            normalised,
            lambda text: normalised(re.sub(r"[(\[].*[)\]]$", "", text)),
        ]
        for spell in spellings:
            found = [i for i, known in enumerate(self.names) if spell(known) == spell(name)]
            if len(found) > 1:
                raise InputError(f"has {len(found)} columns named {name!r}: rename them")
            if found:
                return found[0]
        raise InputError(f"has no column {name!r}: {option} can be one of {self.names}")

    def one_of(self, columns: list[int], what: str, option: str) -> int:
        """The only candidate."""
        if len(columns) == 1:
            return columns[0]
        names = [self.names[column] for column in columns] or self.names
        raise InputError(f"cannot tell which column holds {what}: give {option}, one of {names}")

    def with_role(self, role: str) -> list[int]:
        return [i for i, name in enumerate(self.names) if self.named and has_role(name, role)]

    def texts(self, column: int) -> list[str]:
        return [text for row in self.rows if (text := row.cell(column))]

    def is_numeric(self, column: int) -> bool:
        """Whether most cells are numbers; the rest are refused if the column is used."""
        texts = self.texts(column)[:1000]
        return 2 * sum(map(looks_numeric, texts)) >= max(len(texts), 1)

    def is_index(self, column: int) -> bool:
        """Row numbers, by name or by counting up from 0 or 1."""
        if len(self.names) == 1 or column in self.with_role("index"):
            return len(self.names) > 1 and (bool(self.names[column]) or column == 0)
        texts = self.texts(column)
        counts_up = any(texts == [str(n + first) for n in range(len(texts))] for first in (0, 1))
        return column == 0 and len(texts) > 2 and counts_up and not is_recognised(self.names[0])

    def value_columns(self) -> list[int]:
        columns = [column for column in range(len(self.names)) if column not in self.labels]
        return [c for c in columns if self.is_numeric(c) and not self.is_index(c)]

    def refuse(self, row: Row, column: int, why: str) -> InputError:
        cell = repr(row.cell(column)[:40]) if row.cell(column) else "the empty cell"
        return InputError(f"line {row.line}, column {self.names[column]!r}: {cell} {why}")

    def numbers(self, column: int, *, positive: bool = False) -> Floats:
        """A finite number that is not negative, from every row."""
        values = np.empty(len(self.rows))
        for index, row in enumerate(self.rows):
            value = parse_number(row.cell(column), self.decimal)
            if value is None or not math.isfinite(value):
                hint = ", or give --header-line if it names the columns" if index == 0 else ""
                why = f"is not a finite number with a decimal {self.decimal}: mend the row{hint}"
                raise self.refuse(row, column, why)
            if value < 0 or (positive and value == 0):
                raise self.refuse(row, column, "must be above 0" if positive else "is negative")
            values[index] = value
        return values

    def drop_blank(self, *columns: int) -> None:
        """Leaves out rows that are empty in all these columns, and notes that."""
        filled = [any(row.cell(column) for column in columns) for row in self.rows]
        if not any(filled):
            raise NoDataError(f"has no values in column {self.names[columns[0]]!r}")
        last = len(filled) - filled[::-1].index(True)
        if gaps := [r.line for r, kept in zip(self.rows[:last], filled, strict=False) if not kept]:
            self.notes.append(f"{len(gaps)} empty cells skipped, the first on line {gaps[0]}")
        if last < len(filled):
            self.notes.append(f"the column ends on line {self.rows[last - 1].line}")
        self.rows = [row for row, kept in zip(self.rows, filled, strict=True) if kept]

    def unit(self, column: int, given: str | None, known: list[str], option: str) -> str | None:
        """The unit from the option or the header, which must agree. None if neither gives one."""
        name = self.names[column]
        stated = unit_in(name) if self.named else None
        if given and stated in known and stated != given:
            raise InputError(f"column {name!r} is in {stated} but {option} says {given}: mend one")
        if not given and stated and stated not in known:
            raise InputError(
                f"the unit of column {name!r} is not one of {', '.join(known)}: "
                f"convert it, or give {option}"
            )
        return given or stated

    def note_unused(self, *used: int | None) -> None:
        known = [*used, *self.labels]
        unused = [name for i, name in enumerate(self.names) if i not in known and name]
        if unused:
            self.notes.append(f"columns not used: {unused}")


def as_table(cells: Cells, options: ReadOptions) -> Table:
    """Tells titles, header and data apart."""
    if not any(_has_number(row) for row in cells.rows):
        if len(cells.rows) > 2:
            raise InputError(
                f"has no numbers: line {cells.rows[1].line} reads {cells.rows[1].cells}"
            )
        raise NoDataError("has no rows of numbers")
    header = _header(cells, options)
    if header:
        first_line = header.line + 1
    else:  # above a single column of numbers, text is a bad value and not a title
        start = next(i for i, row in enumerate(cells.rows) if _has_number(row))
        titled = len(cells.rows[start].cells) > 1
        first_line = cells.rows[start].line if titled else 0
    titles = [row for row in cells.rows if row.line < first_line and row is not header]
    rows = [row for row in cells.rows if row.line >= first_line]
    if not rows:
        raise NoDataError("has no rows of numbers")
    names = list(header.cells) if header else _letters(max(len(row.cells) for row in rows))
    if header and _is_unit_row(rows[0]):
        for column, unit in enumerate(rows.pop(0).cells[: len(names)]):
            names[column] += f" ({unit.strip('()[]')})" * (unit not in ("", "-"))
    numbered = all(row.cells[0] == str(number) for number, row in enumerate(rows, 1))
    if header and numbered and max((len(row.cells) for row in rows), default=0) == len(names) + 1:
        names.insert(0, "")  # R leaves its row numbers out of the header
    if len(names) > _MAX_COLUMNS:
        raise InputError(f"has over {_MAX_COLUMNS:,} columns: put the values down a column")
    for row in rows:
        if len(row.cells) > len(names):
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells under {len(names)} column names: "
                "mend it, or give --delimiter, --decimal or --header-line"
            )
        if len(row.cells) > 1 and any(_SUMMARY.fullmatch(cell.lower()) for cell in row.cells):
            raise InputError(f"line {row.line} is a summary ({row.cells}), not data: delete it")

    notes = list(cells.notes)
    if titles:
        notes.append(f"title lines skipped: {', '.join(str(row.line) for row in titles)}")
    if cells.comments:
        notes.append(f"{len(cells.comments)} comment lines skipped")
    if gaps := [line for line in cells.blank_lines if rows and first_line <= line < rows[-1].line]:
        notes.append(f"{len(gaps)} blank rows skipped, the first on line {gaps[0]}")
    every_cell = ((row.line, cell) for row in rows for cell in row.cells)
    decimal = options.decimal or decimal_mark(every_cell, cells.delimiter)
    if decimal == "comma":
        notes.append("decimal commas")
    preamble = " ".join(cell for row in [*titles, *cells.comments] for cell in row.cells)
    return Table(names, header is not None, rows, decimal, preamble, notes)


def _header(cells: Cells, options: ReadOptions) -> Row | None:
    if options.header_line is not None:
        chosen = [row for row in cells.rows + cells.comments if row.line == options.header_line]
        if options.header_line and not chosen:
            raise InputError(f"line {options.header_line} is empty: mend --header-line")
        return chosen[0] if chosen else None

    rows = cells.rows[:200]
    widths = Counter(len(row.cells) for row in rows if _has_number(row))
    width = min(max(widths, key=lambda w: (widths[w], w), default=1), 2)
    candidates: list[Row] = []
    for place, row in enumerate(rows):
        wide = len(row.cells) >= width or (len(row.cells) == 1 and is_recognised(row.cells[0]))
        if not _has_number(row):
            candidates += [row] if wide and not (candidates and _is_unit_row(row)) else []
        elif options.column in row.cells and not candidates:
            return row  # columns named by bare concentrations
        elif looks_numeric(row.cells[0]) or not row.cells[0]:
            break
        elif sum(has_role(cell, "from") or has_role(cell, "to") for cell in row.cells) == 2:
            return row
        elif candidates and len(row.cells) >= len(candidates[-1].cells) >= width:
            # Data led by a label, unless it is a line such as "Temperature, 37" above the header.
            below = (other for other in rows[place + 1 : place + 4] if not _has_number(other))
            if not any(_known_names(other) > _known_names(candidates[-1]) for other in below):
                break
    # Under a real header, a row of text is a bad value and must not pass for the header.
    while len(candidates) > 1 and _heads(candidates[-2], candidates[-1]):
        candidates.pop()
    if candidates and not re.fullmatch(r"[-+]?(nan|inf|n/?a)", candidates[-1].cells[0].lower()):
        return candidates[-1]

    # numpy.savetxt writes its header as a comment.
    above = [row for row in cells.comments if row.line == rows[0].line - 1]
    fits = above and len(above[0].cells) == len(rows[0].cells) and len(above[0].cells[0]) < 30
    return above[0] if fits and any(map(is_recognised, above[0].cells)) else None


def _heads(upper: Row, lower: Row) -> bool:
    adjacent = lower.line == upper.line + 1 and len(upper.cells) >= len(lower.cells)
    above, below = _known_names(upper), _known_names(lower)
    return adjacent and (above > below or (len(upper.cells) == 1 and not below))


def _known_names(row: Row) -> int:
    return sum(map(is_recognised, row.cells))


def _has_number(row: Row) -> bool:
    return any(map(looks_numeric, row.cells))


def _is_unit_row(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell not in ("", "-")]
    units = [unit_in(cell) for cell in cells if not has_role(cell, "lifetime") and " " not in cell]
    short = all(len(cell) <= 9 for cell in cells)
    return (
        len(units) == len(cells) and None not in units and short and len(cells) + len(row.cells) > 1
    )


def _letters(count: int) -> list[str]:
    return [ascii_uppercase[i % 26] * (i // 26 + 1) for i in range(min(count, _MAX_COLUMNS + 1))]
