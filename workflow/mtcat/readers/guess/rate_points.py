"""The account of rate points: their units, and their error bars."""

from dataclasses import replace

from mtcat.errors import InputError
from mtcat.readers.account import Account
from mtcat.readers.guess import column_units
from mtcat.readers.guess.columns import Column, Columns, one_of
from mtcat.readers.guess.error_bars import owner_of
from mtcat.readers.guess.names import SPREADS
from mtcat.readers.numbers import summary_parts
from mtcat.readers.table import Table


def account_of_rate_points(main: Column, columns: Columns, table: Table) -> Account:
    growth = columns.one_beside(main, "growth", "the growth rate", "growth_column")
    if not growth:
        raise InputError(f"has no column of growth rates for {main.name!r}: add one")
    exposure = None
    if main.role == "events":
        exposures = columns.beside(main, "exposure") or columns.of("exposure")
        exposure = one_of(exposures, "the time observed", "exposure_column")
    without = _drop_absent_points(main, growth, columns, table)

    account = Account(
        kind="rates",
        column=main.index,
        growth=growth.index,
        exposure=exposure.index if exposure else None,
        units=_units(exposure or main, growth, columns, table),
        without=without,
    )
    if main.role == "rate" and not (columns.chosen or "cat" in main.words):
        table.warn(f"column {main.name!r} is taken to be the catastrophe frequency")
    return account if exposure else _with_error_bars(account, main, columns, table)


def _drop_absent_points(
    main: Column, growth: Column, columns: Columns, table: Table
) -> tuple[tuple[int, str], ...]:
    """Of several groups that share their velocities, one may lack a point."""
    rows, is_wide = len(table.rows), len(columns.of(main.role)) > 1
    table.drop_blank(*([main.index] if is_wide else [main.index, growth.index]))
    without = ((main.index, ""),) if is_wide and len(table.rows) < rows else ()
    table.drop_excluded(main.index, growth.index)
    return without


def _units(column: Column, growth: Column, columns: Columns, table: Table) -> dict[int, str]:
    """Those of the growth, and of `column`, which holds frequencies or times."""
    of_growth = column_units.growth_unit(growth, columns, table)
    if column.role in ("mean", "exposure"):
        option, unit = "time_unit", column_units.stated_time_unit(column, [], columns, table)
    else:
        option = "frequency_unit"
        unit = column_units.stated_unit(column, option, columns, table)
        if not (unit or growth.unit or columns.options.growth_unit):
            unit = of_growth  # per second, beside a bare k_g
    if of_growth and unit:
        return {growth.index: of_growth, column.index: unit}

    mends = []
    if not of_growth:
        mends.append(f"for {growth.name!r}, give {column_units.unit_choices('growth_unit')}")
    if not unit:
        mends.append(f"for {column.name!r}, give {column_units.unit_choices(option)}")
    raise InputError(f"does not state its units: {'; '.join(mends)}")


def _with_error_bars(account: Account, main: Column, columns: Columns, table: Table) -> Account:
    options = columns.options
    spread = _column_of_errors(main, columns, table)
    if spread is None:
        return account
    units = account.units
    if spread is not main:
        units = units | {spread.index: _unit_of_errors(spread, main, units[main.index])}
    size = _column_of_sizes(main, columns)
    counted = size and (size is main or (table.any_numbers(size.index) >= 1).all())
    count = size.index if size and (counted or options.count_column) else None

    kind = options.error_kind or ("sd" if spread.statistic == "sd" else "se")
    if kind == "sd" and count is None and not options.error_kind:
        if size or main.role == "mean":
            table.warn(
                f"no error bars, since an SD (column {spread.name!r}) needs a count n in every row"
            )
            return account
        table.warn(
            f"the SD in column {spread.name!r} taken as standard errors, "
            "since no column n counts the samples"
        )
        kind = "se"
    return replace(account, error=spread.index, error_kind=kind, count=count, units=units)


def _column_of_errors(main: Column, columns: Columns, table: Table) -> Column | None:
    """It is `main` itself for cells such as 0.29 ± 0.04."""
    if columns.options.error_column:
        return columns.named_by("error_column")
    own = []
    for spread in columns.of("spread"):
        owner = owner_of(spread, columns)
        if spread.statistic is None:
            mend = f"give {spread.named_by('error_column')} or --error-column none"
            raise spread.refuse(f"may hold error bars: {mend}")
        if spread.statistic == "interval":
            table.notes.append(f"column {spread.name!r} is not a standard error, so it is not used")
        elif owner is main:
            own.append(spread)
        elif owner:
            table.notes.append(f"column {spread.name!r} belongs to {owner.name!r}")
    if best := [spread for spread in own if spread.statistic == "se"] or own:
        return one_of(best, "the error", "error_column")
    return main if _has_errors_in_its_cells(main, columns, table) else None


def _has_errors_in_its_cells(main: Column, columns: Columns, table: Table) -> bool:
    cell = table.rows[0].cell(main.index)
    _, spread, size = summary_parts(cell)
    if not spread or columns.options.error_kind:
        return bool(spread)
    are_whole = all(summary_parts(text)[1].isdigit() for text in table.texts(main.index))
    may_be_counts = cell.endswith(")") and not size and are_whole and main.statistic not in SPREADS
    if main.statistic == "interval" or may_be_counts:
        table.warn(
            f"no error bars, since the second numbers in column {main.name!r} are not named as "
            "SD or SEM: if they are, give --error-kind sd or --error-kind se"
        )
        return False
    return True


def _unit_of_errors(spread: Column, main: Column, main_unit: str) -> str:
    if spread.given_unit:
        return spread.given_unit
    unit = spread.unit
    if unit is None or unit == main.unit:
        return main_unit
    dimension = "time" if main.role == "mean" else "frequency"
    if unit.dimension != dimension or unit.factor != 1 or "frame" in unit.spelling:
        raise spread.refuse(f"is not in {main_unit}: convert it, or give --error-column none")
    return unit.spelling


def _column_of_sizes(main: Column, columns: Columns) -> Column | None:
    """That of the n behind each error bar."""
    if columns.options.count_column:
        return columns.named_by("count_column")
    if summary_parts(next(iter(main.levels)))[2]:
        return main
    sizes = columns.beside(main, "count", "tally") or columns.beside(main, "events")
    return min(sizes, key=main.distance, default=None)
