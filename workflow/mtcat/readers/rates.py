"""Catastrophe frequency against growth velocity or k_g."""

from mtcat.errors import InputError
from mtcat.measurements import Rates
from mtcat.model import MAX_RATE, k_g_from_velocity
from mtcat.readers.headers import normalised, unit_in
from mtcat.readers.options import FREQUENCY_UNITS, VELOCITY_UNITS, ReadOptions
from mtcat.readers.table import Table

MAX_RATE_POINTS = 500


def growth_columns(table: Table) -> list[int]:
    """Columns whose name or unit says growth, with their errors."""
    by_unit = [c for c, name in enumerate(table.names) if unit_in(name) in VELOCITY_UNITS]
    return sorted({*table.with_role("growth"), *by_unit})


def frequency_columns(table: Table) -> list[int]:
    """Columns whose name or unit says frequency, without their errors."""
    by_unit = [c for c, name in enumerate(table.names) if unit_in(name) in FREQUENCY_UNITS]
    others = {*growth_columns(table), *table.with_role("error")}
    return sorted({*table.with_role("frequency")} - others or {*by_unit} - others)


def read_rates(table: Table, options: ReadOptions, protofilaments: int) -> tuple[Rates, int, str]:
    """The points, the column of frequency and its unit."""
    errors = table.with_role("error")
    growths = [column for column in growth_columns(table) if column not in errors]
    frequencies = frequency_columns(table)
    errors = [column for column in errors if column not in growth_columns(table)]
    if not growths and not frequencies and len(values := _unlabelled(table)) in (2, 3):
        growths, frequencies = values[:1], values[1:2]  # a digitiser's x and y
        if values[2:] and not errors and not options.error_column:
            name = table.names[values[2]]
            raise InputError(
                f"column {name!r} may hold error bars: give --error-column {name!r} or none"
            )

    def choose(given: str | None, found: list[int], what: str, option: str) -> int:
        return table.find(given, option) if given else table.one_of(found, what, option)

    growth = choose(options.growth_column, growths, "the growth rate", "--growth-column")
    column = choose(options.column, frequencies, "the frequency", "--column")
    error = None
    if options.error_column != "none" and (options.error_column or errors):
        error = choose(options.error_column, errors, "the error", "--error-column")
    table.note_unused(growth, column, error)
    table.drop_blank(column, growth)
    if len(table.rows) > MAX_RATE_POINTS:
        raise InputError(f"has over {MAX_RATE_POINTS} rate points: average them in bins")

    known = [*VELOCITY_UNITS, *FREQUENCY_UNITS]
    growth_unit = table.unit(growth, options.growth_unit, known, "--growth-unit")
    unit = table.unit(column, options.frequency_unit, list(FREQUENCY_UNITS), "--frequency-unit")
    if not growth_unit and normalised(table.names[growth]) in ("k_g", "kg"):
        table.notes.append("k_g and any frequency without a unit taken to be per second")
        growth_unit, unit = "1/s", unit or "1/s"
    if not growth_unit or not unit:
        wanted = [f"--growth-unit ({', '.join(known)})"] * (not growth_unit)
        wanted += [f"--frequency-unit ({', '.join(FREQUENCY_UNITS)})"] * (not unit)
        raise InputError(f"does not state its units: give {' and '.join(wanted)}")
    table.notes.append(f"growth from column {table.names[growth]!r} in {growth_unit}")
    if growth_unit in VELOCITY_UNITS:
        to_k_g = k_g_from_velocity(VELOCITY_UNITS[growth_unit], protofilaments)
    else:
        to_k_g = FREQUENCY_UNITS[growth_unit]
    k_g = table.numbers(growth, positive=True) * to_k_g
    if k_g.max() > MAX_RATE:
        raise table.refuse(table.rows[k_g.argmax()], growth, f"gives a k_g over {MAX_RATE:g}")

    # Without error bars the fit is to logarithms.
    frequency = table.numbers(column, positive=error is None) * FREQUENCY_UNITS[unit]
    if error is None:
        return Rates(k_g, frequency), column, unit
    error_unit = table.unit(error, None, list(FREQUENCY_UNITS), "--error-column none") or unit
    table.notes.append(f"standard errors from column {table.names[error]!r} in {error_unit}")
    bars = table.numbers(error, positive=True) * FREQUENCY_UNITS[error_unit]
    return Rates(k_g, frequency, bars), column, unit


def _unlabelled(table: Table) -> list[int]:
    return [0, 1] if len(table.names) == 2 else table.value_columns()
