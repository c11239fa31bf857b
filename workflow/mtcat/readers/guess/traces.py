"""Knows a trace, whose rows are a film's frames, by the shape of its numbers."""

import re

import numpy as np

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.readers.guess.columns import SAMPLE, Column, Columns, is_monotonic
from mtcat.readers.guess.names import LIKELY_FACTOR, OF_CATASTROPHE, PLAIN_LAYOUT, TIMES, role_in

_BARE_TIME = r"(elapsed |bin )?(time|t|age|frame|slice)s?( point| number| no| bin| cent(er|re))?"
_VERDICT = (
    "so this is a trace of length against time, or a curve. Find the catastrophes first, with a "
    f"program such as STADIA or MTrack: {PLAIN_LAYOUT}"
)


def refuse_trace(columns: Columns) -> None:
    if columns.options.kind == "lifetimes" or columns.of("start"):
        return
    measured = [c for c in columns.of("position", "value", "growth", "unrelated") if _varies(c)]
    tracks = [c for c in columns if 1 < len(c.levels) < 0.9 * c.levels.total()][:10]
    tracks = [column for column in tracks if column.role != "flag"]
    for time in columns.of("time", "lifetime", "value")[:10]:
        others = [column for column in measured if column is not time]
        is_axis = others and _is_axis(time, others, flagged=bool(columns.of("flag")))
        if is_axis and is_monotonic(time.sample):
            raise time.refuse(f"rises row by row, {_VERDICT}")
        for track in tracks:
            if _rises_within(time, track, columns, alone=set(others) <= {track}):
                raise time.refuse(f"rises within each value of {track.name!r}, {_VERDICT}")
        if is_axis:
            raise time.refuse(f"rises in most rows, {_VERDICT}")
    measured = [column for column in measured if column.role == "value"]
    if measured and not columns.timed() and not columns.of("factor", "phase"):
        along_row = np.array([column.sample[0] for column in measured])
        if np.mean([_wanders(c.numbers) for c in measured]) >= 0.5 or _wanders(along_row):
            raise InputError(f"has numbers that change little from one to the next, {_VERDICT}")


def _varies(column: Column) -> bool:
    """Whether it may be measured in each frame."""
    once = column.dimension in TIMES or re.search(rf"{OF_CATASTROPHE}|final|max", column.words)
    return column.numeric and len(column.levels) > 1 and not once


def _rises_within(time: Column, track: Column, columns: Columns, alone: bool) -> bool:
    """`alone` says that the rows hold no other measurement."""
    # Lifetimes are often sorted within a condition or a replicate, but not within a track.
    grouping = role_in(track.name) in ("factor", "batch") or re.search(LIKELY_FACTOR, track.words)
    many = track.role == "index" or len(track.levels) >= 5
    tracked = many and not grouping and len(track.stems) == 1
    clock = time.role != "lifetime" and (track.role == "index" or not alone)
    ids = np.array([row.cell(track.index) for row in columns.table.rows[:SAMPLE]])
    # Some programs write track by track, and others frame by frame.
    for order in (np.arange(len(ids)), np.argsort(ids, kind="stable")):
        order = order[np.isfinite(time.sample[order])]
        same, steps = ids[order][1:] == ids[order][:-1], np.diff(time.sample[order])
        restarts = 4 * (steps[~same] < 0).sum() > (~same).sum()  # unlike a sorted column
        if restarts and same.sum() >= 4 and (steps[same] > 0).mean() >= 0.95:
            if _even_share(steps[same]) >= 0.65:
                return tracked or clock
            if tracked and clock and same.sum() >= 10:
                return True
    return False


def _is_axis(time: Column, others: list[Column], flagged: bool) -> bool:
    """Sorted lifetimes rise too, so the less a name says "clock", the more must show it."""
    steps = np.diff(time.numbers)
    plotted = [c for c in others if c.role in ("position", "value") or "intensity" in c.words][:5]
    even = _even_share(steps) if len(steps) > 1 else 0
    rising = len(steps) > 2 and steps.any() and (steps >= 0).mean() >= 0.9
    if re.fullmatch(_BARE_TIME, time.words) and plotted and not flagged:
        return bool(rising or even >= 0.65)
    if even >= 0.9 and time.role == "time":
        return len(steps) > 3
    if even >= 0.9 and len(steps) > 4 and not (time.role == "value" and (steps == 1).all()):
        return any(_even_share(np.diff(column.numbers)) < 0.9 for column in plotted)
    wandering = rising and any(_wanders(column.numbers, along_time=True) for column in plotted)
    return bool(wandering and (steps > 0).mean() >= 0.9 and time.role != "lifetime")


def _even_share(steps: Floats, tolerance: float = 0.05) -> float:
    """The share of the steps that are about the usual step up."""
    if not (steps > 0).any():
        return 0
    return float(np.isclose(steps, np.median(steps[steps > 0]), rtol=tolerance).mean())


def _wanders(values: Floats, *, along_time: bool = False) -> bool:
    """Whether the numbers go up and down smoothly. Lifetimes jump about, unless they are sorted."""
    steps = np.diff(values)
    signs = np.sign(steps[steps != 0])
    if len(signs) < (5 if along_time else 12) or len(set(signs)) < 2:
        return False
    continued = signs[1:][signs[1:] == signs[:-1]]  # a third of them, for independent numbers
    noisy = not along_time and np.mean(steps**2) < 0.3 * np.var(values)
    smooth = noisy or len(continued) > 0.6 * len(signs)
    # Sorted lists, one below the other, rise unevenly and never fall twice running.
    return bool(smooth and (len(set(continued)) == 2 or _even_share(steps, 0.5) > 0.7))
