"""Perturbation theory against the master equation, across k_g = k_h."""

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table

_CASES = {"rescue": ("", style.VERMILION), "no rescue": ("_no_rescue", style.BLUE)}
_CAPTION = (
    "A protofilament's long-time catastrophe frequency: the master equation against the paper's "
    "first-order forms, which diverge at k_g = k_h (grey line). With rescue they are Eq. 13 on the "
    "left and Eq. 10 on the right. Without rescue the paper has Eq. 14, for the right side alone. "
)


def run(job: Job) -> None:
    numbers = table(job, "perturbation")
    panels = groups(numbers, ["r", "k_h"])
    rates = "; ".join(
        f"({'ab'[i]}) {wording.parameters(first_row(panel), 'r', 'k_h')}"
        for i, (_, panel) in enumerate(panels)
    )
    caption = f"{_CAPTION}{rates}."
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=2.7) as figure:
        for index, ((r, k_h), panel) in enumerate(panels):
            axes = figure.add_subplot(1, len(panels), index + 1, xscale="log", yscale="log")
            style.panel_title(axes, index, f"$r/k_h={r / k_h:.3g}$")
            axes.axvline(k_h, color="#BBBBBB", linewidth=0.6)
            curves = panel.set_index("k_g")
            for case, (suffix, colour) in _CASES.items():
                axes.plot(curves[f"exact{suffix}"], color=colour, label=f"Master equation, {case}")
                first_order = curves[f"first_order{suffix}"]
                axes.plot(first_order.loc[:k_h], "--", color=colour)
                axes.plot(first_order.loc[k_h:], "--", color=colour, label=f"First order, {case}")
            axes.set(xlabel=style.GROWTH_LABEL, ylabel=rf"$\nu\prime_{{\!\!c}}$ {style.PER_SECOND}")
            axes.set_ylim(panel.exact_no_rescue.min() / 2, 8 * (r + k_h))
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)
