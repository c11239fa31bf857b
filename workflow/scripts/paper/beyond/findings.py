"""The findings beyond the paper: neighbours and load."""

from scripts.findings.evidence import BEST_FIT, FIGURE_4, Evidence, column, finite, highest, require
from scripts.findings.quoting import Numbers, rounded, span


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
