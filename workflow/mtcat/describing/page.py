"""A description on one page: survival and hazard, with a row of panels for every few groups."""

import math
import textwrap
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from mtcat.arrays import Floats
from mtcat.describing import replicate_plot
from mtcat.describing.comparison import TINY_GROUP, UNLIKE_CENSORING
from mtcat.describing.text import estimate_text
from mtcat.plotting import style
from mtcat.plotting.sentences import effect_sentence

_GROUPS_IN_A_ROW = 5
_MOST_ROWS = 20
_ROW_HEIGHT = 2.3  # inches
_KEY_LINE = 0.14
_AGES_CAPTION = (
    "Bands and vertical bars are 95% intervals. Curves of hazard are fitted gamma laws. "
    "The key gives catastrophes / observations."
)
_RATIO_CAPTION = "Hazard ratios are against the first group."
_CENSORING_CAPTION = (
    "† Warning: censoring or late entry differs from the first group's, "
    "so the counts of catastrophes cannot be compared."
)
_RATES_CAPTION = "Rate points are on linear and logarithmic axes, with their errors where known."

Member = tuple[dict[str, Any], dict[str, Any]]  # a group, and its plotted numbers


def draw_description(record: dict[str, Any], path: Path) -> None:
    """Writes the page of a description's record as PDF, PNG or SVG."""
    members = list(zip(record["groups"], record["plotted"], strict=True))
    aged = [member for member in members if member[0]["kind"] != "rates"]
    rated = [member for member in members if member[0]["kind"] == "rates"]
    rows = (_in_rows(aged) + _in_rows(rated))[:_MOST_ROWS]
    longest_key = max(
        sum(_label(group).count("\n") + 1.4 for group, _ in [members[0], *row]) for row in rows
    )
    captions = _captions(record["groups"], record["plotted"])
    height = (
        0.45
        + 0.15 * len(record["effects"][:3])
        + 0.11 * len(captions)
        + max(_ROW_HEIGHT, 0.5 + _KEY_LINE * longest_key) * len(rows)
    )
    has_replicates = "replicates" in record["groups"][0]
    if has_replicates:
        captions.append(replicate_plot.CAPTION)
        height += _ROW_HEIGHT + 0.4
    with style.journal_figure(path, width=style.PAGE_WIDTH, height=height) as figure:
        grid = figure.add_gridspec(len(rows) + has_replicates, 2)
        panels = [
            [figure.add_subplot(grid[row, side]) for side in (0, 1)] for row in range(len(rows))
        ]
        if has_replicates:
            replicate_plot.draw_replicates(figure.add_subplot(grid[-1, :]), record)
        for row, (left, right) in zip(rows, panels, strict=True):
            keys = []
            if row[0][0]["kind"] == "rates":
                for index, (group, _) in enumerate(row):
                    _draw_rates(left, right, group, _look(index))
                _frame_rates(left, right)
            else:
                if row is not rows[0]:
                    _draw_reference(left, right, aged[0])
                    keys.append(Line2D([], [], color="k", linestyle=":", label=_label(aged[0][0])))
                for index, member in enumerate(row):
                    _draw_ages(left, right, member, _look(index))
                _frame_ages(left, right, aged)
            keys += [
                Line2D([], [], label=_label(group), **_look(index))
                for index, (group, _) in enumerate(row)
            ]
            right.legend(handles=keys, loc="upper left", bbox_to_anchor=(1, 1), labelspacing=0.6)
        figure.suptitle(_title(record, shown=sum(map(len, rows))), size=9)
        figure.supxlabel("\n".join(captions), size=7.5, color=style.GREY)


def _captions(groups: list[dict[str, Any]], plotted: list[dict[str, Any]]) -> list[str]:
    captions = []
    if any(group["kind"] != "rates" for group in groups):
        captions.append(_AGES_CAPTION)
    if any(map(_has_ratio, groups)):
        captions.append(_RATIO_CAPTION)
    if any(UNLIKE_CENSORING in group["notes"] for group in groups):
        captions.append(_CENSORING_CAPTION)
    if any(None in curves["survival"]["estimate"] for curves in plotted if curves):
        captions.append("Survival ends at the first age with nobody at risk.")
    if any(group["kind"] == "rates" for group in groups):
        captions.append(_RATES_CAPTION)
    return captions


def _has_ratio(group: dict[str, Any]) -> bool:
    return group["intervals"]["hazard_ratio"][0] is not None and TINY_GROUP not in group["notes"]


def _in_rows(members: list[Member]) -> list[list[Member]]:
    if not members:
        return []
    size = math.ceil(len(members) / math.ceil(len(members) / _GROUPS_IN_A_ROW))
    return [members[start : start + size] for start in range(0, len(members), size)]


def _look(index: int) -> dict[str, Any]:
    return {"color": style.COLOURS[index], "marker": style.MARKERS[index], "markersize": 3}


