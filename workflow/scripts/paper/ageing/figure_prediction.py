"""Gardner's other concentrations, predicted from the fit to one."""

import math

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table
from scripts.names import with_micro

_DASHES = ("-", "--", "-.", ":")


def run(job: Job) -> None:
    numbers = table(job, "prediction")
    panels = groups(numbers, "column")
    fitted = numbers[numbers.was_fitted & (numbers.series == "model")]
    critical = job.settings["critical_uM"]
    caption = (
        "Survival at each of Gardner et al.'s concentrations. Only the lifetimes at "
        f"{with_micro(str(fitted.column.iloc[0]))} were fitted; the lines are the best fit for "
        "each set of free rates, with protofilaments "
        f"{wording.start(fitted.initial_cap.iloc[0])}. The other panels are predictions, on the "
        "assumption that k_g is proportional to the concentration"
        f"{f' minus {critical:g} µM' if critical else ''} and that the other rates stay the same. "
        "Measurements have 95% bands, and p tests each line against them."
    )
    rows = math.ceil((len(panels) + 1) / 3)
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=1.9 * rows) as figure:
        for index, (column, panel) in enumerate(panels):
            axes = figure.add_subplot(rows, 3, index + 1, xlabel=style.AGE_LABEL, ylabel="Survival")
            measured, modelled = (panel[panel.series == name] for name in ("measured", "model"))
            axes.fill_between(measured.age_s, measured.low, measured.high, facecolor="#CCCCCC")
            axes.plot(measured.age_s, measured.survival, "k.", markersize=3, label="Gardner et al.")
            looks = zip(groups(modelled, "free"), style.COLOURS, _DASHES, strict=False)
            for line, ((free, curve), colour, dashes) in enumerate(looks):
                shared = first_row(curve)
                label = f"$n^*={shared['n_star']:g}$; {style.free_symbols(free)} free"
                axes.plot(curve.age_s, curve.survival, dashes, color=colour, label=label)
                p, place = style.p_label(shared["p_value"]), (0.95, 0.87 - 0.12 * line)
                axes.annotate(p, place, xycoords="axes fraction", color=colour, ha="right", size=8)
            role = "fitted" if shared["was_fitted"] else "predicted"
            name = style.plain(with_micro(str(column)))
            style.panel_title(axes, index, f"{name}, $k_g={shared['k_g']:.3g}$ s$^{{-1}}$, {role}")
            axes.set(xlim=(0, measured.age_s.max()), ylim=(0, 1.03))
        key = figure.add_subplot(rows, 3, len(panels) + 1)
        key.set_axis_off()
        key.legend(*axes.get_legend_handles_labels(), loc="center", fontsize=8.5)
