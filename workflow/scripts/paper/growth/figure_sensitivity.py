"""Figure 4 and Table III under each choice that the paper leaves open."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import groups, published, table

_CAPTION = (
    "What the paper's unstated choices do. Colour gives the cap at birth (0 is the paused start), "
    "and line style the cap after a rescue. The top row has the solver's hazard against age at the "
    "points of Figure 4. The bottom row has three ways to estimate the catastrophe frequency at "
    "the points of Table III, with its published simulated column as black points. The long-time "
    "hazard is the same from every start, and so is drawn once, in black."
)


def run(job: Job) -> None:
    numbers = table(job, "sensitivity")
    colours = dict(zip(numbers.initial_cap.unique(), style.COLOURS, strict=False))
    dashes = dict(zip(numbers.rescue_cap.unique(), ("-", "--", ":"), strict=False))

    def lines(axes: Axes, panel: pd.DataFrame, x: str, colour: str | None = None) -> None:
        for (cap, rescue_cap), curve in groups(panel, ["initial_cap", "rescue_cap"]):
            axes.semilogy(curve[x], curve.value, dashes[rescue_cap], c=colour or colours[cap], lw=1)

    with published(job, numbers, _CAPTION, width=style.PAGE_WIDTH, height=4.7) as figure:
        upper, lower = figure.subfigures(2, 1, squeeze=False)[:, 0]
        ageing = groups(numbers[numbers.estimator == "hazard_at_age"], ["n_star", "r"])
        row = upper.subplots(1, len(ageing), sharey=True, squeeze=False)[0]
        for index, (axes, ((n_star, _), panel)) in enumerate(zip(row, ageing, strict=True)):
            lines(axes, panel, "age_s")
            axes.set(xscale="log", xlabel=style.AGE_LABEL, ylim=(1e-5, 10))
            axes.set_xticks([1, 10, 100, 1000], ["1", "10", "100", "1000"])
            style.panel_title(axes, index, f"$n^*={n_star}$")
        row[0].set_ylabel(rf"$\nu_c$ {style.PER_SECOND}")

        estimators = groups(numbers[numbers.part == "table_3"], "estimator")
        row = lower.subplots(1, len(estimators), sharey=True)
        for index, (axes, (estimator, panel)) in enumerate(zip(row, estimators, strict=True)):
            if estimator == "steady_hazard":
                lines(axes, panel.drop_duplicates(["k_g", "rescue_cap"]), "k_g", "black")
            else:
                lines(axes, panel, "k_g")
            printed = panel.drop_duplicates("k_g")
            axes.errorbar(printed.k_g, printed.published, printed.published_error, fmt="ko", lw=0.7)
            axes.set_xlabel(style.GROWTH_LABEL)
            style.panel_title(axes, len(ageing) + index, wording.ESTIMATORS[estimator].capitalize())
        row[0].set_ylabel(rf"$\nu_c$ {style.PER_SECOND}")

        keys = [Line2D([], [], c=c, label=f"initial cap {cap}") for cap, c in colours.items()]
        keys += [Line2D([], [], c="k", ls=d, label=f"rescue cap {n}") for n, d in dashes.items()]
        lower.legend(handles=keys, loc="outside lower center", ncols=6)
