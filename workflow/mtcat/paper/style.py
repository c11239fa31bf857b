"""One look for every figure, and files whose bytes depend on nothing but their content."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

COLUMN_WIDTH = 3.375  # inches, as in Physical Review
PAGE_WIDTH = 7.0

# Okabe and Ito's palette, which stays distinct under colour blindness.
BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY = COLOURS = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#E69F00",
    "#56B4E9",
)
GREY = "#666666"
MARKERS = ("o", "s", "^", "D", "v", "P")

SYMBOLS = {
    "n_star": "$n^*$",
    "k_g": "$k_g$",
    "r": "$r$",
    "k_h": "$k_h$",
    "rescue": r"$\nu_r'$",
    "initial_cap": "initial cap",
    "rescue_cap": "rescue cap",
    "protofilaments": "protofilaments",
}
PER_SECOND = "(s$^{-1}$)"

_SETTINGS: dict[Any, Any] = {
    "font.family": "STIXGeneral",  # shipped with Matplotlib, so the same everywhere
    "mathtext.fontset": "stix",
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.linewidth": 0.6,
    "axes.formatter.use_mathtext": True,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "xtick.direction": "in",
    "ytick.direction": "in",
    "xtick.top": True,
    "ytick.right": True,
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "legend.labelspacing": 0.3,
    "lines.linewidth": 1.1,
    "lines.markersize": 3.5,
    "lines.markeredgewidth": 0.7,
    "figure.constrained_layout.use": True,
    "pdf.fonttype": 42,
    "savefig.dpi": 300,
}


def plain(text: str) -> str:
    """A user's text as a label: Matplotlib would read $…$ as mathematics and hide _names."""
    escaped = text.replace("$", r"\$")
    return f" {escaped}" if escaped.startswith("_") else escaped


@contextmanager
def journal_figure(
    *paths: Path, width: float = COLUMN_WIDTH, height: float = 2.6
) -> Iterator[Figure]:
    """A figure to draw on, saved on leaving to each path, in the format of its suffix."""
    with matplotlib.style.context(["default", _SETTINGS]):
        figure = Figure(figsize=(width, height))
        yield figure
        for path in paths:
            undated = {"CreationDate": None} if path.suffix.lower() == ".pdf" else None
            figure.savefig(path, metadata=undated)
            figure.set_layout_engine("none")  # later formats reuse the first one's layout
