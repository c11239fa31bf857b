"""The paper's conversion from velocity to k_g, and the net one, beside each measurement."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.lines import Line2D

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import groups, published, table

_LOOKS: dict[str, dict[str, Any]] = {
    "paper": {"linestyle": "--", "marker": "s", "markerfacecolor": "white", "color": style.GREY},
    "net": {"linestyle": "-", "marker": "o", "color": "black"},
}
_VARIED = {"n_star": "$n^*$", "k_h": f"$k_h$ {style.PER_SECOND}", "initial_cap": "Initial cap"}


def run(job: Job) -> None:
    cases, curves = table(job, "conversion"), table(job, "conversion_curves")
    gardner, cruz = table(job, "ageing"), table(job, "measured_growth")
    cases["delta_aic"] = cases.aic - cases.aic.min()
    best = cases[cases.varied == "n_star"].sort_values("aic").drop_duplicates("conversion")
    readings = "; ".join(
        f"{row['conversion']}: {wording.parameters(row, 'n_star', 'k_h')}, "
        f"{wording.start(row['initial_cap'])}"
        for row in best.to_dict("records")
    )
    washout, velocity = table(job, "duellberg").iloc[0], cases.velocity_nm_s.max()
    caption = (
        "Two conversions from velocity to k_g. In every case r alone is fitted, to the lifetimes "
        "of (a). (a, b) Lines for each n*, and measured points, with 95% intervals in (a). In the "
        f"other panels, each column varies one thing about the best cases ({readings}). A blue "
        "line is the value to be met, and some values are off the scale. (c) AIC, above the "
        "lowest. (d) Median of Cruz's means over the predictions. (e) Mean delay after a washout "
        f"at {cases.switch_age.max():g} s and {washout.velocity_nm_s:g} nm/s, left out where "
        "hardly any life ends, and (f) the share that never end. (g, h) The model's own velocity "
        f"when it is given {velocity:g} nm/s, before and after the losses at rate k_h."
    )
    # For each row of panels: its label, the value to be met, and its scale, limits and ticks.
    tests = {
        "delta_aic": ("(c) ΔAIC,\nGardner", 0, "symlog", (-1, 6000), (0, 10, 1000)),
        "cruz_ratio": ("(d) Ratio,\nCruz", 1, "log", (0.35, 4), (0.5, 1, 2)),
        "mean_delay_s": ("(e) Delay\n(s)", washout.mean_delay_s, "linear", (0, 22), (0, 10, 20)),
        "never_share": ("(f) Never\nending", 0, "linear", (-0.15, 1.15), (0, 0.5, 1)),
        "gross_nm_s": ("(g) Gross\n(nm/s)", velocity, "log", (0.6, 250), (1, 10, 100)),
        "net_nm_s": ("(h) Net\n(nm/s)", velocity, "log", (0.6, 250), (1, 10, 100)),
    }
    numbers = pd.concat([cases, curves])
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=4.3) as figure:
        left, right = figure.subfigures(1, 2, width_ratios=[2, 3], squeeze=False)[0]
        handles = _draw_curves(left, curves, gardner[gardner.series == "measured"], cruz)
        rows = right.subplots(len(tests), len(_VARIED), sharex="col", sharey="row")
        for row, y in zip(rows, tests, strict=True):
            label, target, scale, limits, ticks = tests[y]
            row[0].set(ylabel=label, yscale=scale, ylim=limits, yticks=ticks)
            for axes, x in zip(row, _VARIED, strict=True):
                _draw_test(axes, cases[cases.varied == x], x, y)
                axes.axhline(target, color=style.SKY, zorder=0)
        right.align_ylabels()
        handles += [Line2D([], [], label=name, **look) for name, look in _LOOKS.items()]
        figure.legend(handles=handles, loc="outside lower center", ncols=8, columnspacing=1.3)


def _draw_curves(
    part: SubFigure, curves: pd.DataFrame, gardner: pd.DataFrame, cruz: pd.DataFrame
) -> list[Line2D]:
    ageing, growth = part.subplots(2)
    colours = dict(zip(curves.n_star.unique(), style.COLOURS, strict=False))
    for (conversion, n_star), curve in groups(curves, ["conversion", "n_star"]):
        look = {"color": colours[n_star], "linestyle": _LOOKS[conversion]["linestyle"], "lw": 0.9}
        ageing.plot(curve.age_s, curve.hazard, **look)
        growth.plot(curve.velocity_nm_s, curve.mean_lifetime_s, **look)
    bars = [gardner.hazard - gardner.low, gardner.high - gardner.hazard]
    ageing.errorbar(gardner.age_s, gardner.hazard, bars, fmt="ko", markersize=2.5, elinewidth=0.5)
    growth.plot(cruz.velocity_nm_s, cruz.measured_mean_lifetime_s, "ko", markersize=2.5)
    ageing.set(xlabel=style.AGE_LABEL, ylabel=rf"$\nu_c$ {style.PER_SECOND}")
    ageing.set(xlim=(0, curves.age_s.max()), ylim=(0, None))
    growth.set(xlabel="Velocity (nm/s)", ylabel="Mean lifetime (s)")
    style.log_log(growth)
    style.panel_title(ageing, 0, "Gardner's ageing, fitted")
    style.panel_title(growth, 1, "Cruz's means, predicted")
    return [Line2D([], [], color=colour, label=f"$n^*={n}$") for n, colour in colours.items()]


def _draw_test(axes: Axes, cases: pd.DataFrame, x: str, y: str) -> None:
    """The values tried are spaced evenly."""
    tried = sorted(cases[x].unique())
    for conversion, case in groups(cases, "conversion"):
        places = [tried.index(value) for value in case[x]]
        axes.plot(places, case[y], markersize=3, linewidth=0.8, **_LOOKS[conversion])
    axes.set_xticks(range(len(tried)), [f"{value:g}" for value in tried])
    axes.set(xlabel=_VARIED[x], xlim=(-0.4, len(tried) - 0.6))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.label_outer()