def _label(group: dict[str, Any]) -> str:
    """Long names lose their middle, since it is often the end that tells them apart."""
    name = group["name"]
    if len(name) > 64:
        name = f"{name[:30]}…{name[-30:]}"
    if group["kind"] != "rates":
        name += f" ({group['catastrophes']}/{group['observations']})"
    if UNLIKE_CENSORING in group["notes"]:
        name += "†"
    label = style.plain(textwrap.fill(name, 28, break_on_hyphens=False))
    if _has_ratio(group):
        label += f"\nhazard ratio {estimate_text(group, 'hazard_ratio')}"
    return label


def _title(record: dict[str, Any], shown: int) -> str:
    files = dict.fromkeys(reading["file"] for reading in record["read"])
    one_file = len(files) == 1 and len(record["read"]) == len(record["groups"])
    parts = [style.plain(next(iter(files))[-60:])] if one_file else []
    if shown < len(record["groups"]):
        parts.append(f"The first {shown} of {len(record['groups'])} groups")
    if record.get("log_rank_p") is not None:
        parts.append(f"Log-rank test of all groups: {style.p_label(record['log_rank_p'])}")
    effects = [style.plain(effect_sentence(effect)[:140]) for effect in record["effects"][:3]]
    return "\n".join([".  ".join(parts), *effects]).strip()


def _columns(curves: dict[str, Any], part: str, *names: str) -> list[Floats]:
    return [np.array(curves[part][name], dtype=float) for name in names]


def _survival(group: dict[str, Any], curves: dict[str, Any]) -> list[Floats]:
    ages, *heights = _columns(curves, "survival", "ages", "estimate", "low", "high")
    return [np.append(group["earliest_entry_s"], ages), *(np.append(1, each) for each in heights)]


def _drawstyle(group: dict[str, Any]) -> str:
    """A life table knows survival only at the ends of its bins."""
    return "default" if group["kind"] == "life_table" else "steps-post"


def _draw_reference(left: Axes, right: Axes, first: Member) -> None:
    """The first group, dotted, in the rows after its own."""
    group, curves = first
    if curves:
        ages, estimate, _, _ = _survival(group, curves)
        left.plot(ages, estimate, "k:", linewidth=0.8, drawstyle=_drawstyle(group))
    if "gamma" in curves:
        right.plot(*_columns(curves, "gamma", "ages", "hazard"), "k:", linewidth=0.8)


def _draw_ages(left: Axes, right: Axes, member: Member, look: dict[str, Any]) -> None:
    group, curves = member
    if not curves:
        return
    colour = look["color"]
    ages, estimate, low, high = _survival(group, curves)
    stepped = group["kind"] == "lifetimes"
    left.fill_between(
        ages, low, high, color=colour, alpha=0.13, linewidth=0, step="post" if stepped else None
    )
    left.plot(ages, estimate, color=colour, linewidth=0.9, drawstyle=_drawstyle(group))

    start, end, rate, low, high = _columns(
        curves, "hazard", "age_from", "age_to", "estimate", "low", "high"
    )
    known = np.isfinite(rate)
    start, end, rate, low, high = (each[known] for each in (start, end, rate, low, high))
    right.hlines(rate, start, end, color=colour, linewidth=0.5, alpha=0.5)
    right.errorbar(
        (start + end) / 2, rate, [rate - low, high - rate], linestyle="", elinewidth=0.5, **look
    )
    if "gamma" in curves:
        right.plot(*_columns(curves, "gamma", "ages", "hazard"), color=colour, linewidth=0.9)


def _frame_ages(left: Axes, right: Axes, aged: list[Member]) -> None:
    """The same limits in every row. A few wide error bars may run off the top."""
    drawn = [curves for _, curves in aged if curves]
    oldest = max((curves["survival"]["ages"][-1] for curves in drawn), default=1)
    tops = [0.0]
    for curves in drawn:
        rate, low, high = _columns(curves, "hazard", "estimate", "low", "high")
        shown = np.where(rate > 0, np.minimum(high, 1.1 * rate + low), high)
        tops.extend(shown[np.isfinite(rate)])
    left.set(ylabel="Survival", ylim=(0, 1.03))
    right.set(ylabel=rf"Hazard $\nu_c$ {style.PER_SECOND}", ylim=(0, 1.08 * max(tops) or 1))
    for axes in (left, right):
        axes.set(xlabel=style.AGE_LABEL, xlim=(0, 1.02 * oldest))


def _draw_rates(left: Axes, right: Axes, group: dict[str, Any], look: dict[str, Any]) -> None:
    k_g, frequency, error = (
        np.array([point[key] for point in group["points"]], dtype=float)
        for key in ("k_g", "frequency", "error")
    )
    for axes, kept in ((left, frequency >= 0), (right, frequency > 0)):
        bars = error[kept] if np.isfinite(error).all() and kept.any() else None
        axes.errorbar(k_g[kept], frequency[kept], bars, linestyle="", elinewidth=0.6, **look)


def _frame_rates(left: Axes, right: Axes) -> None:
    for axes in (left, right):
        axes.set(xlabel=style.GROWTH_LABEL, ylabel=style.HAZARD_LABEL)
    left.set_ylim(0, 1.1 * left.dataLim.y1)
    if right.dataLim.y1 > 0:  # a frequency of 0 has no place on these axes
        style.log_log(right)
