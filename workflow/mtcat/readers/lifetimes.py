"""Lifetimes: a row for each growth, with its duration or its start and end."""

import math
import re
from dataclasses import replace

import numpy as np

from mtcat.arrays import Floats, Integers
from mtcat.errors import InputError
from mtcat.measurements import Lifetimes
from mtcat.model import MAX_RATE
from mtcat.readers import film
from mtcat.readers.account import Account
from mtcat.readers.flags import read_censoring
from mtcat.readers.numbers import shown, unmarked
from mtcat.readers.options import MAX_ROWS
from mtcat.readers.source import Source
from mtcat.round_off import without_round_off

_DIGITS = 13  # of a clock time, beyond which a difference of two is only round-off


def read_lifetimes(source: Source) -> Lifetimes:
    """Afterwards the source's table has one row for each of the lifetimes."""
    table, account = source.table, source.account
    table.drop_blank(*needed_columns(account))
    table.drop_excluded(*needed_columns(account))
    # These go first, so that nothing else in their rows can be a reason to refuse the file.
    least = leave_out_short(source)
    if account.count is not None:
        _repeat_rows(source, account.count)

    starts: Floats | None
    if account.column is None:
        ages, starts = _from_starts_and_ends(source)
    else:
        ages, starts = _from_durations(source)
    texts = [row.cell(account.main) for row in table.rows]
    censored = np.array([text != unmarked(text) for text in texts])
    if censored.any():
        table.notes.append(f"{censored.sum()} times like {texts[censored.argmax()]!r} are censored")
    if account.censor is not None:
        censored |= read_censoring(table, account.censor, account.is_censored)
    elif not (censored.any() or account.film_end or account.count is not None):
        film.warn_of_a_last_frame(source, ages if starts is None else starts + ages)

    data = Lifetimes(ages, censored, _entries(source, ages))
    if account.film_end:
        data = film.censored_at_film_end(source, data, starts)
    if least:
        data = film.conditioned_on_lasting(source, data, least)
    return without_round_off([data])[0]


def needed_columns(account: Account) -> list[int]:
    """A row that is empty in all of these holds no growth."""
    columns = [account.main, account.start if account.column is None else None, account.censor]
    return [column for column in columns if column is not None]


def leave_out_short(source: Source) -> float:
    """Returns the least age at which a lifetime could be seen to end, or 0 if there is none."""
    account = source.account
    if not account.min_age:
        return 0.0
    ages = any_ages(source)
    least = film.least_age_seen(ages, account.min_age, account.frame_interval)
    if account.column is not None:  # a lifetime written "<5" may be known to be too short
        limits = source.table.any_numbers(account.column, part=_upper_limit)
        ages[limits * source.unit(account.column, "time").scale <= account.min_age] = 0
    film.leave_out_short(source, ages, least)
    return least


def _upper_limit(text: str) -> str:
    return text[1:].strip() if text.startswith("<") else ""


def any_ages(source: Source) -> Floats:
    """The lifetime in each row, with NaN where its cells give none."""
    account = source.account
    if account.column is not None:
        return source.any_seconds(account.column)
    assert account.start is not None
    return _difference(source.any_seconds(account.main), source.any_seconds(account.start))


def _difference(ends: Floats, starts: Floats) -> Floats:
    largest = np.nanmax(np.append(abs(ends), 1))
    return np.round(ends - starts, _DIGITS - math.ceil(math.log10(largest)))


def _repeat_rows(source: Source, column: int) -> None:
    table = source.table
    counts = table.numbers(column)
    table.require(counts % 1 == 0, column, "is not a whole count")
    if not 0 < counts.sum() <= MAX_ROWS:
        raise InputError(
            f"column {source.name(column)} must count from 1 to {MAX_ROWS:,} microtubules in all, "
            f"not {counts.sum():g}; a life table can hold more"
        )
    table.notes.append(f"each of {len(counts)} rows counts as often as {source.name(column)} says")
    places: Integers = np.repeat(np.arange(len(counts)), counts.astype(int))
    table.rows = [table.rows[place] for place in places]


def _from_durations(source: Source) -> tuple[Floats, Floats | None]:
    """The lifetimes and, if the account has a start or an end, the clock time of each start."""
    account = source.account
    ages = source.seconds(account.main, positive=True)
    if account.start is not None:
        return ages, source.seconds(account.start)
    if account.end is not None:
        return ages, source.seconds(account.end) - ages
    return ages, None


def _from_starts_and_ends(source: Source) -> tuple[Floats, Floats]:
    table, start, end = source.table, source.account.start, source.account.main
    assert start is not None
    starts, film_end = source.seconds(start), source.account.film_end
    has_end = np.array([bool(row.cell(end)) for row in table.rows])
    if not (film_end and has_end.any()):
        why = "gives no end: mend it or, if the growth outlasted the film, give --film-end SECONDS"
        table.require(has_end, end, why)
    if not has_end.all():
        table.warn(f"{(~has_end).sum()} growths without an end are taken to outlast the film")

    ends = starts + (film_end or 0)
    ended = replace(table, rows=[row for row in table.rows if row.cell(end)])
    ends[has_end] = replace(source, table=ended).seconds(end)
    ages = _difference(ends, starts)
    table.require(ages > 0, end, f"is not after its start in {source.name(start)}: mend it")
    table.notes.append(f"each lifetime is {source.name(end)} less {source.name(start)}")
    return ages, starts


def _entries(source: Source, ages: Floats) -> Floats | None:
    column = source.account.entry
    if column is None:
        return None
    entries = source.seconds(column)
    why = "is above the lifetime: mend it, or ignore the column with --entry-column none"
    source.table.require(entries <= ages * (1 + film.ROUNDING), column, why)
    source.table.notes.append(
        f"each lifetime is conditioned on reaching its age in {source.name(column)}"
    )
    return np.minimum(entries, ages)


def replicates_in(source: Source) -> tuple[str, ...] | None:
    table, column = source.table, source.account.replicate
    if column is None:
        return None
    texts = [row.cell(column) for row in table.rows]
    table.require([bool(text) for text in texts], column, "names no replicate: fill it in")
    # 1 and 1.0 are one day, but 1.1 and 1.10 are two chambers.
    spelt = {text: re.sub(r"(?<=^\d)[.,]0$", "", shown(text)) for text in set(texts)}
    return tuple(spelt[text] for text in texts)


def mean_growth(source: Source) -> tuple[float | None, float | None]:
    """The mean k_g and, if the column holds velocities, their mean in nm/s."""
    table, column = source.table, source.account.growth
    if column is None:
        return None, None
    unit, values = source.unit(column, "velocity", "frequency"), table.any_numbers(column)
    values = values[np.isfinite(values)]
    k_g = float(values.mean() * source.k_g_scale(unit)) if len(values) else 0.0
    if not 0 < k_g <= MAX_RATE:
        table.warn(f"no k_g taken from column {source.name(column)}, whose mean is no growth rate")
        return None, None
    if missing := len(table.rows) - len(values):
        table.warn(
            f"{missing} rows have no number in column {source.name(column)}, so k_g omits them"
        )
    velocity = float(values.mean() * unit.scale) if unit.dimension == "velocity" else None
    conversion = " by the paper's conversion" if velocity else ""
    table.notes.append(
        f"k_g is {k_g:.4g} per second{conversion}, from the mean of {len(values)} velocities in "
        f"column {source.name(column)}, {values.mean():.4g} {unit.spelling}"
    )
    return k_g, velocity
