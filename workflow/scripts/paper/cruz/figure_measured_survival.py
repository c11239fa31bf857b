"""Predicted against measured survival at each of Cruz's velocities."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table
from scripts.names import series_name

_COLUMNS = 5


def run(job: Job) -> None:
    numbers = table(job, "measured_survival")
    series = groups(numbers, "series")
    unfitted = first_row(numbers[numbers.curve == "predicted"])
    fits = [_worded(first_row(own[own.curve == "fitted"])) for _, own in series]
    caption = (
        f"Survival at each measured velocity, in the {len(series)} series of Cruz's that give "
        "single lifetimes. N counts those, and the band is the 95% interval. Coloured lines have "
        f"nothing fitted: {wording.parameters(unfitted, 'r', 'k_h', 'rescue')}, "
        f"{wording.start(unfitted['initial_cap'])}, and the paper's conversion. The dashed line is "
        f"the model's best fit to all of a series' velocities at once: {'; '.join(fits)}."
    )
    if numbers.survival.hasnans:
        caption += " A line breaks where the solver missed its tolerance."
    panels = groups(numbers, "life_table")
    rows = len(panels) // _COLUMNS + 1  # which leaves a place for the legend
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=1.55 * rows) as figure:
        for index, (_, panel) in enumerate(panels):
            axes = figure.add_subplot(rows, _COLUMNS, index + 1)
            _draw_panel(axes, panel)
        figure.supxlabel("Age (min)", size=9)
        figure.supylabel("Survival", size=9)
        key = figure.add_subplot(rows, _COLUMNS, len(panels) + 1)
        key.set_axis_off()
        key.legend(*axes.get_legend_handles_labels(), loc="center")


def _worded(fit: dict[str, Any]) -> str:
    rounded = fit | {name: float(f"{fit[name]:.2g}") for name in ("r", "k_h")}
    text = f"{wording.parameters(rounded, 'n_star', 'r', 'k_h')} for {series_name(fit['series'])}"
    return text if pd.isna(fit["warnings"]) else f"{text} ({fit['warnings']})"


def _draw_panel(axes: Axes, panel: pd.DataFrame) -> None:
    panel = panel.assign(minutes=panel.age_s / 60)
    measured, predicted, fitted = (
        panel[panel.curve == curve] for curve in ("measured", "predicted", "fitted")
    )
    axes.fill_between(measured.minutes, measured.low, measured.high, color="#D5D5D5", linewidth=0)
    axes.plot(measured.minutes, measured.survival, "k.", markersize=2, label="Measured", zorder=3)
    for n_star, curve in groups(predicted, "n_star"):
        colour = style.COLOURS[int(n_star - 1) % len(style.COLOURS)]
        axes.plot(curve.minutes, curve.survival, color=colour, lw=0.9, label=f"$n^*={n_star:g}$")
    axes.plot(fitted.minutes, fitted.survival, "k--", linewidth=0.8, label="Best fit")
    shared = first_row(measured)
    title = f"{series_name(shared['series'])}\n{shared['velocity_nm_s']:.1f} nm/s"
    axes.set_title(f"{title}, $N={shared['count']:g}$", size=8, pad=3)
    axes.set(xlim=(0, panel.minutes.max()), ylim=(0, 1.03), yticks=[0, 0.5, 1])
