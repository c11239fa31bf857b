"""Draws a history: each protofilament's length above, and its cap in a lane of its own below."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from mtcat.arrays import Floats
from mtcat.model import DIMER_LENGTH_NM
from mtcat.plotting import style
from mtcat.tracing.events import Ending, Event
from mtcat.tracing.history import History

_STEPS = 800  # ages at which the curves are drawn, besides those of the marked events
_LANE_HEIGHT = 0.85  # of the distance between two lanes
_UM_PER_DIMER = DIMER_LENGTH_NM / 1000
_PAUSED_COLOUR, _CATASTROPHED_COLOUR = "#E2E2E2", "#F2BE96"
_MARKS: dict[Event, dict[str, Any]] = {
    Event.PAUSE: {"marker": "s", "color": "black", "markerfacecolor": "white", "markersize": 3},
    Event.RESCUE: {"marker": "^", "color": style.GREEN, "markersize": 4, "markeredgewidth": 0},
    Event.LOSS: {"marker": "X", "color": style.VERMILION, "markersize": 5, "markeredgewidth": 0},
}
_MEAN: dict[str, Any] = {"color": "black", "linewidth": 1.3}
_GIVEN: dict[str, Any] = {"color": "black", "linewidth": 0.9, "linestyle": "--"}
_CATASTROPHE: dict[str, Any] = {"color": style.VERMILION, "linewidth": 1.2}
_SWITCH: dict[str, Any] = {"color": style.PURPLE, "linewidth": 1, "linestyle": ":"}


def drawn_ages(history: History) -> Floats:
    """Even steps, and the marked events, so that every change of state is drawn where it is."""
    last_age = history.last_age or 1.0  # one that stalls at birth still gets a picture
    return np.union1d(np.linspace(0, last_age, _STEPS), history.ages_of(*_MARKS))


def draw_history(
    length_axes: Axes, cap_axes: Axes, history: History, velocity_nm_s: float | None = None
) -> list[Artist]:
    """Returns the entries for a legend. `velocity_nm_s` adds a line that rises at that speed."""
    ages = drawn_ages(history)
    legend = _draw_lengths(length_axes, history, ages, velocity_nm_s)
    legend += _draw_caps(cap_axes, history, ages)
    for event, look in _MARKS.items():
        label = "Loss of the cap" if event == Event.LOSS else event.name.capitalize()
        legend.append(Line2D([], [], linestyle="none", label=label, **look))

    moments = []
    if history.model.switch_age is not None and history.model.switch_age <= history.last_age:
        moments.append((history.model.switch_age, "Change of rates", _SWITCH))
    if history.ending == Ending.CATASTROPHE:
        moments.append((history.last_age, "Catastrophe", _CATASTROPHE))
    for age, label, look in moments:
        length_axes.axvline(age, **look)
        legend.append(cap_axes.axvline(age, label=label, **look))
    for axes in (length_axes, cap_axes):
        axes.set_xlim(0, 1.02 * ages[-1])
    return legend


def _draw_lengths(
    axes: Axes, history: History, ages: Floats, velocity_nm_s: float | None
) -> list[Artist]:
    lengths = _UM_PER_DIMER * history.lengths[history.rows_at(ages)]
    lines = axes.plot(ages, lengths.T, color=style.BLUE, linewidth=0.6, label="Protofilament")
    legend: list[Artist] = [lines[0]]
    legend += axes.plot(ages, lengths.mean(axis=0), label="Their mean", **_MEAN)
    if velocity_nm_s is not None:
        given = lengths[0, 0] + velocity_nm_s / 1000 * ages
        legend += axes.plot(ages, given, label=f"Growth at {velocity_nm_s:g} nm/s", **_GIVEN)
    _mark_events(axes, history, _UM_PER_DIMER * history.lengths)
    axes.set_ylabel("Length (µm)")
    axes.tick_params(labelbottom=False)
    return legend


def _draw_caps(axes: Axes, history: History, ages: Floats) -> list[Artist]:
    longest = max(int(history.caps.max()), 1)
    for index, rows in enumerate(history.rows_at(ages)):
        floor = index + 1 - _LANE_HEIGHT / 2
        caps = history.caps[rows]
        is_catastrophed = history.events[rows] == Event.LOSS
        is_paused = (caps == 0) & ~is_catastrophed
        for heights, colour in (
            (is_paused, _PAUSED_COLOUR),
            (is_catastrophed, _CATASTROPHED_COLOUR),
            (caps / longest, style.SKY),
        ):
            tops = floor + _LANE_HEIGHT * heights
            axes.fill_between(ages, floor, tops, step="post", color=colour, linewidth=0)
    _mark_events(axes, history, history.protofilaments + 1.0)
    size = history.model.protofilaments
    axes.set(xlabel=style.AGE_LABEL, ylim=(0.4, size + 0.6))
    axes.set_ylabel(f"Cap of each protofilament\n(a full lane is {longest:,} dimers)")
    axes.set_yticks(range(1, size + 1, 1 + size // 15))
    axes.tick_params(axis="y", length=0)
    return [
        Patch(color=style.SKY, label="Cap"),
        Patch(color=_PAUSED_COLOUR, label="Paused"),
        Patch(color=_CATASTROPHED_COLOUR, label="Catastrophed"),
    ]


def _mark_events(axes: Axes, history: History, heights: Floats) -> None:
    """`heights` has a value for every event of the history."""
    for event, look in _MARKS.items():
        chosen = history.events == event
        axes.plot(history.ages[chosen], heights[chosen], linestyle="none", zorder=3, **look)
