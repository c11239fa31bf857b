"""The findings beyond the paper: neighbours, load, and the delay after washout."""

from scripts.findings.evidence import (
    BEST_FIT,
    FIGURE_4,
    PAPER,
    Evidence,
    column,
    finite,
    highest,
    lowest,
    require,
)
from scripts.findings.quoting import Numbers, fixed, percent, rounded, span

_LAW = "analysis/washout_law"


def neighbours(found: Evidence) -> Numbers:
    scan = "analysis/neighbours_scan"
    anywhere, adjacent = (
        highest(found.rows(scan, **FIGURE_4, initial_cap=0, adjacent=rule), "log_likelihood")
        for rule in (False, True)
    )
    gap = anywhere["log_likelihood"] - adjacent["log_likelihood"]
    require(gap > 50 and gap > 5 * adjacent["error"], "the rule of neighbours is far behind")
    require(adjacent["enough_events"] is True, "its score rests on enough catastrophes")
    plain, ring = (
        column(
            found.rows("analysis/neighbours_growth", **BEST_FIT, n_star=2, adjacent=rule),
            "inverse_mean",
        )
        for rule in (False, True)
    )
    return {
        "longer": span((a / b for a, b in zip(plain, ring, strict=True)), 1),
        "n_star": str(anywhere["n_star"]),
        "r": rounded(anywhere["r"], 1),
        "adjacent_n_star": str(adjacent["n_star"]),
        "gap": rounded(gap),
    }


def load(found: Evidence) -> Numbers:
    free = found.row("analysis/load", load_pN=0, protofilaments=13)
    loaded = highest(found.rows("analysis/load"), "load_pN")
    require(finite(loaded["mean_lifetime_s"]) < 0.9 * free["mean_lifetime_s"], "load shortens life")
    return {
        "free": rounded(free["mean_lifetime_s"]),
        "loaded": rounded(loaded["mean_lifetime_s"]),
        "force": rounded(loaded["load_pN"], 3),
    }


def washout_law(found: Evidence) -> Numbers:
    cases = found.rows(_LAW, varied="nothing", **PAPER)
    worst = 0.0
    for quartile in ("lower_quartile_ratio", "median_ratio", "upper_quartile_ratio"):
        worst = max(worst, (column(cases, quartile) - 1).abs().max())
    require(worst < 0.15, "the law holds at the measured age and velocity, for every n*")
    return {"n_stars": span(cases.n_star, 0), "worst": percent(worst, 1)}


def washout_law_fails(found: Evidence) -> Numbers:
    most = highest(found.rows(_LAW), "n_star")["n_star"]
    fast = highest(found.rows(_LAW, varied="velocity_nm_s", n_star=most), "velocity_nm_s")
    rescued = highest(found.rows(_LAW, varied="rescue", n_star=most), "rescue")
    slow = lowest(found.rows(_LAW, varied="r", n_star=most), "r")
    old = highest(found.rows(_LAW, varied="switch_age"), "median_ratio")
    for case in (fast, rescued, slow):
        require(case["median_ratio"] < 0.85, "the law overestimates the delay there")
    require(old["median_ratio"] > 1.1 and old["switch_age"] > 500, "it is too short for the old")
    return {
        "n_star": fixed(most),
        "velocity": fixed(fast["velocity_nm_s"]),
        "fast": fixed(fast["median_ratio"], 2),
        "rescue": rounded(rescued["rescue"]),
        "rescued": fixed(rescued["median_ratio"], 2),
        "r": rounded(slow["r"]),
        "slow": fixed(slow["median_ratio"], 2),
        "age": fixed(old["switch_age"]),
        "old": fixed(old["median_ratio"], 1),
    }


def washout_measured(found: Evidence) -> Numbers:
    cases = found.rows(_LAW, varied="nothing", **PAPER)
    measured = found.row("duellberg2016")
    delays, remaining = column(cases, "mean_delay_s"), column(cases, "mean_remaining_s")
    # Delays go as the root of T. So with the same shape of law, the measured mean needs this T.
    needed = remaining * (measured["mean_delay_s"] / column(cases, "mean_predicted_delay_s")) ** 2
    means = found.rows("analysis/measured_growth")
    fastest = means[means.velocity_nm_s > 0.8 * column(means, "velocity_nm_s").max()]
    cruz = column(fastest, "measured_mean_lifetime_s")
    faster = highest(found.rows("analysis/conversion", conversion="net", varied="k_h"), "k_h")
    require(delays.min() > 1.3 * measured["mean_delay_s"], "every n* gives too long a delay")
    require(needed.max() < 1.3 * needed.min(), "the life that is needed hardly depends on n*")
    require(cruz.min() > 2 * needed.max(), "Cruz's lives are far longer")
    require(
        abs(faster["mean_delay_s"] / measured["mean_delay_s"] - 1) < 0.1, "a large k_h mends it"
    )
    return {
        "measured": rounded(measured["mean_delay_s"]),
        "velocity": rounded(measured["velocity_nm_s"]),
        "k_g": rounded(cases.k_g.iloc[0], 3),
        "needed": rounded(needed.median(), 1),
        "remaining": rounded(remaining.median()),
        "delays": span(delays, 0),
        "cruz": f"{rounded(cruz.min())} to {rounded(cruz.max())}",
        "cruz_velocities": span(fastest.velocity_nm_s, 0),
        "times": fixed(faster["k_h"] / cases.k_h.iloc[0]),
        "k_h": rounded(faster["k_h"]),
    }
