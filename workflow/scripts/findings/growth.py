"""The findings on growth rate: Table III, the slopes, and Cruz's measurements."""

import math

import numpy as np
import pandas as pd

from mtcat.plotting.wording import listed
from scripts.findings.evidence import (
    BEST_FIT,
    LEVEL,
    PAPER,
    SUPPORT,
    Evidence,
    column,
    finite,
    lowest,
    require,
)
from scripts.findings.quoting import Numbers, fixed, interval, p_value, percent, rounded, span
from scripts.power_law import log_slope

_TABLE_III = (5, 10, 15, 20, 25)
_WITH_LIFETIMES = ("cruz_2019_05_02", "cruz_2019_01_31")  # the larger first
_MEANS_ONLY = ("cruz_2018_12_07", "cruz_2019_05_29", "cruz_2019_06_10")
_READINGS = "analysis/sensitivity"
_UNFITTED = BEST_FIT | {"initial_cap": 0}


def table_3(found: Evidence) -> Numbers:
    theory = [f"{name}_{k_g}" for name in ("quasi", "equilibrium") for k_g in _TABLE_III]
    found.verdicts("reproduced", *theory, "simulated_15")
    found.verdicts("differs", *(f"simulated_{k_g}" for k_g in _TABLE_III if k_g != 15))
    rows = [found.row("tables/table_3", k_g=k_g) for k_g in _TABLE_III]
    ratios = [finite(row["published_simulated"] / row["solver"]) for row in rows]
    first = rows[0]
    ceiling = (first["protofilaments"] + 1 - first["n_star"]) * first["rescue"]
    require(ratios[0] == max(ratios) > 1, "the column is furthest above ours at k_g = 5")
    require(ratios[-1] == min(ratios) < 1, "the column is furthest below ours at k_g = 25")
    require(first["published_simulated"] > ceiling, "its first entry is above the ceiling")
    return {
        "most": rounded(ratios[0]),
        "least": rounded(ratios[-1]),
        "first": rounded(first["published_simulated"]),
        "ceiling": rounded(ceiling),
    }


def window_bounds(found: Evidence) -> Numbers:
    name = "analysis/window_bounds"
    caps = sorted(set(found.rows(name, initial_cap={"from": 1}).initial_cap))
    for k_g in (5, 10):
        row = found.row(name, **BEST_FIT, initial_cap=0, k_g=k_g, verdict="too high")
        require(row["lowest"] == 0, "the hazard only rises from a paused start")
    for cap in caps:
        for k_g in (20, 25):
            found.row(name, initial_cap=cap, k_g=k_g, verdict="too low")
    other = found.rows(_READINGS, estimator="steady_hazard", rescue_cap=3, k_g=[20, 25])
    require((other.value < other.published).all(), "rescue to a cap of 3 escapes the bound")
    return {"caps": listed(map(str, caps)).replace(" and ", " or ")}


def nearest_reading(found: Evidence) -> Numbers:
    rows = found.rows(_READINGS, part="table_3")
    rows = rows.assign(ratio=column(rows, "value") / rows.published)
    readings = [own for _, own in rows.groupby(["estimator", "initial_cap", "rescue_cap"])]
    nearest = min(readings, key=lambda own: (np.log(own.ratio) ** 2).sum())
    best = nearest.iloc[0]
    choice = (best.estimator, best.initial_cap, best.rescue_cap)
    require(choice == ("inverse_mean", 50, 3), "1 / mean lifetime from a long cap is the nearest")
    require(list(rows.initial_cap.unique()) == [0, 1, 3, 50], "that start is drawn in pink")
    require(best.within_error_bars == 1, "it meets only one error bar")
    curves = found.rows(_READINGS, estimator="hazard_at_age", initial_cap=50, rescue_cap=3)
    falls = [own.value.max() > 2 * own.value.iloc[-1] for _, own in curves.groupby("n_star")]
    require(len(falls) == 5 and all(falls), "from that start Figure 4's five curves fall with age")
    return {"readings": str(len(readings)), "ratios": span(nearest.ratio, 2)}


def plateaus(found: Evidence) -> Numbers:
    gaps = column(pd.concat([found.rows("points/ageing"), found.rows("points/growth")]), "z_window")
    scatter = math.sqrt((gaps**2).mean())
    table_3(found)  # the disagreement that this passage answers
    require(scatter < 1.5, "the simulations agree with the solver")
    return {"points": str(len(gaps)), "scatter": fixed(scatter, 1)}


def steady_state(found: Evidence) -> Numbers:
    found.verdicts("in part", "steady_seen")
    found.row("tables/table_3", n_star=3)  # which is then the n* of Figure 7
    row = found.row("analysis/growth_shapes", **_UNFITTED, n_star=3, k_g=5)
    return {"left": percent(row["alive_within_5_percent"], 1)}


def slopes(found: Evidence) -> Numbers:
    found.verdicts("reproduced", "asymptote_2", "asymptote_3")
    two, three = found.verdicts("differs", "plotted_2", "plotted_3")
    rows = found.rows("analysis/local_slope", **BEST_FIT, plotted_to=26.78)
    near = rows.k_g[(column(rows, "slope") + rows.n_star).abs() <= 0.25]
    # The last k_g of the grid that falls short, so that "at least" is true between its points too.
    faster = rows.k_g[rows.k_g < near.min()].max() / 26.78
    require(faster > 2, "the slope comes near −n* only far beyond the plotted range")
    table_3(found)
    printed = found.rows("tables/table_3", k_g=list(_TABLE_III))
    published, _ = log_slope(printed.k_g, printed.published_simulated)
    require(abs(published + 3) < 0.25, "the published column has a slope near −3")
    return {
        "two": fixed(two, 1),
        "three": fixed(three, 1),
        "faster": str(math.floor(faster)),
        "published": fixed(published, 1),
    }


def drechsel(found: Evidence) -> Numbers:
    best = found.best("drechsel", law="model")
    return {"n_star": fixed(best["n_star"]), "r": rounded(best["r"]), "k_h": rounded(best["k_h"])}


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
