"""Figure 4: hazard against age for each n*, with Gardner's measurements."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table
from scripts.names import with_micro


def run(job: Job) -> None:
    numbers = table(job, "ageing")
    measured = numbers[numbers.series == "measured"]
    modelled = numbers[numbers.series != "measured"]
    panels = groups(modelled, "initial_cap")
    starts = wording.listed(
        f"({'ab'[i]}) {wording.start(cap)}" for i, (cap, _) in enumerate(panels)
    )
    caption = (
        f"Catastrophe frequency against a microtubule's age, with protofilaments {starts}. "
        "Lines come from the solver, and small symbols from the simulation, whose first bin "
        "includes any burst at birth that is too brief for a line to show. Black points are "
        f"Gardner et al.'s measurements at {with_micro(job.settings['column'])}, with their bins. "
        "All intervals are 95%. The rates are "
        f"{wording.parameters(first_row(modelled), 'k_g', 'k_h', 'rescue')}. This k_g is the "
        "paper's conversion of a velocity that we assume for these microtubules."
    )
    with published(job, numbers, caption, height=0.9 + 1.95 * len(panels)) as figure:
        for index, (cap, panel) in enumerate(panels):
            axes = figure.add_subplot(len(panels), 1, index + 1, ylabel=style.HAZARD_LABEL)
            style.panel_title(axes, index, wording.start(cap).capitalize())
            curves = zip(groups(panel, ["n_star", "r"]), style.COLOURS, style.MARKERS, strict=False)
            for ((n_star, r), curve), colour, marker in curves:
                solved, drawn = curve[curve.series == "solver"], curve[curve.series == "simulation"]
                axes.plot(solved.age_s, solved.hazard, color=colour, linewidth=0.9)
                label = f"$n^*={n_star:g}$, $r={r:g}$ s$^{{-1}}$"
                _draw_bins(axes, drawn, fmt=marker, color=colour, markersize=2.2, label=label)
            widths = measured.age_to_s - measured.age_s
            _draw_bins(axes, measured, xerr=widths, fmt="ko", markersize=3, label="Gardner et al.")
            axes.set_xlim(0, modelled.age_s.max())
            if panel.hazard.max() > 3 * measured.high.max():
                axes.set(yscale="log", ylim=(measured.low.min(), None))
            else:
                axes.set_ylim(bottom=0)
        axes.set_xlabel(style.AGE_LABEL)
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)


def _draw_bins(axes: Axes, bins: pd.DataFrame, **look: Any) -> None:
    bars = [bins.hazard - bins.low, bins.high - bins.hazard]
    axes.errorbar(bins.age_s, bins.hazard, bars, elinewidth=0.5, **look)
