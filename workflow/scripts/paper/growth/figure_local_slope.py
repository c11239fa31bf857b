"""How slowly the hazard comes to fall as k_g^(−n*)."""

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table


def run(job: Job) -> None:
    numbers = table(job, "local_slope")
    shared, curves = first_row(numbers), groups(numbers, "n_star")
    chords = wording.listed(
        f"{wording.fixed(curve.plotted_slope.iloc[0], 2)} (n* = {n_star})"
        for n_star, curve in curves
    )
    caption = (
        "The approach to the power law: (a) the long-time frequency and (b) its local slope, with "
        f"−n* dotted, for {wording.parameters(shared, 'r', 'k_h', 'rescue')}. The shading is the "
        f"range of Figures 5 and 6, over which the mean slope is {chords}."
    )
    with published(job, numbers, caption, height=3.9) as figure:
        top, bottom = figure.subplots(2, 1, sharex=True)
        for (n_star, curve), dashes in zip(curves, ("-", "--"), strict=False):
            top.loglog(curve.k_g, curve.steady_hazard, dashes, label=f"$n^*={n_star}$")
            (line,) = bottom.plot(curve.k_g, curve.slope, dashes)
            bottom.axhline(-n_star, color=line.get_color(), linestyle=":", linewidth=0.8)
        for index, (axes, title) in enumerate([(top, "Frequency"), (bottom, "Local slope")]):
            axes.axvspan(shared["plotted_from"], shared["plotted_to"], color="#E8E8E8", zorder=0)
            style.panel_title(axes, index, title)
        top.set_ylabel(rf"$\nu_c$ {style.PER_SECOND}")
        top.legend()
        bottom.set(xlabel=style.GROWTH_LABEL, ylabel=r"$\mathrm{d}\ln\nu_c\,/\,\mathrm{d}\ln k_g$")
