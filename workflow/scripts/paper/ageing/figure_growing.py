"""How many protofilaments are growing, against age, at the points of Figure 4."""

from itertools import cycle

from matplotlib.lines import Line2D

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table

_PANELS = {"mean_growing": "Mean number growing", "share_none_growing": "Share with none growing"}


def run(job: Job) -> None:
    numbers = table(job, "growing")
    shared = first_row(numbers)
    caption = (
        f"How many of the {shared['protofilaments']:g} protofilaments grow: (a) the mean among the "
        "microtubules that are still alive, and (b) the share of those in which none grows. The "
        f"points are Figure 4's, with {wording.parameters(shared, 'k_g', 'k_h', 'rescue')}. "
        "With the paper's conversion, one growing protofilament (grey line) adds the dimers of a "
        f"whole microtubule. Each curve follows at least {numbers['count'].min():,} microtubules "
        "until few are left, and its band is one standard error."
    )
    dashes = dict(zip(numbers.initial_cap.unique(), ("-", "--"), strict=False))
    points = list(zip(groups(numbers, ["n_star", "r"]), cycle(style.COLOURS)))
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=2.5) as figure:
        panels = figure.subplots(1, 2, sharex=True, squeeze=False)[0]
        for index, (axes, (column, title)) in enumerate(zip(panels, _PANELS.items(), strict=True)):
            for (_, point), colour in points:
                for cap, curve in groups(point, "initial_cap"):
                    ages, mean, error = curve.age_s, curve[column], curve[f"{column}_error"]
                    axes.fill_between(ages, mean - error, mean + error, fc=colour, alpha=0.25)
                    axes.plot(ages, mean, dashes[cap], color=colour)
            axes.set(xscale="log", xlabel=style.AGE_LABEL, ylabel=title)
            axes.margins(x=0)
            style.panel_title(axes, index, "")
        panels[0].set(yscale="log", ylim=(0.01, 1.3 * shared["protofilaments"]))
        ticks = [0.01, 0.1, 1, shared["protofilaments"]]
        panels[0].set_yticks(ticks, [f"{tick:g}" for tick in ticks])
        panels[0].axhline(1, color=style.GREY, linewidth=0.6, zorder=0)
        panels[1].set_ylim(0, 1)
        handles = [Line2D([], [], color=c, label=f"$n^*={key[0]}$") for (key, _), c in points]
        handles += [
            Line2D([], [], color="k", ls=line, label=wording.start(cap).capitalize())
            for cap, line in dashes.items()
        ]
        figure.legend(handles=handles, loc="outside right center")
