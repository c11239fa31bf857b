"""Figure 3: a protofilament's catastrophe frequency against k_g."""

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table

_DASHES = ("--", ":")


def run(job: Job) -> None:
    numbers = table(job, "protofilament")
    shared, fitted_from = first_row(numbers), numbers.dropna().k_g.min()
    caption = (
        "Long-time catastrophe frequency of one protofilament, from the master equation, without "
        f"and with rescue, for {wording.parameters(shared, 'r', 'k_h')}. The inset has the whole "
        f"range on logarithmic axes, and the power laws fitted from k_g = {fitted_from:.3g} s⁻¹ up."
    )
    with published(job, numbers, caption) as figure:
        axes = figure.add_subplot(
            xlabel=style.GROWTH_LABEL,
            ylabel=rf"Protofilament frequency $\nu\prime_{{\!\!c}}$ {style.PER_SECOND}",
        )
        small = style.inset(axes, (0.42, 0.3, 0.55, 0.66))
        for index, (rescue, case) in enumerate(groups(numbers, "rescue")):
            colour, marker, dashes = style.COLOURS[index], style.MARKERS[index], _DASHES[index]
            label = rf"$\nu\prime_{{\!\!r}}={rescue:g}$ s$^{{-1}}$" if rescue else "No rescue"
            axes.plot(case.k_g, case.frequency, color=colour, marker=marker, lw=0.6, label=label)
            small.plot(case.k_g, case.frequency, marker, color=colour, ms=2, mfc="none", mew=0.4)
            slope = f"slope {wording.fixed(case.slope.iloc[0], 3)}"
            small.plot(case.k_g, case.fitted, dashes, color=colour, linewidth=1.4, label=slope)
        axes.set(xlim=(0, min(12 * shared["k_h"], numbers.k_g.max())), ylim=(0, None))
        axes.legend(loc="upper left", bbox_to_anchor=(0.06, 1), handletextpad=0.3, handlelength=1.2)
        small.legend(loc="lower left", fontsize=7)
