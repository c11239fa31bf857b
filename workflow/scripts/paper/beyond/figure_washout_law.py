"""The delay after washout against √(2 T / k_g): where the law holds, and where it fails."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table

_VARIED = {
    "velocity_nm_s": "Velocity (nm/s)",
    "r": f"Hydrolysis $r$ {style.PER_SECOND}",
    "rescue": f"Rescue {style.SYMBOLS['rescue']} {style.PER_SECOND}",
    "switch_age": "Age at washout (s)",
}


def run(job: Job) -> None:
    cases, curves = table(job, "washout_law"), table(job, "washout_law_curves")
    usual, measured = first_row(cases), table(job, "duellberg").mean_delay_s.iloc[0]
    caption = (
        "The delay D after washout against the law √(2 T / k_g), where T is the life that would "
        "have remained. D and T are simulated separately, under the net conversion, and each n* "
        "has the r that fits Gardner's lifetimes. (a) Washout at age "
        f"{usual['switch_age']:g} s, at {usual['velocity_nm_s']:g} nm/s and with "
        f"{wording.parameters(usual, 'rescue')}. The arrow is the mean delay that Duellberg et al. "
        "measured. (b to e) The median of D over the law's, when one of those values is "
        "changed. The grey band is within 10% of the law, and bars are one standard error."
    )
    colours = dict(zip(cases.n_star.unique(), style.COLOURS, strict=False))
    numbers = pd.concat([cases, curves])
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=2.9) as figure:
        panels = figure.subplot_mosaic("abc;ade", width_ratios=[1.6, 1, 1])
        first, *others = (panels[letter] for letter in "abcde")
        handles = []
        for n_star, curve in groups(curves, "n_star"):
            colour = colours[n_star]
            first.plot(curve.delay_s, curve.survival, color=colour)
            first.plot(curve.predicted_delay_s, curve.survival, "--", color=colour)
            handles.append(Line2D([], [], color=colour, label=f"$n^*={n_star:g}$"))
        first.annotate("", (measured, 0), (measured, 0.2), arrowprops={"arrowstyle": "->"})
        first.set(xlabel="Time since washout (s)", ylabel="Share surviving")
        first.set(xlim=(0, None), ylim=(0, 1.03))
        style.panel_title(first, 0, "")

        for index, (axes, name) in enumerate(zip(others, _VARIED, strict=True), 1):
            axes.sharey(others[0])
            _draw_ratios(axes, cases[cases.varied == name], name, colours)
            if index in (1, 3):
                axes.set_ylabel("Simulated / law")
            style.panel_title(axes, index, "")
        handles.append(Line2D([], [], color="black", label="Simulated $D$"))
        handles.append(Line2D([], [], color="black", linestyle="--", label=r"$\sqrt{2T/k_g}$"))
        figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))


def _draw_ratios(axes: Axes, cases: pd.DataFrame, name: str, colours: dict[int, str]) -> None:
    axes.axhspan(0.9, 1.1, color="#E8E8E8", linewidth=0)
    axes.axhline(1, color=style.GREY, linewidth=0.6)
    for n_star, own in groups(cases, "n_star"):
        axes.errorbar(
            own[name], own.median_ratio, own.median_ratio_error, fmt="o-", color=colours[n_star]
        )
    axes.set(xlabel=_VARIED[name], xscale="log")
    if name in ("velocity_nm_s", "switch_age"):
        axes.set_xticks(cases[name].unique(), [f"{value:g}" for value in cases[name].unique()])
    axes.minorticks_off()
