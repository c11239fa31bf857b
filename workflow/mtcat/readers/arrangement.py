"""From a file's cells to a plain table, by the steps that its form names.

unit_row         the line below the header holds units
statistics_row   the line below the header holds Mean, SD and N, as Prism and pandas write them
row_numbers      each row begins with a number that the header has no name for, as R writes it
packed           empty cells only line the values up, as in MTrack's files
blocks           the same columns stand side by side, once for each group
prism            Prism's survival table, with a column of 1 and 0 for each group

The step "pasted" mends lines of text, and so is in text_files.py.
"""

import re
from itertools import zip_longest

from mtcat.errors import InputError
from mtcat.readers.account import Form
from mtcat.readers.numbers import shown
from mtcat.readers.table import COMMENT, PADDING, NoDataError, Row, Table, letter

_MAX_COLUMNS = 1000
_PRISM_CODE = re.compile(r"[01]([.,]0+)?\*?")


def arranged(cells: Table, form: Form) -> Table:
    last_line = max((row.line for row in cells.rows if row.cells), default=0)
    if max(form.skip_lines, default=0) > last_line:
        raise InputError(
            f"ends on line {last_line}, before line {max(form.skip_lines)}: mend --skip-lines"
        )
    rows = [row for row in cells.rows if row.cells and row.line not in form.skip_lines]
    rows = cut_after(rows, form.last_column)
    header = header_on(form.header_line, rows)
    table = cells.part([row for row in rows if row.line > form.header_line])
    table.decimal, table.named = form.decimal, header is not None
    name_columns(table, header, form.arrangement)
    for row in table.rows:
        if len(row.cells) > len(table.names):
            raise InputError(
                f"line {row.line} has cells beyond the {len(table.names)} column names: name "
                f"their columns, or give --last-column {letter(len(table.names) - 1)}"
            )
    if "blocks" in form.arrangement:
        above = [row for row in rows if row.line < form.header_line]
        _stack_blocks(table, above[-1] if above else None)
    if "prism" in form.arrangement:
        _stack_prism_groups(table)
    return table


def cut_after(rows: list[Row], last_column: int | None) -> list[Row]:
    """The rows without their cells beyond that column."""
    if last_column is None:
        return rows
    kept = []
    for row in rows:
        cells = row.cells[: last_column + 1]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append(Row(row.line, cells, row.width))
    return kept


def header_on(line: int, rows: list[Row]) -> Row | None:
    """NumPy writes its header as a comment, so the mark is no part of the first name."""
    if line == 0:
        return None
    header = next((row for row in rows if row.line == line), None)
    if header is None:
        raise InputError(f"line {line} is empty or skipped: mend --header-line")
    first = header.cells[0]
    if COMMENT.match(first) and not re.match(r"#\d", first):
        first = COMMENT.sub("", first, count=1).strip()
    return Row(line, [first, *header.cells[1:]], header.width)


def name_columns(table: Table, header: Row | None, arrangement: tuple[str, ...]) -> None:
    """Gives the table its names, and lines its rows up under them."""
    if not table.rows:
        raise NoDataError("has no rows of numbers")
    width = max(len(row.cells) for row in table.rows)
    if max(width, len(header.cells) if header else 0) > _MAX_COLUMNS:
        raise InputError(f"is over the limit of {_MAX_COLUMNS:,} columns: put values down a column")
    if not header:
        if needing := {"unit_row", "statistics_row", "row_numbers", "packed"} & set(arrangement):
            raise InputError(f"the arrangement {min(needing)} needs a header: give --header-line")
        table.names = [letter(column) for column in range(width)]
        return

    table.names = [shown(cell) for cell in header.cells]
    if "statistics_row" in arrangement:
        table.names = _with_statistics(table.names, table.rows.pop(0).cells)
    elif "unit_row" in arrangement:
        table.names = _with_units(table.names, table.rows.pop(0))
    if "row_numbers" in arrangement:
        table.names.insert(0, "")
    if "packed" in arrangement:
        table.names = [name for name in table.names if name]
        table.rows = [Row(row.line, list(filter(None, row.cells))) for row in table.rows]
    if not table.rows:
        raise NoDataError("has no rows of numbers")


