"""The findings on the two conversions from velocity to k_g."""

from typing import Any

import pandas as pd

from scripts.findings.evidence import (
    LEVEL,
    PAPER,
    SUPPORT,
    Evidence,
    column,
    highest,
    lowest,
    require,
)
from scripts.findings.quoting import Numbers, fixed, p_value, percent, rounded, span


def _cases(found: Evidence, conversion: str, varied: str, **where: Any) -> pd.DataFrame:
    return found.rows("analysis/conversion", conversion=conversion, varied=varied, **PAPER, **where)


def _best(found: Evidence, conversion: str) -> dict[Any, Any]:
    return lowest(_cases(found, conversion, "n_star"), "aic")


def _start(found: Evidence, conversion: str, is_capped: bool) -> dict[Any, Any]:
    """The best fit from the long cap, or from the paused start."""
    initial_cap = {"from": 10} if is_capped else 0
    return lowest(_cases(found, conversion, "start", initial_cap=initial_cap), "aic")


def net_fit(found: Evidence) -> Numbers:
    best, rival = _best(found, "net"), found.best("gardner")
    require(best["n_star"] == 3 and rival["law"] == "damage", "n* = 3 and damage are the best")
    no_k_h = found.row("analysis/no_k_h", dataset="gardner")
    tied = found.best("gardner", initial_cap=no_k_h["initial_cap"])["aic"] + no_k_h["aic_penalty"]
    tried = pd.concat(
        [found.rows("analysis/conversion"), found.rows("analysis/n_star", data="12 uM")]
    )
    require(
        best["aic"] - min(tied, column(tried, "aic").min()) < 2, "no other fit is clearly better"
    )
    require(abs(rival["aic"] - best["aic"]) < 2, "it ties with the law of damage")
    require(best["p_value"] < LEVEL, "the test of fit rejects it")
    require(best["unhydrolysed_share"] > 0.5, "it leaves most of the lattice unhydrolysed")

    joint = lowest(found.rows("analysis/net_all_concentrations", law="model"), "aic")
    gamma = found.row("analysis/net_all_concentrations", law="gamma")
    columns = found.rows("analysis/n_star", case="net, other column").data.nunique() + 1
    require(columns == 5 and joint["aic"] - gamma["aic"] > SUPPORT, "it fails on all five columns")
    return {
        "r": rounded(best["r"]),
        "p": p_value(best["p_value"]),
        "unhydrolysed": percent(best["unhydrolysed_share"]),
        "joint_gap": rounded(joint["aic"] - gamma["aic"]),
    }


def washout_tests_the_start(found: Evidence) -> Numbers:
    paper_paused, paper_capped = _start(found, "paper", False), _start(found, "paper", True)
    net_paused, net_capped = _start(found, "net", False), _start(found, "net", True)
    given, delay = net_capped["velocity_nm_s"], found.row("duellberg2016")["mean_delay_s"]
    for paused, capped in ((paper_paused, paper_capped), (net_paused, net_capped)):
        require(paused["never_share"] > 0.5, "from the paused start, most outlive a washout")
        require(capped["never_share"] < 0.01, "from a long cap, washout ends every life")
        for case in (paused, capped):
            require(abs(case["mean_delay_s"] / delay - 1) > 0.15, "none gives the measured delay")
    require(0.75 < net_capped["net_nm_s"] / given < 1.1, "net from a cap makes its velocity")
    require(paper_capped["net_nm_s"] > 3 * given, "paper from a cap is far too fast")
    require(0.3 < paper_paused["net_nm_s"] / given < 1, "paper, paused, comes near its velocity")
    all_free = found.best("gardner", free="r+k_h+rescue", initial_cap=0)
    require(abs(all_free["aic"] - net_capped["aic"]) < 4, "paper with three rates ties with net")
    return {"gap": fixed(abs(all_free["aic"] - net_capped["aic"]))}


def net_on_cruz(found: Evidence) -> Numbers:
    best, paper = _best(found, "net"), _best(found, "paper")
    two, three = (found.row("analysis/conversion_series", n_star=n)["aic"] for n in (2, 3))
    ratios = column(_cases(found, "net", "n_star"), "cruz_ratio")
    require(ratios.min() > paper["cruz_ratio"] > 1, "its lives are too short, whatever n* is")
    require(three - two > SUPPORT, "Cruz's largest series prefers n* = 2")
    return {"ratio": fixed(best["cruz_ratio"], 1), "gap_two": rounded(three - two)}


def net_depends(found: Evidence) -> Numbers:
    best, delay = _best(found, "net"), found.row("duellberg2016")["mean_delay_s"]
    faster = _cases(found, "net", "k_h", k_h={"from": best["k_h"]})
    fastest, spread = highest(faster, "k_h"), column(faster, "aic").max() - faster.aic.min()
    long = _cases(found, "net", "initial_cap", initial_cap={"from": 4})
    paused, three = (_cases(found, "net", "initial_cap", initial_cap=n).iloc[0] for n in (0, 3))
    require(fastest["k_h"] > 3 * best["k_h"] and spread < 2, "a far larger k_h fits as well")
    require(abs(fastest["mean_delay_s"] / delay - 1) < 0.1, "that k_h gives the measured delay")
    require(len(long) > 1 and column(long, "aic").max() - long.aic.min() < 2, "long caps fit alike")
    require(three.aic - best["aic"] > 10 * SUPPORT, "a cap of 3 is far worse")
    require(0 < paused.aic - best["aic"] < SUPPORT, "a paused start fits nearly as well")
    require(paused.net_nm_s < best["net_nm_s"] / 5, "a paused start hardly grows")
    return {
        "k_h_from": rounded(best["k_h"], 3),
        "k_h_to": rounded(fastest["k_h"], 3),
        "spread": fixed(spread, 1),
        "times": fixed(fastest["k_h"] / best["k_h"]),
        "r_fall": fixed(best["r"] / fastest["r"]),
        "caps": span(long.initial_cap, 0),
        "gap_three": rounded(three.aic - best["aic"]),
        "gap_paused": fixed(paused.aic - best["aic"]),
        "paused_net": rounded(paused.net_nm_s, 1),
    }
