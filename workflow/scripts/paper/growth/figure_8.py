"""Figure 8: the paper's two approximations beside simulation and solver."""

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import draw_plateaus, first_row, published, table

_CURVES = {
    "equilibrium": ("Equilibrium model", "--", style.VERMILION),
    "quasi_equilibrium": ("Quasi-equilibrium model", "-.", style.GREEN),
    "solver": ("Solver", "-", style.BLUE),
}


def run(job: Job) -> None:
    chosen = f"n_star == {job.settings['n_star']}"
    points, curves = (
        table(job, role).query(chosen).astype({"k_g": float})
        for role in ("points", "growth_curves")
    )
    numbers = curves[["k_g", "solver", "quasi_equilibrium", "equilibrium"]].merge(
        points[["k_g", "plateau_hazard", "plateau_error", "plateau_reached"]], how="left"
    )
    caption = (
        "The paper's two approximations to the long-time catastrophe frequency, beside the full "
        f"model, for {wording.parameters(first_row(curves), 'n_star', 'r', 'k_h', 'rescue')}. "
        "Error bars, of one standard error, can be smaller than the symbols."
    ) + wording.no_plateau("A hollow symbol", points.plateau_note)
    with published(job, numbers, caption) as figure:
        axes = figure.add_subplot(xlabel=style.GROWTH_LABEL, ylabel=style.HAZARD_LABEL)
        for column, (label, dashes, colour) in _CURVES.items():
            axes.semilogy(curves.k_g, curves[column], dashes, color=colour, label=label)
        draw_plateaus(axes, points, "k_g", "Simulation", color=style.BLUE, marker="o")
        axes.legend(title=f"$n^*={job.settings['n_star']}$", title_fontsize=8, alignment="left")
