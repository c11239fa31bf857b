"""One fit on one page: data against model for each condition, then the profiles."""

import math
from string import ascii_lowercase
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mtcat.plotting import style, wording
from mtcat.plotting.sentences import with_interval

Record = dict[str, Any]

# Margins are fixed, in inches, since an automatic layout takes longer than all the drawing.
_TITLE, _ABOVE, _BELOW, _LEFT, _RIGHT = 0.3, 0.22, 0.42, 0.62, 0.08
_PROFILES = 1.9
_MOST_WIDE_ROWS = 3


def page_height(record: Record) -> float:
    """In inches."""
    abreast, height = _arrangement(record)
    rows = math.ceil(len(record["plotted"]) / abreast)
    return _TITLE + height * rows + (_PROFILES if record["profiles"] else 0)


def _arrangement(record: Record) -> tuple[int, float]:
    """How many groups stand in a row, and the row's height."""
    return (1, 2.2) if len(record["plotted"]) <= _MOST_WIDE_ROWS else (2, 1.5)


def draw_fit(figure: Figure, record: Record) -> None:
    """`record` is a fit's stored form, with its plotted numbers."""
    model, plotted, test = record["models"][0], record["plotted"], record["goodness"]
    page = page_height(record)
    figure.set_layout_engine(None)
    verdict = f", test of fit {style.p_label(test['p_value'])}" if test else ""
    net = ", net conversion" if "net" in record["conversions"] else ""
    figure.suptitle(
        f"$n^*={model['n_star']}$, {wording.start(model['initial_cap'])}{net}: "
        f"log-likelihood {wording.fixed(record['log_likelihood'])}{verdict}",
        size=9,
        x=0.44,  # clear of the legend
        y=1 - 0.08 / page,
    )

    def panel(column: int, columns: int, top: float, height: float) -> Axes:
        """`top` is in inches below the title."""
        width = figure.get_figwidth()
        return figure.add_axes(
            (
                column / columns + _LEFT / width,
                1 - (_TITLE + top + height - _BELOW) / page,
                1 / columns - (_LEFT + _RIGHT) / width,
                (height - _ABOVE - _BELOW) / page,
            )
        )

    abreast, height = _arrangement(record)
    for index, (condition, own) in enumerate(zip(plotted, record["models"], strict=True)):
        row, place = divmod(index, abreast)
        left, right = (
            panel(2 * place + side, 2 * abreast, row * height, height) for side in (0, 1)
        )
        title = style.plain(_shortened(condition["name"], 80 // abreast))
        if "rates" in condition:
            _draw_rates(left, right, condition)
        else:
            _draw_ages(left, right, condition)
            title += f", $k_g$ = {wording.number(own['k_g'])} s$^{{-1}}$"
        _title(left, f"({_letter(index)}) {title}" if len(plotted) > 1 else title, "left")
        if abreast > 1:
            for axes in (left, right):
                _make_compact(axes)
        if index == 0:
            lines, labels = left.get_legend_handles_labels()
            small = {"fontsize": 6.5, "labelspacing": 0.1} if len(labels) > 2 else {}
            figure.legend(lines, labels, loc="upper right", borderaxespad=0.1, **small)

    rates = record["estimate_keys"]
    for column, rate in enumerate(rates):
        axes = panel(column, max(len(rates), 2), page - _TITLE - _PROFILES, _PROFILES)
        if rate in record["separate"]:
            _draw_separate(axes, rate, record)
        else:
            _draw_profile(axes, rate, record)


def _shortened(name: str, most: int) -> str:
    """Keeps both ends, since groups' names often differ only in their last characters."""
    name = " ".join(name.split())
    return name if len(name) <= most else f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def _letter(index: int) -> str:
    turns, place = divmod(index, len(ascii_lowercase))
    return ascii_lowercase[place] * (turns + 1)


def _title(axes: Axes, text: str, where: Any = "center") -> None:
    # A given height saves Matplotlib from measuring every tick label to find one.
    axes.set_title(text, size=8, loc=where, y=1, pad=4)


def _make_compact(axes: Axes) -> None:
    for axis in (axes.xaxis, axes.yaxis):
        axis.label.set_fontsize(8)
        axis.labelpad = 2
    if axes.get_xscale() == "linear":
        axes.locator_params(nbins=4)


def _arrays(columns: Record) -> dict[str, np.ndarray]:
    return {name: np.array(values, dtype=float) for name, values in columns.items()}


def _draw_ages(left: Axes, right: Axes, condition: Record) -> None:
    survival, hazard, model = (_arrays(condition[part]) for part in ("survival", "hazard", "model"))
    entry = condition["entry"]
    ages, estimate, low, high = (
        np.append(first, survival[name])
        for first, name in ((entry, "ages"), (1, "estimate"), (1, "low"), (1, "high"))
    )
    if survival["binned"]:
        left.fill_between(ages, low, high, color="#CCCCCC", linewidth=0)
        left.plot(ages[1:], estimate[1:], "k.", label="Data, 95% band")
    else:
        left.fill_between(ages, low, high, color="#CCCCCC", linewidth=0, step="post")
        left.step(ages, estimate, "k", where="post", linewidth=0.7, label="Data, 95% band")
    for index, replicate in enumerate(map(_arrays, condition.get("replicates", []))):
        steps = np.append(entry, replicate["ages"]), np.append(1, replicate["estimate"])
        label = None if index else "Each replicate"
        left.step(*steps, where="post", color=style.BLUE, linewidth=0.35, label=label)
    left.plot(model["ages"], model["survival"], color=style.VERMILION, label="Model")
    if "rival" in condition:
        rival, label = _arrays(condition["rival"]), f"Best law: {condition['rival_label']}"
        left.plot(rival["ages"], rival["survival"], "--", color=style.GREEN, label=label)
        right.plot(rival["ages"], rival["hazard"], "--", color=style.GREEN)
    label = f"Survival from {wording.number(entry)} s" if entry else "Survival"
    left.set(xlabel=style.AGE_LABEL, ylabel=label, xlim=(0, ages[-1]), ylim=(0, 1.03))

    middle, rate = (hazard["age_from"] + hazard["age_to"]) / 2, hazard["estimate"]
    bars = [rate - hazard["low"], hazard["high"] - rate]
    right.errorbar(
        middle, rate, bars, hazard["age_to"] - middle, fmt="ko", markersize=2.5, elinewidth=0.5
    )
    right.plot(model["ages"], model["hazard"], color=style.VERMILION)
    top = 1.15 * max(hazard["high"].max(), np.nan_to_num(model["hazard"][-1]))
    right.set(
        xlabel=style.AGE_LABEL,
        ylabel=rf"Hazard $\nu_c$ {style.PER_SECOND}",
        xlim=(0, ages[-1]),
        ylim=(0, top),
    )


def _draw_rates(left: Axes, right: Axes, condition: Record) -> None:
    rates, model = condition["rates"], condition["model"]
    for axes in (left, right):
        axes.errorbar(
            rates["k_g"], rates["frequency"], rates["error"], fmt="ko", elinewidth=0.6, label="Data"
        )
        axes.plot(model["k_g"], model["frequency"], color=style.VERMILION, label="Model")
        axes.set(xlabel=style.GROWTH_LABEL, ylabel=rf"Frequency $\nu_c$ {style.PER_SECOND}")
    style.log_log(right)


def _draw_profile(axes: Axes, name: str, record: Record) -> None:
    values, losses = map(np.array, record["profiles"][name])
    low, high = record["intervals"][name]
    estimate, drop = record["estimates"][name], record["critical_drop"]
    axes.axvspan(low, high, color="#E8E8E8")
    axes.axhline(drop, color=style.GREY, linestyle=":", linewidth=0.8)
    # The root of the loss is nearly straight in the logarithm of the rate, so it joins the points.
    known = dict.fromkeys((low, high), drop) | dict(zip(values, losses, strict=True))
    nodes, heights = np.array(sorted(known.items())).T
    between = np.union1d(nodes, np.geomspace(nodes[0], nodes[-1], 200))
    joined = np.interp(np.log(between), np.log(nodes), np.sqrt(heights)) ** 2
    axes.plot(between, joined, color=style.BLUE, linewidth=0.8)
    axes.plot(values, losses, ".", color=style.BLUE)
    axes.set(
        xlabel=f"{style.SYMBOLS[name]} {style.PER_SECOND}",
        ylabel="Loss of log-likelihood",
        ylim=(-0.05 * drop, 1.5 * drop),
    )
    margin = min((high / low) ** 0.2, 1.5)
    if high > low:
        axes.set_xlim(low / margin, high * margin)
    if high > 8 * low:
        axes.set_xscale("log")
        style.plain_log_ticks(axes.xaxis, at=(1, 3))
    else:
        axes.locator_params("x", nbins=3 if len(record["profiles"]) > 2 else 5)
    low_text, text, high_text = (style.scientific(value) for value in (low, estimate, high))
    _title(axes, f"{text} ({low_text} to {high_text})")


def _draw_separate(axes: Axes, rate: str, record: Record) -> None:
    """Each estimate and its interval, over its level or the letter of its group's panels."""
    keys = record["estimate_keys"][rate]
    names = list(dict.fromkeys(keys))
    estimates = np.array([record["estimates"][name] for name in names])
    low, high = np.array([record["intervals"][name] for name in names]).T
    places = range(len(names))
    axes.vlines(places, low, high, color=style.BLUE, linewidth=0.8)
    axes.plot(places, estimates, "o", color=style.BLUE)
    letters = [[_letter(group) for group, key in enumerate(keys) if key == own] for own in names]
    axes.set_xticks(places, [", ".join(own) for own in letters])
    axes.set(
        xlabel="Group",
        ylabel=f"{style.SYMBOLS[rate]} {style.PER_SECOND}, 95% interval",
        xlim=(-0.5, len(names) - 0.5),
    )
    if high.max() > 10 * low.min():
        axes.set_yscale("log")
        style.plain_log_ticks(axes.yaxis, at=(1, 3))
    effects = [effect for effect in record["effects"] if effect["quantity"] == rate]
    if effects:
        levels = [effects[0]["first_level"], *(effect["level"] for effect in effects)]
        axes.set_xticks(places, [style.plain(_shortened(level, 14)) for level in levels])
        axes.set_xlabel(style.plain(_shortened(effects[0]["factor"], 40)))
    if test := record["sharing_tests"].get(rate):
        title = f"Test of sharing {style.SYMBOLS[rate]}"
        if len(effects) == 1:
            title = f"Ratio {with_interval(effects[0]['ratio'], effects[0]['interval'])}"
        _title(axes, f"{title}: {style.p_label(test['p_value'])}")
