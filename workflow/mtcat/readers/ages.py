"""Lifetimes and life tables."""

import re

import numpy as np

from mtcat.errors import InputError
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.readers.cells import Row
from mtcat.readers.flags import flag_columns, read_censoring
from mtcat.readers.headers import unit_in
from mtcat.readers.options import TIME_UNITS, ReadOptions
from mtcat.readers.table import Table

_PADDING = ("", "na", "nan", "n/a", "#n/a")
_OPEN_END = ("inf", "+inf", "infinity", "∞")
_OLDEST = 1e9  # seconds


def read_lifetimes(table: Table, options: ReadOptions) -> tuple[Lifetimes, int, str]:
    """The lifetimes, their column and its unit."""
    flags = flag_columns(table, options)
    values = [column for column in table.value_columns() if column not in flags]
    if not options.kind and len(values) > 1 and set(table.with_role("count")) & set(values):
        raise InputError(
            "has a column of counts: a life table needs columns age_from and age_to; "
            "or give --kind lifetimes if each row is one microtubule"
        )
    if options.column:
        column = table.find(options.column, "--column")
    else:
        timed = [c for c in range(len(table.names)) if unit_in(table.names[c]) in TIME_UNITS]
        named = sorted({*table.with_role("lifetime"), *timed} - {*flags}) if table.named else []
        lone = [0] if len(table.names) == 1 else []
        # Beside a column that merely has a time's name, another may hold lifetimes too.
        rivals = [c for c in values if not unit_in(table.names[c]) and c not in named]
        sure = named if len(named) == 1 and not rivals else []
        column = table.one_of(lone or sure or values or named, "the lifetimes", "--column")
    flags = [flag for flag in flags if flag != column]
    flag = table.one_of(flags, "the censoring", "--censor-column") if flags else None
    if options.one_means and flag is None:
        raise InputError("has no column of censoring for --one-means: give --censor-column")
    table.note_unused(column, flag)

    if flag is None and len(values) > 1:
        _drop_padding(table, column)
    table.drop_blank(column, *flags)
    unit = _time_unit(table, column, options)
    ages = table.numbers(column, positive=True) * TIME_UNITS[unit]
    if ages.max() > _OLDEST:
        raise table.refuse(table.rows[ages.argmax()], column, f"is over the limit of {_OLDEST:g} s")
    if flag is None:
        return Lifetimes(ages, np.zeros(len(ages), bool)), column, unit
    return Lifetimes(ages, read_censoring(table, flag, options.one_means)), column, unit


def _drop_padding(table: Table, column: int) -> None:
    """R and pandas fill out the short columns of a wide table with NA."""
    padded = 0
    while len(table.rows) > 1 and table.rows[-1].cell(column).lower() in _PADDING:
        padded += bool(table.rows.pop().cell(column))
    if padded:
        table.notes.append(f"{padded} NA cells at the end of the column skipped")


def read_life_table(table: Table, options: ReadOptions) -> tuple[LifeTable, int, str]:
    """The life table, its column of counts and the unit of age."""
    starts, ends = table.with_role("from"), table.with_role("to")
    if len(starts) != 1 or len(ends) != 1:
        unnamed = table.value_columns()
        if not options.kind or len(unnamed) < 3:
            raise InputError("a life table needs columns age_from, age_to and counts: rename them")
        starts, ends = unnamed[:1], unnamed[1:2]
    start, end = starts[0], ends[0]
    if table.with_role("censored"):
        raise InputError(
            "a life table cannot hold censored counts: list the lifetimes (--kind lifetimes), or "
            "count the survivors in a last bin whose age_to is inf"
        )
    counted = [column for column in table.value_columns() if column not in (start, end)]
    if options.column:
        column = table.find(options.column, "--column")
    else:
        column = table.one_of(counted, "the counts", "--column")
    table.note_unused(start, end, column)
    table.drop_blank(start, end, column)

    last = table.rows[-1]
    open_ended = last.cell(end).lower() in _OPEN_END
    if open_ended:
        table.rows[-1] = Row(last.line, [*last.cells[:end], "0", *last.cells[end + 1 :]])
    stated = [c for c in (start, end) if unit_in(table.names[c])] or [start]
    units = [_time_unit(table, c, options) for c in stated]
    age_from = table.numbers(start) * TIME_UNITS[units[0]]
    age_to = table.numbers(end) * TIME_UNITS[units[-1]]
    age_to[-1] = np.inf if open_ended else age_to[-1]
    counts = table.numbers(column)

    order = np.argsort(age_from, kind="stable")
    bins: list[tuple[float, float, float]] = []
    reached = 0.0
    for index in order:
        row, low, high = table.rows[index], age_from[index], age_to[index]
        if counts[index] % 1 or counts[index] > 1e12:
            raise table.refuse(row, column, "is not a whole count of catastrophes")
        if high <= low or low > _OLDEST or _OLDEST < high < np.inf:
            raise table.refuse(row, end, f"must be above the bin's start and below {_OLDEST:g} s")
        if low < reached * (1 - 1e-9):
            why = "overlaps another bin; if each row is one microtubule, give --kind lifetimes"
            raise table.refuse(row, start, why)
        if low > reached * (1 + 1e-9):
            table.notes.append(
                f"no bin from {reached:g} to {low:g} s: taken to have no catastrophes"
            )
            bins.append((reached, low, 0))
            reached = low
        bins.append((reached, high, counts[index]))
        reached = high
    lows, highs, totals = np.array(bins).T
    return LifeTable(lows, highs, totals.astype(np.int64)), column, units[0]


def _time_unit(table: Table, column: int, options: ReadOptions) -> str:
    unit = table.unit(column, options.time_unit, list(TIME_UNITS), "--time-unit")
    if unit:
        return unit
    other = re.search(r"\b(min|mins|minutes?|hours?|ms|frames?)\b", table.preamble, re.IGNORECASE)
    if other:
        raise InputError(
            f"column {table.names[column]!r} has no unit, and the lines above it mention "
            f"{other[0]!r}: give --time-unit"
        )
    table.notes.append("no unit given, so seconds assumed (--time-unit changes that)")
    return "s"
