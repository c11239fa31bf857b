"""Each replicate drawn apart, as in the SuperPlots of Lord et al. (2020)."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from mtcat.plotting import style

CAPTION = (
    "In the last panel, dots are lifetimes (hollow if censored), and large marks are the "
    "replicates' medians."
)
MOST_GROUPS = 12
_MOST_IN_THE_KEY = 12


def draw_replicates(axes: Axes, record: dict[str, Any]) -> None:
    groups, plotted = record["groups"][:MOST_GROUPS], record["plotted"][:MOST_GROUPS]
    labels = list(dict.fromkeys(own["replicate"] for g in groups for own in g["replicates"]))
    random = np.random.default_rng(0)
    for place, (group, curves) in enumerate(zip(groups, plotted, strict=True)):
        width = 0.8 / len(group["replicates"])
        for rank, (own, dots) in enumerate(
            zip(group["replicates"], curves["replicates"], strict=True)
        ):
            look = _look(labels.index(own["replicate"]))
            middle = place - 0.4 + (rank + 0.5) * width
            ages, censored = np.array(dots["ages"]), np.array(dots["censored"], bool)
            across = middle + 0.35 * width * random.uniform(-1, 1, len(ages))
            small = {
                "color": look["color"],
                "markersize": 1.8,
                "alpha": 0.45,
                "markeredgewidth": 0.4,
            }
            axes.plot(across[~censored], ages[~censored], "o", **small)
            axes.plot(across[censored], ages[censored], "o", markerfacecolor="none", **small)
            if own["median_lifetime_s"] is not None:
                axes.plot(middle, own["median_lifetime_s"], **look)

    room, names = max(100 // len(groups), 8), []
    for group in groups:
        names.append(
            "\n".join(textwrap.fill(part, room) for part in group["name"][:60].split(", "))
        )
    axes.set_xticks(range(len(groups)), [style.plain(name) for name in names], size=7)
    axes.set(ylabel="Lifetime (s)", xlim=(-0.6, len(groups) - 0.4), ylim=(0, None))
    keys = [
        Line2D([], [], label=style.plain(label[:24]), **_look(index))
        for index, label in enumerate(labels[:_MOST_IN_THE_KEY])
    ]
    title = "Replicate" if len(labels) <= _MOST_IN_THE_KEY else "The first replicates"
    axes.legend(
        handles=keys, title=title, title_fontsize=7.5, loc="upper left", bbox_to_anchor=(1, 1)
    )


def _look(index: int) -> dict[str, Any]:
    """Backwards, since the panels above give the first colours and markers to the groups."""
    turns, place = divmod(index, len(style.COLOURS))
    place = len(style.COLOURS) - 1 - place
    return {
        "color": style.COLOURS[place],
        "marker": style.MARKERS[(place + turns) % len(style.MARKERS)],
        "markersize": 6,
        "markeredgecolor": "black",
        "linestyle": "",
    }
