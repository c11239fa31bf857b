"""Figure 2: the flat microtubule."""

import pandas as pd

from mtcat.plotting.style import GREY, VERMILION
from mtcat.project.job import Job
from scripts.figures.drawing import published
from scripts.paper.protofilament.dimers import draw_dimers

# An illustration, not a simulated state.
_PROTOFILAMENTS = [
    "DDDDDDDDDTTTT",
    "DDDDDDDTDDTTTTT",
    "DDDDDDDDDDTT",
    "DDDDDDDDDDD",
    "DDDDDDDDTTTTTT",
    "DDDDDDDDDDDTT",
    "DDDDDDDDTTTD",
    "DDDDDDTTDDTTTT",
    "DDDDDDDDDDDDT",
    "DDDDDDDDDDDD",
    "DDDDDDDDDTTTTTT",
    "DDDDDDDDDDTTT",
    "DDDDDDDTDDDTTT",
]
_CAPTION = (
    "The model's microtubule, drawn with 13 protofilaments. They lie side by side but do not "
    "interact. Its life ends the first time that n* of them are catastrophed at once; a paused one "
    "does not count. This one, an illustration, has just ended if n* = 2."
)


def _state(dimers: str) -> str:
    if dimers.endswith("T"):
        return f"cap of {len(dimers) - len(dimers.rstrip('T'))}"
    return "paused" if dimers.endswith("TD") else "catastrophed"


def run(job: Job) -> None:
    states = [_state(dimers) for dimers in _PROTOFILAMENTS]
    numbers = pd.DataFrame({"dimers": _PROTOFILAMENTS, "state": states})
    with published(job, numbers, _CAPTION, height=2.25) as figure:
        axes = figure.add_subplot(xlim=(-1.3, 20.3), ylim=(-12.7, 0.7), aspect=1)
        axes.set_axis_off()
        for row, (dimers, state) in enumerate(zip(_PROTOFILAMENTS, states, strict=True)):
            axes.text(-0.3, -row, str(row + 1), ha="right", va="center", size=7, color=GREY)
            draw_dimers(axes, dimers, 0, -row)
            colour = {"catastrophed": VERMILION, "paused": "black"}.get(state, GREY)
            weight = "normal" if colour == GREY else "bold"
            axes.text(15.6, -row, state, va="center", size=8, color=colour, weight=weight)
