"""The pictures of a prediction and of a plan."""

import textwrap
from pathlib import Path
from typing import Any

import numpy as np

from mtcat.forecasting.text import plan_answer, prediction_label
from mtcat.plotting import style

_MOST_CURVES = 12
_HAZARD = rf"Hazard $\nu_c$ {style.PER_SECOND}"


def draw_prediction(record: dict[str, Any], path: Path) -> None:
    shown = list(zip(record["predictions"], record["plotted"], strict=True))[:_MOST_CURVES]
    with style.journal_figure(path, width=style.PAGE_WIDTH, height=2.9) as figure:
        panels = dict(zip(("survival", "hazard"), figure.subplots(1, 2), strict=True))
        for index, (prediction, curves) in enumerate(shown):
            turns, place = divmod(index, len(style.COLOURS))
            label = prediction_label(prediction) + ("*" if prediction["in_range"] is False else "")
            for name, axes in panels.items():
                value, low, high = (
                    np.array(curves[name][k], float) for k in ("value", "low", "high")
                )
                colour = style.COLOURS[place]
                axes.fill_between(curves["ages"], low, high, color=colour, alpha=0.18, linewidth=0)
                text = style.plain(textwrap.fill(label, 28))
                axes.plot(curves["ages"], value, "--" if turns else "-", color=colour, label=text)
        panels["survival"].set(xlabel=style.AGE_LABEL, ylabel="Survival", ylim=(0, 1.03))
        panels["hazard"].set(xlabel=style.AGE_LABEL, ylabel=_HAZARD, ylim=(0, None))
        for axes in panels.values():
            axes.set_xlim(left=0)
        panels["hazard"].legend(loc="upper left", bbox_to_anchor=(1, 1))

        caption = "Bands are 95% intervals from the uncertainty of the fit."
        if any(prediction["in_range"] is False for prediction, _ in shown):
            caption += " * marks a velocity outside the range that was fitted."
        if len(shown) < len(record["predictions"]):
            caption += f" The first {len(shown)} predictions are drawn."
        if record["fit_rejected"]:
            caption += (
                "\nThe fit was rejected by its test, so this model does not describe the data."
            )
        figure.supxlabel(caption, size=7.5, color=style.GREY)


def draw_plan(record: dict[str, Any], path: Path) -> None:
    plotted = record["plotted"]
    with style.journal_figure(path, width=style.PAGE_WIDTH, height=2.9) as figure:
        left, right = figure.subplots(1, 2)
        left.plot(plotted["ages"], np.array(plotted["model"], float), label="Fitted model")
        rival = style.plain(f"Nearest rival ({record['against']})")
        left.plot(plotted["ages"], np.array(plotted["rival"], float), "--", label=rival)
        left.set(xlabel=style.AGE_LABEL, ylabel=_HAZARD, xlim=(0, None), ylim=(0, None))
        left.legend(loc="lower right", title="In the first group" if record["groups"] > 1 else None)

        right.plot(plotted["power"]["lifetimes"], plotted["power"]["value"], color="black")
        right.axhline(record["power"], color=style.GREY, linestyle=":", linewidth=0.8)
        if record["lifetimes"]:
            right.axvline(record["lifetimes"], color=style.GREY, linestyle=":", linewidth=0.8)
        right.set(xlabel="Lifetimes filmed", ylabel="Power", xscale="log", ylim=(0, 1.03))
        style.plain_log_ticks(right.xaxis)
        figure.suptitle(style.plain(textwrap.fill(plan_answer(record), 115)), size=9)
        figure.supxlabel(
            f"The power is the share of experiments in which the fitted model leads by "
            f"{record['lead']:g} in log-likelihood, in films of {record['film_end_s']:g} s.",
            size=7.5,
            color=style.GREY,
        )
