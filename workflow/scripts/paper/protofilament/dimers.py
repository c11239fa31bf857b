"""Rows of dimers, for the two schematics."""

from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch

from mtcat.plotting.style import BLUE

_FILL = {"T": BLUE, "D": "#DDDDDD"}
_INK = {"T": "white", "D": "#444444"}


def draw_dimers(axes: Axes, dimers: str, x: float, y: float, size: float = 7) -> None:
    """T is a GTP dimer and D a GDP dimer. Each is one unit wide, and the tip is on the right."""
    for place, kind in enumerate(dimers):
        box = FancyBboxPatch(
            (x + place + 0.16, y - 0.26),
            0.68,
            0.52,
            boxstyle="round,pad=0.13",
            facecolor=_FILL[kind],
            edgecolor="#444444",
            linewidth=0.4,
        )
        axes.add_patch(box)
        axes.text(
            x + place + 0.5, y - 0.04, kind, ha="center", va="center", size=size, color=_INK[kind]
        )
