"""One look for every figure, and files whose bytes depend on nothing but their content."""

import logging
import warnings
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from string import ascii_lowercase
from typing import Any

import matplotlib.rcsetup
import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from mtcat.plotting.wording import NAMES, P_FLOOR, P_FLOOR_EXPONENT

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

SYMBOLS = NAMES | {"n_star": "$n^*$", "k_g": "$k_g$", "r": "$r$", "k_h": "$k_h$"}
SYMBOLS["rescue"] = r"$\nu\prime_{\!\!r}$"
SYMBOLS |= {f"{name}_after": f"{SYMBOLS[name]} after the switch" for name in ("k_g", "rescue")}
PER_SECOND = "(s$^{-1}$)"
GROWTH_LABEL = f"Growth rate $k_g$ {PER_SECOND}"
HAZARD_LABEL = rf"Catastrophe frequency $\nu_c$ {PER_SECOND}"
AGE_LABEL = "Age (s)"
UNDATED = {"CreationDate": None}
_UNDATED_BY_SUFFIX = {".pdf": UNDATED, ".svg": {"Date": None}}

_SETTINGS: dict[Any, Any] = {
    "font.family": "STIXGeneral",  # shipped with Matplotlib, so the same everywhere
    "mathtext.fontset": "stix",
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": matplotlib.rcsetup.cycler(color=COLOURS),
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
    "pdf.fonttype": 42,
    "svg.fonttype": "none",  # text stays text, so that it can be edited
    "svg.hashsalt": "mtcat",
    "savefig.dpi": 300,
}


def plain(text: str) -> str:
    """A user's text as a label: Matplotlib would read $…$ as mathematics and hide _names."""
    escaped = text.replace("$", r"\$")
    return f" {escaped}" if escaped.startswith("_") else escaped


class _AsWarning(logging.Handler):
    """Matplotlib only logs a missing font, or a missing character in a label with $…$ in it."""

    def emit(self, record: logging.LogRecord) -> None:
        warnings.warn(f"in a plot: {record.getMessage()}", stacklevel=1)


logging.getLogger("matplotlib").addHandler(_AsWarning(logging.WARNING))


def journal_style() -> AbstractContextManager[None]:
    """Overrides any matplotlibrc of the user's."""
    return matplotlib.style.context(["default", _SETTINGS])


@contextmanager
def journal_figure(
    *paths: Path, width: float = COLUMN_WIDTH, height: float = 2.6
) -> Iterator[Figure]:
    """A figure to draw on, saved on leaving to each path, in the format of its suffix."""
    with journal_style():
        figure = Figure(figsize=(width, height), layout="constrained")
        yield figure
        for path in paths:
            figure.savefig(path, metadata=_UNDATED_BY_SUFFIX.get(path.suffix.lower()))
            # Later formats reuse the first one's layout. With "none", each would be drawn twice.
            figure.set_layout_engine(None)


def plain_log_ticks(axis: Axis, at: Sequence[float] = (1, 2, 5)) -> None:
    """Labels such as 5, 10, 20, if a logarithmic axis spans only a decade or two."""
    low, high = axis.get_view_interval()
    if high > 100 * low:
        return
    axis.set_major_locator(LogLocator(subs=at))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def log_log(axes: Axes) -> None:
    """Call it after drawing, since the labels depend on the range."""
    axes.set(xscale="log", yscale="log")
    plain_log_ticks(axes.xaxis)
    plain_log_ticks(axes.yaxis)


def inset(axes: Axes, bounds: tuple[float, float, float, float]) -> Axes:
    """A log-log inset."""
    small = axes.inset_axes(bounds, xscale="log", yscale="log")
    small.tick_params(labelsize=7, pad=1.5)
    return small


def panel_title(axes: Axes, index: int, text: str) -> None:
    axes.set_title(f"({ascii_lowercase[index]}) {text}", loc="left", pad=3)


def free_symbols(free: str) -> str:
    """From the "r+k_h" of a fit's row."""
    return ", ".join(SYMBOLS[name] for name in free.split("+"))


def scientific(value: float) -> str:
    """Two figures, with a power of ten where one is needed."""
    mantissa, _, exponent = f"{float(f'{value:.2g}'):g}".partition("e")
    return rf"${mantissa}\times10^{{{int(exponent)}}}$" if exponent else mantissa


def p_label(p: float) -> str:
    return f"$p<10^{{{P_FLOOR_EXPONENT}}}$" if p < P_FLOOR else f"$p=$ {scientific(p)}"
