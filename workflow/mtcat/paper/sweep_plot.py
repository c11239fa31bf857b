"""A sweep's long-time hazard against the parameter that takes the most values."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm, Normalize

from mtcat.job import Job
from mtcat.model import PARAMETERS, RATES
from mtcat.paper import style, wording
from mtcat.paper.drawing import draw_plateaus, first_row, groups, published, table

_MOST_IN_LEGEND = 8


def _label(name: str) -> str:
    return style.SYMBOLS[name] + f" {style.PER_SECOND}" * (name in RATES)


def _spans_decades(values: np.ndarray) -> bool:
    return bool(values.min() > 0 and values.max() > 20 * values.min())


def run(job: Job) -> None:
    points = table(job, "table")
    varied = sorted(
        (p for p in PARAMETERS if points[p].nunique() > 1), key=lambda p: -points[p].nunique()
    )
    x, *others = varied or ["k_g"]
    simulated = "plateau_hazard" in points
    constant = [name for name in PARAMETERS if name not in varied]
    unsure = (~points.solver_converged).sum()
    caption = (
        f"Sweep {job.settings['name']}: long-time catastrophe frequency at {len(points):,} points"
        + (f", with {wording.parameters(first_row(points), *constant)}" if constant else "")
        + ". Lines join the solver's values"
        + (
            "; symbols are simulated, and hollow where no plateau was reached."
            if simulated
            else "."
        )
        + f" Points at which the solver missed its tolerance: {unsure}." * bool(unsure)
    )
    points = points.sort_values([*others, x])
    colour: Any
    curves: list[tuple[Any, Any]] = groups(points, others) if others else [((), points)]
    columns = 1 if len(others) > 2 else 2
    legend_rows = len(curves) / columns if len(curves) <= _MOST_IN_LEGEND else 0
    with published(job, None, caption, height=2.6 + 0.15 * legend_rows) as figure:
        axes = figure.add_subplot(xlabel=_label(x), ylabel=style.HAZARD_LABEL)
        axes.set_title(style.plain(job.settings["name"]), loc="left")
        if len(curves) > _MOST_IN_LEGEND:
            shade = points[others[0]].to_numpy()
            norm = (LogNorm if _spans_decades(shade) else Normalize)(shade.min(), shade.max())
            scale = ScalarMappable(norm, colormaps["viridis"])
            figure.colorbar(scale, ax=axes, label=_label(others[0]))
        for index, (values, curve) in enumerate(curves):
            if len(curves) > _MOST_IN_LEGEND:
                colour, label, size = scale.to_rgba(values[0]), None, 1.5
            else:
                colour, size = (*style.COLOURS, "black", style.GREY)[index], 3.5
                label = ", ".join(
                    f"{style.SYMBOLS[n]} = {v:g}" for n, v in zip(others, values, strict=True)
                )
            lone = "_" if len(curve) == 1 else ""
            axes.plot(
                curve[x], curve.steady_hazard, color=colour, label=label, marker=lone, markersize=9
            )
            if simulated:
                draw_plateaus(
                    axes,
                    curve,
                    x,
                    None,
                    color=colour,
                    marker=style.MARKERS[index % 6],
                    markersize=size,
                )
        if _spans_decades(points[x].to_numpy()):
            axes.set_xscale("log")
        elif x not in RATES:
            axes.locator_params("x", integer=True)
        if _spans_decades(points.steady_hazard.to_numpy()):
            axes.set_yscale("log")
        if 1 < len(curves) <= _MOST_IN_LEGEND:
            figure.legend(loc="outside lower center", ncols=columns)
