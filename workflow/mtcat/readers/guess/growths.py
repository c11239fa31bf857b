"""The account of a table with a row for each growth."""

from dataclasses import replace

import numpy as np

from mtcat.errors import InputError
from mtcat.model import MAX_RATE
from mtcat.readers.account import Account
from mtcat.readers.guess import column_units
from mtcat.readers.guess.censoring import coding_of
from mtcat.readers.guess.clock import clock_step
from mtcat.readers.guess.columns import MAX_LEVELS, SAMPLE, Column, Columns
from mtcat.readers.guess.phases import leave_out_other_phases
from mtcat.readers.lifetimes import any_ages, needed_columns
from mtcat.readers.options import spelt_choices
from mtcat.readers.source import Source
from mtcat.readers.table import PADDING, Table
from mtcat.readers.units import unit_spelt


def account_of_growths(main: Column, columns: Columns, table: Table) -> Account:
    """`table` has one group's rows. Those that are no growths are taken out of it."""
    options = columns.options
    flag = columns.one_beside(main, "flag", "the censoring", "censor_column")
    if (options.one_means or options.event_value) and not columns.of("flag"):
        raise InputError("has no column of censoring, but an option for it: give --censor-column")
    account = replace(_columns_of_times(main, columns), censor=flag.index if flag else None)

    padding = _drop_padding(table, needed_columns(account), columns)
    table.drop_blank(*needed_columns(account))
    table.drop_excluded(*needed_columns(account))
    other_phases = leave_out_other_phases(table, main, columns)
    account = _with_time_units(account, columns, table)
    if flag:
        account = replace(account, is_censored=coding_of(flag, table, options))
    if count := columns.named_by("count_column"):
        account = replace(account, count=count.index)
    if replicate := columns.named_by("replicate"):
        account = replace(account, replicate=replicate.index)
    _warn_of_short_times(main, account, table)
    account = _with_growth(account, main, columns, table)
    return replace(account, without=(*padding, *other_phases))


def account_of_times(main: Column, columns: Columns, table: Table) -> Account:
    """Just enough to tell which rows --min-age leaves out."""
    account = _with_time_units(_columns_of_times(main, columns), columns, table.part(table.rows))
    account = replace(account, min_age=columns.options.min_age)
    if account.frame_interval or not account.min_age:
        return account
    # The whole file shows the clock, so that a group has the same one however it is selected.
    step = clock_step(any_ages(Source(columns.table, account)), account.min_age)
    return replace(account, frame_interval=step)


def _columns_of_times(main: Column, columns: Columns) -> Account:
    options = columns.options
    start, end = None, None
    if main.role == "end" or options.film_end:
        start = columns.one_beside(main, "start", "the start of growth", "start_column")
    if main.role == "end":
        end = main
    elif options.film_end and not start and len(columns.beside(main, "end")) == 1:
        end = columns.beside(main, "end")[0]
    if main.role == "end" and not start:
        raise main.refuse("holds ends, but no column holds their starts: give --start-column")
    entry = _entry(main, columns)
    return Account(
        kind="lifetimes",
        column=None if main is end else main.index,
        start=start.index if start else None,
        end=end.index if end else None,
        entry=entry.index if entry else None,
        frame_interval=options.frame_interval,
    )


def _entry(main: Column, columns: Columns) -> Column | None:
    entry = columns.one_beside(main, "entry", "the age at entry", "entry_column")
    is_confirmed = entry and ("age" in entry.words or columns.options.entry_column)
    if entry and columns.beside(main, "start") and not is_confirmed:
        raise entry.refuse(
            f"could be a clock time: if it holds ages, give {entry.named_by('entry_column')}; "
            "to ignore it, give --entry-column none"
        )
    return entry


def _with_time_units(account: Account, columns: Columns, table: Table) -> Account:
    main = columns[account.main]
    kin = columns.beside(main, "entry", "start")
    if account.column is None and account.start is not None:
        kin = [columns[account.start]]
    units = {main.index: column_units.time_unit(main, kin, columns, table)}
    for index in (account.start, account.end, account.entry):
        if index is not None and index != main.index:
            units[index] = column_units.time_unit(columns[index], [main], columns, table)
    return replace(account, units=units)


def _drop_padding(table: Table, needed: list[int], columns: Columns) -> list[tuple[int, str]]:
    """R fills out the shorter columns of a wide table with NA. Returns the cells that do so."""
    if len(columns.of("lifetime", "time", "value", "growth", "position", "unrelated")) < 2:
        return []
    end = len(table.rows)
    while end and all(table.rows[end - 1].cell(column).lower() in PADDING for column in needed):
        end -= 1
    padding = {(c, row.cell(c)) for row in table.rows[end:] for c in needed if row.cell(c)}
    if not padding or not end:
        return []
    if any(row.cell(column) == text for row in table.rows[:end] for column, text in padding):
        return []  # an NA among the data is refused by its line
    del table.rows[end:]
    table.notes.append(f"the column ends on line {table.rows[-1].line}")
    return sorted(padding)


def _warn_of_short_times(main: Column, account: Account, table: Table) -> None:
    if account.column is None or not main.unit or main.says == "lifetime":
        return
    ages = any_ages(Source(table.part(table.rows[:SAMPLE]), account))
    if 2 * (ages < 10).sum() > len(ages):
        table.warn("half the times are under 10 s: check that they are whole growths")


def _with_growth(account: Account, main: Column, columns: Columns, table: Table) -> Account:
    """The lifetimes stand without their velocities, so a doubt about those is only noted."""
    found = []
    for column in columns.beside(main, "growth"):
        unit = _unit_of_growth(column, columns, table)
        values = table.any_numbers(column.index, SAMPLE)
        values = values[np.isfinite(values)]
        if unit and len(values):
            own = unit_spelt(unit, account.frame_interval)
            k_g = values.mean() * Source(table, account).k_g_scale(own)
            if 0 < k_g <= MAX_RATE or columns.options.growth_column:
                found.append((column, unit, k_g, values))
    if not found:
        return account

    column, unit, k_g, values = found[0]
    if any(abs(other_k_g - k_g) > 0.1 * abs(k_g) for _, _, other_k_g, _ in found):
        handles = [other.handle for other, *_ in found]
        table.notes.append(f"for k_g, give {spelt_choices('growth_column', handles)}")
        return account
    if 3 < len(values) <= MAX_LEVELS and (np.diff(values) > 0).all():
        table.warn("each row is read as one growth: if each is a mean, give --kind rates")
    return replace(account, growth=column.index, units=account.units | {column.index: unit})


def _unit_of_growth(column: Column, columns: Columns, table: Table) -> str | None:
    try:
        unit = column_units.growth_unit(column, columns, table)
        if not unit:
            raise column.refuse(f"has no unit: give {column_units.unit_choices('growth_unit')}")
    except InputError as error:
        if columns.options.growth_unit or columns.options.growth_column:
            raise
        table.notes.append(f"no k_g taken from the file, since {error}")
        return None
    return unit
