"""Says what a reading has left out, and warns where that could change the answer."""

import re

import numpy as np

from mtcat.readers.guess.columns import Column, Columns, is_monotonic
from mtcat.readers.guess.names import TIME_WORDS, TIMES
from mtcat.readers.table import Table

_AGES = ("lifetime", "time", "value", "end")


def note_leftovers(table: Table, main: Column, columns: Columns, used: set[int]) -> None:
    """`used` are the columns that any of the groups reads."""
    options = columns.options
    left = [column for column in columns if column.index not in used and column.role != "factor"]
    if unused := [column.name for column in left if column.name]:
        table.notes.append(f"columns not used: {unused}")
    if not (options.column or options.start_column or options.entry_column):
        if rivals := [column.handle for column in left if _is_rival(column, main, columns)]:
            table.warn(
                f"columns {rivals[:9]} are not read, though they may hold the same kind of value: "
                f"give {main.named_by('column')} to confirm this one, or name another"
            )
        _warn_of_clock_times(table, main, columns)
    if options.kind == "lifetimes" and not options.count_column:
        for column in columns.of("count", "events"):
            table.warn(
                f"each row counts once, whatever {column.name!r} says: "
                f"give {column.named_by('count_column')} or --count-column none"
            )
    for column in columns.of("remark"):
        _warn_of_remarks(table, column)


def _warn_of_remarks(table: Table, column: Column) -> None:
    noted = [row for row in table.rows if row.cell(column.index)]
    if noted:
        remarks = list(dict.fromkeys(row.cell(column.index)[:60] for row in noted))[:5]
        more = f", as have {len(noted) - 1} more" if len(noted) > 1 else ""
        table.warn(f"line {noted[0].line} has a note{more}, which is not acted on: {remarks}")


def _is_rival(column: Column, main: Column, columns: Columns) -> bool:
    """Whether it is a further column of times or a wide table's, and no copy in another unit."""
    is_a_setting = column.repeats and len(column.levels) < 3  # such as the film's length
    if (
        not column.numeric
        or is_a_setting
        or column.role in ("index", "batch", "replicate", "spread")
    ):
        return False
    if column.resembles(main) and (column.role == "value" or main.says in ("value", "rate")):
        return True
    starts = columns.beside(main, "start")
    if column.role == "end" and starts and main.role == "lifetime":
        return not main.is_multiple_of(column.sample - starts[0].sample)
    timed = column.dimension in TIMES or (not column.unit and re.search(TIME_WORDS, column.words))
    if not timed or column.says == "start" or main.role not in _AGES:
        return False
    return not column.is_multiple_of(main.sample - (starts[0].sample if main.role == "end" else 0))


def _warn_of_clock_times(table: Table, main: Column, columns: Columns) -> None:
    """Two groups may be the starts and ends of the same growths."""
    pair = columns.of(main.role)
    if len(pair) != 2 or pair[0].unit != pair[1].unit or all(is_monotonic(c.sample) for c in pair):
        return
    first, second = (column.sample for column in pair)
    by_chance = np.mean(first[:, None] < second) ** len(first)
    if (first < second).all() and by_chance < 0.05 and main.dimension in (None, *TIMES):
        table.warn(
            f"{pair[1].name!r} is above {pair[0].name!r} in every row: if they are the times at "
            f"which growth began and ended, give {pair[0].named_by('start_column')}"
        )
