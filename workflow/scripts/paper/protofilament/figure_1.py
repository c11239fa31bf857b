"""Figure 1: the events of one protofilament."""

import pandas as pd

from mtcat.project.job import Job
from scripts.figures.drawing import published
from scripts.paper.protofilament.dimers import draw_dimers

_EVENTS = [
    ("Growth", "$k_g$", "DDTTT", "DDTTTT"),
    ("Vectorial hydrolysis", "$k_h^*$", "DDTTT", "DDDTT"),
    ("Detachment", "$k_d$", "DDTTT", "DDTT"),
    ("Spontaneous hydrolysis", "$r$", "DDTTT", "DDTDT"),
    ("Pause", "$r$", "DDTTT", "DDTTD"),
    ("Catastrophe", "$r+k_h^*$", "DDDDT", "DDDDD"),
    ("Rescue", r"$\nu\prime_{\!\!r}$", "DDDDD", "DDDDDT"),
]
_CAPTION = (
    "What can happen to one protofilament, and at what rate. T is a GTP dimer and D a GDP dimer; "
    "the cap is the run of T at the tip, on the right. Vectorial hydrolysis and detachment both "
    "shorten the cap by one, so only their sum k_h = k_h* + k_d matters, and a last T is lost at "
    "the rate r + k_h, by hydrolysis as drawn or by detachment. That is a catastrophe. Hydrolysis "
    "of the tip of a longer cap is a pause, which also waits for rescue but does not count towards "
    "n*."
)


def run(job: Job) -> None:
    events = pd.DataFrame(_EVENTS, columns=["event", "rate", "before", "after"])
    with published(job, events, _CAPTION, height=2.0) as figure:
        axes = figure.add_subplot(xlim=(-8.6, 14.3), ylim=(-9.8, 1.1), aspect=1.12)
        axes.set_axis_off()
        for row, (event, rate, before, after) in enumerate(_EVENTS):
            y = -1.5 * row
            axes.text(-8.5, y, event, va="center", size=8)
            draw_dimers(axes, before, 0, y)
            arrow = {"arrowstyle": "-|>", "color": "black", "linewidth": 0.6, "mutation_scale": 7}
            axes.annotate("", (8.1, y - 0.15), (5.1, y - 0.15), arrowprops=arrow)
            axes.text(6.5, y + 0.17, rate, ha="center", size=8)
            draw_dimers(axes, after, 8.2, y)
