"""A sweep's long-time hazard against the parameter that takes the most values.

A few curves get a legend. With more, the next parameter is a colour scale and the rest are panels.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm, Normalize

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from mtcat.scoring.parameters import chosen_in, varied_in
from scripts.figures.drawing import draw_plateaus, first_row, published
from scripts.stored_points import read_points

_COLOURS = (*style.COLOURS, "black", style.GREY)
MOST_PANELS = 12
_ADJACENCY = ("anywhere", "adjacent")


def run(job: Job) -> None:
    points, name = read_points(job.input("table")), job.settings["name"]
    if "adjacent" in points:
        points["adjacent"] = points.adjacent.astype(int)
    varied = varied_in(points)
    x, *others = varied or ["k_g"]
    points = points.sort_values([*others, x])
    caption = " ".join([_caption(name, points, varied), *job.settings["notes"]])
    shade, apart = None, []
    if len(split(points, others)) > len(_COLOURS):
        shade, *apart = sorted(others, key=lambda parameter: parameter == "adjacent")
        norm = LogNorm if scale_of(points[shade]) == "log" else Normalize
        scale = ScalarMappable(norm(points[shade].min(), points[shade].max()), "viridis")
    while len(panels := split(points, apart)) > MOST_PANELS:
        caption += f" Curves that differ only in {wording.NAMES[apart.pop(0)]} look alike."
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    width = style.PAGE_WIDTH if columns > 1 else style.COLUMN_WIDTH
    legend = 0 if shade else 0.1 * len(split(points, others))

    with published(job, None, caption, width=width, height=0.8 + 1.9 * rows + legend) as figure:
        grid = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False).ravel()
        for axes, (values, panel) in zip(grid, panels, strict=False):
            axes.set_title(title_of(apart, values), loc="left")
            axes.set_xlabel(axis_label(x))
            axes.tick_params(labelbottom=True)
            for index, (own, curve) in enumerate(split(panel, others)):
                if shade:
                    colour = scale.to_rgba(curve[shade].iloc[0])
                    _draw_curve(axes, curve, x, colour, None, marker="o", markersize=2)
                else:
                    marker, label = style.MARKERS[index % len(style.MARKERS)], title_of(others, own)
                    _draw_curve(axes, curve, x, _COLOURS[index], label, marker=marker)
        for axes in grid[len(panels) :]:
            axes.set_axis_off()
        _set_scales(grid[0], points, x)
        if shade:
            figure.colorbar(scale, ax=grid, label=axis_label(shade), aspect=20 * rows)
        elif others:
            figure.legend(loc="outside lower center", ncols=1 if len(others) > 2 else 2)
        figure.suptitle(style.plain(name), size=9)
        figure.supylabel(style.HAZARD_LABEL, size=9)


def _caption(name: str, points: pd.DataFrame, varied: list[str]) -> str:
    caption = f"Sweep {name}: long-time catastrophe frequency"
    if len(points) > 1:
        caption += f" at {len(points):,} points"
    if constant := [parameter for parameter in chosen_in(points) if parameter not in varied]:
        caption += f", with {wording.parameters(first_row(points), *constant)}"
    caption += "."
    if points.steady_hazard.notna().any():
        caption += " Solid lines are the solver's values."
    if "plateau_hazard" in points:
        hollow = wording.no_plateau("A hollow one", points.plateau_note)
        caption += f" Symbols are simulated.{hollow}"
        if points.steady_hazard.isna().any():
            caption += (
                " The solver cannot handle adjacency or a change of rates. Dotted lines only join "
                "such points, and their plateaus rest on the test for trend alone."
            )
        if (outlived := points.censored / points["count"]).any():
            caption += f" Up to {wording.number(100 * outlived.max())}% of a point's microtubules"
            caption += " were still alive when its simulation ended."
    if unsure := points.solver_converged.eq(False).sum():
        caption += f" Points at which the solver missed its tolerance: {unsure}."
    return caption


def _draw_curve(
    axes: Axes, curve: pd.DataFrame, x: str, colour: Any, label: str | None, **symbols: Any
) -> None:
    if solved := curve.steady_hazard.count():
        lone: dict[str, Any] = {"marker": "_", "markersize": 9} if solved == 1 else {}
        axes.plot(curve[x], curve.steady_hazard, color=colour, label=label, **lone)
    if "plateau_hazard" in curve:
        if not solved:
            axes.plot(curve[x], curve.plateau_hazard, ":", color=colour, label=label)
        draw_plateaus(axes, curve, x, None, color=colour, **symbols)


def _set_scales(axes: Axes, points: pd.DataFrame, x: str) -> None:
    if x == "adjacent":
        axes.set_xticks([0, 1], _ADJACENCY)
        axes.set_xlim(-0.5, 1.5)
    elif scale_of(points[x]) == "log":
        axes.set_xscale("log")
        style.plain_log_ticks(axes.xaxis)
    elif x not in wording.UNITS:
        axes.locator_params("x", integer=True)
    hazards = points.steady_hazard.fillna(points.get("plateau_hazard", math.nan))
    if 0 < 20 * hazards.min() < hazards.max():
        axes.set_yscale("log")
    elif not points.filter(["steady_hazard", "plateau_hazard"]).any(axis=None):
        axes.set_yticks([0])


def split(points: pd.DataFrame, by: list[str]) -> list[tuple[Any, pd.DataFrame]]:
    return list(points.groupby(by, sort=False, dropna=False)) if by else [((), points)]


def title_of(names: Sequence[str], values: Sequence[float]) -> str:
    return ", ".join(
        _ADJACENCY[int(value)] if name == "adjacent" else f"{style.SYMBOLS[name]} = {value:g}"
        for name, value in zip(names, values, strict=True)
        if not math.isnan(value)
    )


def axis_label(name: str) -> str:
    if name not in wording.UNITS:
        return style.SYMBOLS[name]
    return f"{style.SYMBOLS[name]} ({wording.UNITS[name]})".replace("(s⁻¹)", style.PER_SECOND)


def scale_of(values: "pd.Series[Any]") -> str:
    """Logarithmic for values that span a decade or so, unless they are evenly spaced."""
    steps = np.unique(values.dropna())
    is_even = len(steps) > 2 and np.allclose(np.diff(steps), steps[1] - steps[0])
    return "log" if not is_even and 0 < 5 * steps[0] < steps[-1] else "linear"
