"""1 / mean lifetime against k_g: Cruz's series, and the model with nothing fitted."""

from itertools import cycle

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table
from scripts.names import series_name

_PAPERS_SLOPE = -2
_DASHES = (":", "-", "-.", (0, (5, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2)))
_COLOURS = (style.ORANGE, style.BLUE, style.GREEN, style.PURPLE, style.SKY)


def run(job: Job) -> None:
    numbers = table(job, "measured_growth")
    mean = numbers.measured_mean_lifetime_s
    numbers = numbers.assign(
        measured=1 / mean,
        error=numbers.measured_error_s / mean**2,
        predicted=1 / numbers.predicted_mean_lifetime_s,
    )
    shared = first_row(numbers)
    points = numbers[numbers.n_star == shared["n_star"]]
    caption = (
        f"1 / mean lifetime against growth rate. Symbols are {len(points)} means in "
        f"{points.series.nunique()} series, measured by S. Cruz in the Brouhard lab; they are not "
        "the points of Drechsel et al. Error bars are one standard error, and are drawn only where "
        "the number of lifetimes is known. Black lines are the model's 1 / mean lifetime with "
        f"nothing fitted: {wording.parameters(shared, 'r', 'k_h', 'rescue')}, "
        f"{wording.start(shared['initial_cap'])}, and the paper's conversion from velocity. Which "
        "n* lies nearest depends on that start and those rates. The FHL curve is Eq. 11 with "
        f"r′δx = {shared['fhl_r']:g} s⁻¹ and this k_h. The grey guide has the slope that the paper "
        "reads from Drechsel et al.'s points."
    )
    if numbers.predicted.hasnans:
        caption += " A line breaks where the solver missed its tolerance."
    plotted = numbers[["series", "k_g", "n_star", "measured", "error", "predicted", "fhl"]]
    with published(job, plotted, caption, height=3.9) as figure:
        axes = figure.add_subplot(xscale="log", yscale="log", xlabel=style.GROWTH_LABEL)
        axes.set_ylabel(f"1 / mean lifetime {style.PER_SECOND}")
        looks = zip(groups(points, "series"), cycle(style.MARKERS), cycle(_COLOURS))
        for (series, own), marker, colour in looks:
            label = f"{series_name(series)}, {own.microscopy.iloc[0]}"
            axes.plot(own.k_g, own.measured, marker, color=colour, zorder=3, label=label)
            axes.vlines(own.k_g, own.measured - own.error, own.measured + own.error, colour, lw=0.7)
        curves = groups(numbers.sort_values(["n_star", "k_g"]), "n_star")
        for (n_star, curve), dashes in zip(curves, _DASHES, strict=False):
            label = f"Model, $n^*={n_star}$"
            axes.plot(curve.k_g, curve.predicted, "k", ls=dashes, linewidth=0.9, label=label)
        axes.plot(curve.k_g, curve.fhl, "--", color=style.VERMILION, label="FHL model (Eq. 11)")
        ends = points.k_g.min() * 1.1, points.k_g.min() * 2.2
        guide = [0.5 * points.measured.min() * (k_g / ends[1]) ** _PAPERS_SLOPE for k_g in ends]
        axes.plot(ends, guide, color="#999999", label=f"Slope {wording.number(_PAPERS_SLOPE)}")
        style.plain_log_ticks(axes.xaxis, at=(1, 2, 3, 5, 7))
        style.plain_log_ticks(axes.yaxis)
        figure.legend(loc="outside lower center", ncols=2)
