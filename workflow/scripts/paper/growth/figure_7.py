"""Figure 7: survival at each growth rate."""

import numpy as np
from matplotlib import colormaps

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table


def run(job: Job) -> None:
    numbers = table(job, "survival_curves")
    shared, curves = first_row(numbers), groups(numbers, "k_g")
    caption = (
        "Survival of microtubules at each growth rate of Figure 6, which rises from left to right. "
        "Coloured lines are simulated, with 95% bands, and dotted lines are the solver's. "
        f"Here {wording.parameters(shared, 'n_star', 'r', 'k_h', 'rescue')}, with protofilaments "
        f"{wording.start(shared['initial_cap'])}."
    )
    with published(job, numbers, caption) as figure:
        axes = figure.add_subplot(xlabel=style.AGE_LABEL, ylabel="Survival $P_s$", yscale="log")
        colours = colormaps["viridis"](np.linspace(0, 0.88, len(curves)))
        handles = []
        for (k_g, curve), colour in zip(curves, colours, strict=True):
            axes.fill_between(curve.age_s, curve.low, curve.high, facecolor=colour, alpha=0.3)
            handles += axes.plot(curve.age_s, curve.simulated, c=colour, lw=1.5, label=f"{k_g:g}")
            (solver,) = axes.plot(curve.age_s, curve.solver, "k:", linewidth=0.8, label="Solver")
        axes.set(xlim=(0, 1.05 * numbers.age_s.max()), ylim=(None, 1.3))
        shown = handles[:: len(handles) // 9 + 1]  # at most nine
        axes.legend(handles=[*shown, solver], title=f"$k_g$ {style.PER_SECOND}", title_fontsize=8)
