"""Rate points: catastrophe frequency against growth velocity or k_g."""

import numpy as np

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.measurements import Rates
from mtcat.model import MAX_RATE
from mtcat.readers.numbers import summary_parts
from mtcat.readers.source import Source
from mtcat.readers.units import Unit

MAX_RATE_POINTS = 500
# The parts of a cell such as 0.29 ± 0.04 (52).
_VALUE, _SPREAD, _COUNT = range(3)


def read_rates(source: Source) -> tuple[Rates, str]:
    """The points, and the unit that they were in."""
    table, main, growth = source.table, source.account.main, source.account.growth
    assert growth is not None
    table.drop_blank(main, growth)
    table.drop_excluded(main, growth)
    if len(table.rows) > MAX_RATE_POINTS:
        raise InputError(f"is over the limit of {MAX_RATE_POINTS} rate points: bin them")
    k_g, velocity = _growth(source, growth)

    if source.account.exposure is not None:
        unit = source.unit(source.account.exposure, "time")
        frequency, errors = _events_over_time(source, source.account.exposure, unit)
        return Rates(k_g, frequency, errors, None, velocity, "inverse_mean"), f"1/{unit.spelling}"

    unit = source.unit(main, "frequency", "time")
    bars, counts = _standard_errors(source, unit)
    if unit.dimension == "frequency":
        # Without error bars the fit is to logarithms, so 0 will not do.
        frequency = _values(source, main, positive=bars is None) * unit.scale
        return Rates(k_g, frequency, bars, counts, velocity), unit.spelling

    means = _values(source, main) * unit.scale
    table.notes.append("each frequency is 1 / mean lifetime")
    if bars is not None:
        bars = bars / means**2
    return Rates(k_g, 1 / means, bars, counts, velocity, "inverse_mean"), unit.spelling


def _values(source: Source, column: int, part: int = _VALUE, *, positive: bool = True) -> Floats:
    return source.table.numbers(
        column, positive=positive, part=lambda text: summary_parts(text)[part]
    )


def _growth(source: Source, column: int) -> tuple[Floats, Floats | None]:
    """k_g at each point, and the velocity if that is what the column holds."""
    unit = source.unit(column, "velocity", "frequency")
    values, scale = _values(source, column), source.k_g_scale(unit)
    source.table.require(values <= MAX_RATE / scale, column, f"gives a k_g over {MAX_RATE:g}")
    source.table.notes.append(f"growth from column {source.name(column)} in {unit.spelling}")
    return values * scale, values * unit.scale if unit.dimension == "velocity" else None


def _events_over_time(source: Source, exposure: int, unit: Unit) -> tuple[Floats, Floats]:
    """The frequencies, and their errors."""
    table, main = source.table, source.account.main
    events = table.numbers(main)
    table.require(events % 1 == 0, main, "is not a whole count of catastrophes")
    observed = _values(source, exposure) * unit.scale
    note = f"each frequency is {source.name(main)} over {source.name(exposure)}"
    note += ", with Poisson's error"
    if not events.all():
        note += "; a count of 0 has the error of 1"
    table.notes.append(note)
    return events / observed, np.sqrt(np.maximum(events, 1)) / observed


def _standard_errors(source: Source, unit: Unit) -> tuple[Floats | None, Floats | None]:
    """Those of the main column, in seconds or per second, and the n behind each."""
    account, notes = source.account, source.table.notes
    if account.error is None:
        return None, None
    if account.error == account.main:
        bars = _values(source, account.main, _SPREAD) * unit.scale
        origin = f"the bracketed or ± values in column {source.name(account.main)}"
    else:
        own = source.unit(account.error, unit.dimension)
        bars = _values(source, account.error) * own.scale
        origin = f"column {source.name(account.error)} in {own.spelling}"

    counts = None
    if account.count is not None:
        counts = _values(source, account.count, _COUNT if account.count == account.main else _VALUE)
    if account.error_kind == "se":
        notes.append(f"standard errors from {origin}")
        return bars, counts
    if account.count is None or counts is None:
        raise InputError("an SD gives a standard error only with its n: give --count-column")
    notes.append(
        f"standard errors are SD / sqrt(n), from {origin} and {source.name(account.count)}"
    )
    return bars / np.sqrt(counts), counts
