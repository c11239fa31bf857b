"""Any n* protofilaments against n* neighbours: ageing, growth and Gardner's lifetimes."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table

_PARTS = ("ageing", "growth", "scan")


def run(job: Job) -> None:
    ageing, growth, scan = (table(job, part) for part in _PARTS)
    scan["loss"] = scan.log_likelihood.max() - scan.log_likelihood
    n_stars = sorted({*ageing.n_star, *growth.n_star})
    colours = dict(zip(n_stars, (*style.COLOURS, "black", style.GREY), strict=False))
    caption = (
        "Any protofilaments, or neighbours. A life ends with any n* catastrophed (lines, from the "
        "solver) or with n* in a row on the ring (symbols, simulated). (a) The points of Figure 4, "
        f"{wording.start(ageing.initial_cap.iloc[0])}, with 95% intervals. (b) The points of "
        f"Figures 5 and 6, with {wording.parameters(first_row(growth), 'r', 'k_h')}. (c) How far "
        "the log-likelihood of Gardner et al.'s lifetimes lies below the best of this scan of r, "
        f"with {wording.parameters(first_row(scan), 'k_g', 'k_h')}. Bars in (b) and (c) are one "
        "standard error. A hollow symbol is rough, since too few simulated lives ended at some "
        "age at which a measured one did."
    )
    parts = (
        part.assign(panel=name) for name, part in zip("abc", (ageing, growth, scan), strict=True)
    )
    with published(job, pd.concat(parts), caption, width=style.PAGE_WIDTH, height=2.8) as figure:
        left, middle, right = figure.subplots(1, 3)
        _both_rules(left, ageing, "age_s", "hazard", colours)
        _both_rules(middle, growth, "k_g", "inverse_mean", colours)
        _both_rules(right, scan, "r", "loss", colours)
        left.set(xlabel=style.AGE_LABEL, ylabel=style.HAZARD_LABEL, yscale="log", xlim=(0, None))
        left.set_ylim(bottom=ageing.hazard.max() / 3000)
        middle.set(xlabel=style.GROWTH_LABEL, ylabel=f"1 / mean lifetime {style.PER_SECOND}")
        style.log_log(middle)
        right.set(xlabel=f"$r$ {style.PER_SECOND}", ylabel="Loss of log-likelihood", xscale="log")
        right.set_yscale("symlog", linthresh=10)
        right.set_ylim(-1, 2 * scan.loss.max())
        for index, title in enumerate(("Ageing", "Growth", "Gardner's lifetimes")):
            style.panel_title(figure.axes[index], index, title)
        handles = [Line2D([], [], color=c, label=f"$n^*={n}$") for n, c in colours.items()]
        handles += [
            Line2D([], [], color="black", label="Any protofilaments"),
            Line2D([], [], color="black", marker="o", linestyle=":", label="Neighbours"),
        ]
        figure.legend(handles=handles, loc="outside lower center", ncols=7, columnspacing=1.3)


def _both_rules(axes: Axes, numbers: pd.DataFrame, x: str, y: str, colours: dict[int, str]) -> None:
    by = ["n_star", "adjacent"] if x == "r" else ["n_star", "adjacent", "r"]
    for (n_star, adjacent, *_), curve in groups(numbers, by):
        colour = colours[n_star]
        if not adjacent:
            axes.plot(curve[x], curve[y], color=colour, linewidth=0.9)
            continue
        bars = curve.error if "error" in curve else [curve[y] - curve.low, curve.high - curve[y]]
        axes.errorbar(
            curve[x], curve[y], bars, fmt="o:", color=colour, markersize=2.5, linewidth=0.6
        )
        if "enough_events" in curve:
            rough = curve[~curve.enough_events.astype(bool)]
            axes.plot(rough[x], rough[y], "o", color=colour, markersize=2.5, mfc="white", zorder=3)
