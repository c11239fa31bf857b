"""Figures 5 and 6: long-time hazard against k_g for one n*, with Drechsel's points."""

import pandas as pd

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import draw_plateaus, first_row, published, table

_DIGITISED = "The user digitised Drechsel et al.'s points; a velocity takes the paper's conversion."
_ABSENT = "Drechsel et al.'s measurements are absent: mtcat does not have them."


def run(job: Job) -> None:
    n_star = job.settings["n_star"]
    points, curves = (
        table(job, role).query(f"n_star == {n_star}") for role in ("points", "growth_curves")
    )
    measured = table(job, "rate_points").query("dataset == 'drechsel'")
    shared, last = first_row(curves), first_row(curves.tail(1))
    ends = curves.k_g.iloc[[len(curves) // 3, -1]]
    guide = pd.DataFrame(
        {"k_g": ends, "guide": 0.6 * last["solver"] * (ends / last["k_g"]) ** -n_star}
    )
    parts = {
        "simulation": points[["k_g", "plateau_hazard", "plateau_error", "plateau_reached"]],
        "theory": curves[["k_g", "solver", "fhl"]],
        "guide": guide,
        "drechsel": measured[["k_g", "frequency", "error"]],
    }
    numbers = pd.concat([part.assign(series=name) for name, part in parts.items() if len(part)])
    caption = (
        "Long-time catastrophe frequency against growth rate, for "
        f"{wording.parameters(shared, 'n_star', 'r', 'k_h', 'rescue')}. Error bars are one "
        f"standard error.{wording.no_plateau('A hollow symbol', points.plateau_note)} "
        f"The FHL curve is Eq. 11 with r′δx = {shared['fhl_r']:g} s⁻¹ and this k_h. "
        f"The inset is logarithmic, with a guide of slope −{n_star}. "
        + (_DIGITISED if len(measured) else _ABSENT)
    )
    with published(job, numbers.set_index("series").reset_index(), caption, height=3.0) as figure:
        axes = figure.add_subplot(xlabel=style.GROWTH_LABEL, ylabel=style.HAZARD_LABEL)
        small = style.inset(axes, (0.56, 0.52, 0.41, 0.45))
        for panel, size in ((axes, 3.5), (small, 2.2)):
            panel.plot(curves.k_g, curves.solver, color=style.BLUE, label="Solver")
            draw_plateaus(
                panel, points, "k_g", "Simulation", color=style.BLUE, marker="o", markersize=size
            )
            if len(measured):
                k_g, frequency, error = measured.k_g, measured.frequency, measured.error
                panel.plot(k_g, frequency, "ks", markersize=size, label="Drechsel et al.")
                panel.vlines(k_g, frequency - error, frequency + error, "black", linewidth=0.6)
        axes.plot(curves.k_g, curves.fhl, "--", color=style.VERMILION, label="FHL model (Eq. 11)")
        highest = pd.concat([curves.solver, points.plateau_hazard, measured.frequency]).max()
        axes.set(xlim=(0, None), ylim=(0, 1.3 * highest))
        (line,) = small.plot(guide.k_g, guide.guide, "k:", label=f"slope −{n_star}")
        small.legend(handles=[line], loc="lower left", fontsize=7, handlelength=1.3)
        style.plain_log_ticks(small.xaxis)
        style.plain_log_ticks(small.yaxis, at=(1, 3))
        if not len(measured):
            axes.set_title(
                "Drechsel et al.'s points are absent", color=style.GREY, size=8, loc="right"
            )
        axes.set_title(f"$n^*={n_star}$", loc="left")
        handles, labels = axes.get_legend_handles_labels()
        columns = 2 if len(labels) > 3 else 3
        figure.legend(handles, labels, loc="outside lower center", ncols=columns, columnspacing=1.2)
