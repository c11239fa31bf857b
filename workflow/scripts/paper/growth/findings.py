"""The findings on growth rate: Table III, the slopes, and the paper's two approximations."""

import math

import numpy as np
import pandas as pd

from mtcat.plotting.wording import listed
from scripts.findings.evidence import (
    BEST_FIT,
    Evidence,
    column,
    finite,
    highest,
    require,
)
from scripts.findings.quoting import Numbers, fixed, percent, rounded, span
from scripts.paper.power_law import log_slope

_TABLE_III = (5, 10, 15, 20, 25)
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


def approximations(found: Evidence) -> Numbers:
    found.verdicts("reproduced", "conclusion_too_high")
    rows = found.rows("analysis/growth_curves", **BEST_FIT)
    ratios = [*column(rows, "quasi_over_solver"), *column(rows, "equilibrium_over_solver")]
    worst = highest(rows, "equilibrium_over_solver")
    require(worst["k_g"] == rows.k_g.min(), "the approximations are worst at the slowest growth")
    return {"least": rounded(min(ratios)), "most": rounded(max(ratios))}