def _with_units(names: list[str], units: Row) -> list[str]:
    joined = []
    for column, name in enumerate(names):
        unit = units.cell(column)
        joined.append(name if unit in ("", "-") else f"{name} ({unit.strip('()[]')})")
    return joined


def _with_statistics(names: list[str], statistics: list[str]) -> list[str]:
    """Prism names a quantity only once, above the first of its statistics."""
    joined, quantity = [], ""
    for name, statistic in zip_longest(names, statistics, fillvalue=""):
        quantity = name or quantity
        if statistic.lower() in ("n", "count", "counts", "num", "number"):
            joined.append("n")
        elif statistic:
            joined.append(f"{statistic} {quantity}")
        else:
            joined.append(name)
    return joined


def blocks_in(names: list[str]) -> list[list[int]]:
    """The columns of each block, if the names are one block several times over."""
    filled = [column for column, name in enumerate(names) if name]
    if names.count("X") > 1:  # a digitiser's sets, beside which any other column is a stray one
        filled = [column for column in filled if names[column] in ("X", "Y")]
    spelt = [names[column] for column in filled]
    size = len(set(spelt))
    if size == len(spelt) or spelt != spelt[:size] * (len(spelt) // size):
        return []
    return [filled[first : first + size] for first in range(0, len(filled), size)]


def _stack_blocks(table: Table, title: Row | None) -> None:
    """Puts the blocks one below the other, beside the names that stood above them."""
    blocks = blocks_in(table.names)
    if not blocks:
        raise InputError(f"is not arranged in blocks, since the names {table.names} do not repeat")
    labels = [shown(title.cell(block[0])) if title else "" for block in blocks]
    if not all(labels) or len(set(labels)) < len(labels):
        labels = [f"set {number}" for number in range(1, len(blocks) + 1)]
    stacked = {column for block in blocks for column in block}
    if stray := [name for c, name in enumerate(table.names) if name and c not in stacked]:
        table.warn(f"columns outside the sets of X and Y are not read: {stray}")

    rows = []
    for label, block in zip(labels, blocks, strict=True):
        for row in table.rows:
            cells = [row.cell(column) for column in block]
            if any(cells):
                rows.append(Row(row.line, [label, *cells]))
    table.names = ["group", *(table.names[column] for column in blocks[0])]
    table.rows = rows
    table.notes.append(f"{len(blocks)} groups side by side")


def prism_groups_in(table: Table) -> list[int]:
    """The columns of the groups, if each row has a 1 or a 0 under exactly one of them."""
    groups = []
    for column in range(len(table.names)):
        cells = (row.cell(column) for row in table.rows)
        texts = (text for text in cells if text.lower() not in (*PADDING, "-"))
        if _PRISM_CODE.fullmatch(next(texts, "")) and all(map(_PRISM_CODE.fullmatch, texts)):
            groups.append(column)
    if not 1 < len(groups) < len(table.names):
        return []
    for row in table.rows:
        if sum(bool(_PRISM_CODE.fullmatch(row.cell(column))) for column in groups) != 1:
            return []
    return groups


def _stack_prism_groups(table: Table) -> None:
    groups = prism_groups_in(table)
    if not groups:
        raise InputError("is not Prism's survival table, with a 1 or 0 under one group in each row")
    others = [column for column in range(len(table.names)) if column not in groups]
    rows = []
    for group in groups:
        for row in table.rows:
            if _PRISM_CODE.fullmatch(row.cell(group)):
                cells = [*map(row.cell, others), table.names[group], row.cell(group)]
                rows.append(Row(row.line, cells))
    table.names = [*(table.names[column] for column in others), "group", "event"]
    table.rows = rows
    table.notes.append("read as Prism's survival table, with a column for each group")
