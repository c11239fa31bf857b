"""The findings on Cruz's lifetimes, which were measured together with velocity."""

import math

import numpy as np
import pandas as pd

from scripts.findings.evidence import (
    BEST_FIT,
    LEVEL,
    PAPER,
    SUPPORT,
    Evidence,
    column,
    lowest,
    require,
)
from scripts.findings.quoting import Numbers, fixed, interval, p_value, rounded, span

_WITH_LIFETIMES = ("cruz_2019_05_02", "cruz_2019_01_31")  # the larger first
_MEANS_ONLY = ("cruz_2018_12_07", "cruz_2019_05_29", "cruz_2019_06_10")
_UNFITTED = BEST_FIT | {"initial_cap": 0}


def measured_means(found: Evidence) -> Numbers:
    by_n_star = [found.rows("analysis/measured_slopes", **_UNFITTED, n_star=n) for n in (1, 2, 3)]
    one, two, three = (column(rows, "median_ratio_all_series").iloc[0] for rows in by_n_star)
    series = by_n_star[1]
    measured, modelled = (column(series, name) for name in ("measured_slope", "model_slope"))
    require(len(series) == 5, "there are five series")
    require(three < 0.67 and 0.75 < two < 1.33 and one > 1.5, "only n* = 2 comes near the means")
    require(measured.min() > -1.5, "no measured slope is near −2")
    require(0 < measured.mean() - modelled.mean() < 0.3, "the model's slopes are a little steeper")
    return {
        "points": str(series.points.sum()),
        "one": fixed(one, 2),
        "two": fixed(two, 2),
        "three": fixed(three, 2),
        "ratios": span(column(series, "median_ratio"), 2),
        "slopes": span(measured, 2),
        "model_slopes": span(modelled, 2),
        "capped": _nearer_three(found, **BEST_FIT, initial_cap=3),
        "figure_4": _nearer_three(found, r=0.008, k_h=7, initial_cap=0),
    }


def _nearer_three(found: Evidence, **choice: float) -> str:
    rows = found.rows("analysis/measured_growth_otherwise", **choice)
    two, three = (rows.ratio[rows.n_star == n].median(skipna=False) for n in (2, 3))
    require(abs(np.log(three)) < abs(np.log(two)), f"n* = 3 is the nearer with {choice}")
    return f"{fixed(two, 2)} and {fixed(three, 2)}"


def measured_fits(found: Evidence) -> Numbers:
    fitted = PAPER | {"law": "model", "free": "r+k_h", "initial_cap": 0}
    largest, other = (found.best(name, **fitted) for name in _WITH_LIFETIMES)
    require(largest["n_star"] == 2, "the largest series favours n* = 2")
    require(largest["p_value"] < LEVEL, "the test of fit rejects that fit")
    for rate in ("r", "k_h"):
        low, high = largest[f"{rate}_low"], largest[f"{rate}_high"]
        require(low < BEST_FIT[rate] < high, f"the interval of {rate} contains the paper's")
    gap = found.best(_WITH_LIFETIMES[1], **fitted, n_star=2)["aic"] - other["aic"]
    require(other["n_star"] == 3 and gap > SUPPORT, "the other series clearly favours n* = 3")
    require(other["r"] == other["r_high"], "that series drives r to its upper bound")
    for name in _MEANS_ONLY:
        scores = [found.best(name, **fitted, n_star=n_star)["aic"] for n_star in (1, 2, 3)]
        require(max(scores) - min(scores) < SUPPORT / 2, f"{name} cannot tell n* = 1 to 3 apart")
    gamma = max(
        abs(found.best(name, law="gamma_scaled")["aic"] - fit["aic"])
        for name, fit in zip(_WITH_LIFETIMES, (largest, other), strict=True)
    )
    require(gamma < SUPPORT, "a gamma law does about as well as the model")
    return {
        "r": rounded(largest["r"]),
        "r_interval": interval(largest, "r"),
        "k_h": rounded(largest["k_h"]),
        "k_h_interval": interval(largest, "k_h"),
        "p": p_value(largest["p_value"]),
        "gap": fixed(gap),
        "gamma": str(math.ceil(gamma)),
    }


def film_end(found: Evidence) -> Numbers:
    measured_means(found)
    rows = found.rows("analysis/film_end", **_UNFITTED, film_end_s=1800)
    require(_nearest(rows, "median_ratio_all_series") == {2}, "n* = 2 is always the nearest")
    undecided = [len(_nearest(series, "median_ratio")) > 1 for _, series in rows.groupby("series")]
    require(any(undecided), "a film's end can change the nearest n* of a single series")
    two = found.rows("analysis/film_end", n_star=2)
    flattest = max(column(two, "model_slope"))
    measured = column(found.rows("analysis/measured_slopes"), "measured_slope")
    require(flattest > measured.mean(), "a film's end can explain the gap in slope")
    endless = found.row("analysis/film_end", n_star=2, starts="no end")
    return {
        "endless": fixed(endless["median_ratio_all_series"], 2),
        "most": fixed(max(column(two, "median_ratio_all_series")), 2),
        "slope": fixed(flattest, 2),
    }


def _nearest(rows: pd.DataFrame, ratio: str) -> set[int]:
    """Each n* whose ratio is the nearest to 1 in some reading of the films."""
    rows = rows.assign(distance=np.abs(np.log(rows[ratio])))
    readings = rows.groupby(["starts", "unfinished"], dropna=False)
    return {lowest(reading, "distance")["n_star"] for _, reading in readings}
