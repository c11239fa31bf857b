"""The likelihood of Gardner's data over (r, k_h)."""

from matplotlib.colors import BoundaryNorm

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, published, table

# Half of χ² with two degrees of freedom is exponential: 3.0 bounds the joint 95% region.
_LEVELS = [0, 3, 10, 30, 100, 300]


def run(job: Job) -> None:
    numbers = table(job, "likelihood_map")
    best = first_row(numbers.nsmallest(1, "loss"))
    marked = job.settings["marked"]
    caption = (
        "The likelihood of Gardner et al.'s lifetimes: the loss against this grid's best point, "
        f"the cross at r = {best['r']:.2g} s⁻¹ and k_h = {best['k_h']:.3g} s⁻¹. "
        f"Here {wording.parameters(best, 'n_star', 'k_g', 'rescue')}, with protofilaments "
        f"{wording.start(best['initial_cap'])}. "
        "The lightest shade is the joint 95% region, if the grid holds the maximum."
    )
    if marked:
        caption += " The circle is Figure 4's point."
    if numbers.loss.isna().any():
        caption += " The map is blank where the solver missed its tolerance."
    grid = numbers.pivot(index="k_h", columns="r", values="loss")
    with published(job, numbers, caption, height=2.7) as figure:
        axes = figure.add_subplot(
            xscale="log", xlabel=f"$r$ {style.PER_SECOND}", ylabel=f"$k_h$ {style.PER_SECOND}"
        )
        shades = BoundaryNorm(_LEVELS, 256, extend="max")
        filled = axes.contourf(
            grid.columns, grid.index, grid, _LEVELS, norm=shades, cmap="Blues", extend="max"
        )
        figure.colorbar(filled, label="Loss of log-likelihood").ax.tick_params(direction="out")
        axes.plot(best["r"], best["k_h"], "k+", markersize=6)
        for point in marked:
            axes.scatter(point["r"], point["k_h"], s=25, color=style.VERMILION, facecolor="none")
        axes.tick_params(which="both", direction="out", top=False, right=False)
