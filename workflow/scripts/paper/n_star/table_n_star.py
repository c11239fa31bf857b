"""Which n* Gardner's lifetimes prefer, under each set of assumptions."""

from typing import Any

import pandas as pd

from mtcat.plotting import wording
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.names import with_micro
from scripts.tables.tabulating import publish

_PART_NAMES = {"multiples of 5 s": "12 µM, first part", "other": "12 µM, second part"}
_VARIED = {"net, k_h": "k_h", "net, velocity": "velocity_nm_s", "net, rescue": "rescue"}


def run(job: Job) -> None:
    fits = read_table(job.input("n_star"))
    n_stars = sorted(fits.n_star[fits.law == "model"].unique())
    fits["delta_aic"] = fits.aic - fits.groupby("data").aic.transform("min")
    cells = [["Lifetimes", "Assumptions", "Fitted", *(f"n* = {n:g}" for n in n_stars), "p"]]
    for data, of_data in fits.groupby("data", sort=False):
        label = _PART_NAMES.get(str(data), with_micro(str(data)))
        for _, case in of_data.groupby(["case", "initial_cap", "free"], sort=False, dropna=False):
            cells.append([label, *_line(case, n_stars)])
            label = ""
    caption = (
        "The n* that Gardner's lifetimes prefer. Each number is the AIC above the lowest for the "
        "same lifetimes. Brackets mark the best n* of a row, and p is its test of fit. Rates that "
        "are neither fitted nor named are those of Figure 4 under the paper's conversion. Under "
        "net, k_h is the measured detachment, and velocity is assumed to rise with concentration. "
        "The law of damage has no cap, and its n* counts damaged protofilaments. The first part "
        "of the 12 µM column has the multiples of 5 s, and the second has the other lifetimes."
    )
    publish(job, fits, cells, caption)


def _line(case: pd.DataFrame, n_stars: list[float]) -> list[str]:
    best = case.sort_values("aic").iloc[0].to_dict()
    gaps = dict(zip(case.n_star, case.delta_aic, strict=True))
    line = [_assumptions(best)]
    line.append(wording.free_rates(best["free"]) if best["law"] == "model" else "one rate")
    for n_star in n_stars:
        gap = wording.fixed(gaps.get(n_star), 0)
        line.append(f"[{gap}]" if n_star == best["n_star"] else gap)
    return [*line, wording.p_value(best["p_value"])]


def _assumptions(fit: dict[Any, Any]) -> str:
    if fit["law"] == "damage":
        return "law of damage"
    start = f"cap of {fit['initial_cap']:g}" if fit["initial_cap"] else "paused"
    words = [fit["conversion"], start]
    if fit["case"] == "paper, long rescue":
        words.append(f"rescue to a cap of {fit['rescue_cap']:g}")
    if fit["case"] in _VARIED:
        words.append(wording.parameters(fit, _VARIED[fit["case"]]))
    return ", ".join(words)
