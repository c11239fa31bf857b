"""What a film could not show: ends after its last frame, and very short lifetimes."""

import math

import numpy as np

from mtcat.arrays import Flags, Floats
from mtcat.errors import InputError
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.readers.source import Source

ROUNDING = 1e-6  # relative; 0.1 min must count as 6 s
_OFF_THE_FRAME = 0.15  # of a frame; time stamps jitter, and are written with few digits
_OMITTED = (
    "though some end close to --film-end. If those that outlasted the film were left out, the "
    "lifetimes are too short and any fit is biased: add them, marked as censored"
)
_NONE_LEFT = "has no lifetime within --min-age and --film-end, which are in seconds"


def in_whole_frames(ages: Floats, interval: float) -> bool:
    """Whether most of the different lifetimes are. A film's end may cut some between two frames."""
    frames = np.unique(ages[np.isfinite(ages)] / interval)
    frames = frames[:-1] if len(frames) > 3 else frames
    return len(frames) > 0 and bool(np.mean(abs(frames - frames.round()) < _OFF_THE_FRAME) > 0.75)


def least_age_seen(ages: Floats, min_age: float, frame_interval: float | None) -> float:
    """A lifetime that is counted as three frames lasted anything from 2.5 to 3.5 frames."""
    if not frame_interval or not in_whole_frames(ages[ages > min_age / 2], frame_interval):
        return min_age
    frames = max(math.ceil(min_age / frame_interval - 0.02), 1)
    return (frames - 0.5) * frame_interval


def leave_out_short(source: Source, ages: Floats, least: float) -> Flags:
    """`ages` has a value for each row of the source. Returns which of them are kept."""
    table = source.table
    short = ages < least * (1 - ROUNDING) - source.slack()
    if short.all():
        raise InputError(_NONE_LEFT)
    if (ages < 0).any():
        line = table.rows[np.argmax(ages < 0)].line
        table.warn(f"line {line} is left out as too short, but its lifetime is negative: check it")
    if short.any():
        table.notes.append(f"{short.sum()} lifetimes shorter than {least:g} s left out")
    table.keep(~short)
    return ~short


def warn_of_a_last_frame(source: Source, ends: Floats) -> None:
    """For a file that censors nothing."""
    last = ends.max()
    count = (ends >= last * (1 - ROUNDING)).sum()
    if count > 2:
        source.table.warn(
            f"{count} growths end at {last:g} s and none later: "
            f"if the film ended then, give --film-end {last:.8g}"
        )


def censored_at_film_end(source: Source, data: Lifetimes, starts: Floats | None) -> Lifetimes:
    """`starts` are clock times, if the file has them."""
    table, end = source.table, source.account.film_end
    assert end is not None
    room = np.full(len(data.ages), end) if starts is None else end - starts
    cut = data.ages >= room - ROUNDING * end - source.slack()
    ages, censored = np.minimum(data.ages, room), data.censored | cut
    seen = room > ROUNDING * end + (0 if data.entry is None else data.entry)
    if not seen.any():
        raise InputError(_NONE_LEFT)

    when = f"age {end:g} s" if starts is None else f"clock time {end:g} s"
    table.notes.append(f"{(cut & seen).sum()} lifetimes censored at the film's end, {when}")
    if not seen.all():
        table.notes.append(f"{(~seen).sum()} growths first seen after the film's end left out")
    # A growth outlasts the film about as often as the others outlast the room that it had.
    longer = len(ages) - np.searchsorted(np.sort(ages), room, side="right")
    ended_late = not censored.any() and (room - ages).min() < ages.mean()
    if ended_late or 3 * (censored.sum() + 1) < longer.mean():
        table.warn(f"{censored.sum()} growths are censored, {_OMITTED}")
    table.keep(seen)
    return Lifetimes(ages[seen], censored[seen], None if data.entry is None else data.entry[seen])


def conditioned_on_lasting(source: Source, data: Lifetimes, least: float) -> Lifetimes:
    """The film's end may have cut further lifetimes short."""
    kept = leave_out_short(source, data.ages, least)
    entry = np.full(kept.sum(), least)
    if data.entry is not None:
        entry = np.maximum(entry, data.entry[kept])
    note = f"conditioned on lasting {least:g} s"
    if least != source.account.min_age:
        interval = source.account.frame_interval
        note += (
            f", half a frame below the shortest lifetime that is kept in frames of {interval:g} s"
        )
    source.table.notes.append(note)
    return Lifetimes(np.maximum(data.ages[kept], least), data.censored[kept], entry)


def filmed_life_table(source: Source, data: LifeTable) -> LifeTable:
    """The bins within --min-age and --film-end. Later catastrophes become survivors."""
    account, notes = source.account, source.table.notes
    lows, highs, counts = data.age_from, data.age_to, data.counts
    if end := account.film_end:
        late = highs > end * (1 + ROUNDING)
        # A last bin that reaches the film's end may count microtubules that were still growing.
        late[-1] = highs[-1] >= end * (1 - ROUNDING)
        if late[0]:
            raise InputError(f"has no bin that ends before --film-end {end:g}, which is in seconds")
        if late.any():
            first, survivors = late.argmax(), counts[late].sum()
            notes.append(f"{survivors} censored at {lows[first]:g} s, the last edge in the film")
            lows, highs = lows[: first + 1], np.append(highs[:first], np.inf)
            counts = np.append(counts[:first], survivors)
        elif (end - highs[-1]) * counts.sum() < highs @ counts:
            source.table.warn(f"no growth is censored, {_OMITTED}")
    if least := account.min_age:
        kept = lows >= least * (1 - ROUNDING)
        if not (kept & np.isfinite(highs)).any():
            raise InputError(f"has no bin that begins after --min-age {least:g}, in seconds")
        notes.append(
            f"conditioned on lasting {lows[kept][0]:g} s, the first edge from {least:g} s on; "
            f"{counts[~kept].sum()} earlier catastrophes left out"
        )
        lows, highs, counts = lows[kept], highs[kept], counts[kept]
    return LifeTable(lows, highs, counts, float(lows[0]))
