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


def paper_conversion(found: Evidence) -> Numbers:
    best = _best(found, "paper")
    capped = highest(_cases(found, "paper", "initial_cap"), "initial_cap")
    require(best["n_star"] == 2 and best["mean_growing"] < 1, "n* = 2 is best, and stalls")
    require(0.5 < best["gross_nm_s"] / best["velocity_nm_s"] < 2, "it comes near its velocity")
    require(best["never_share"] > 0.5 and capped["never_share"] < 0.01, "washout needs a cap")
    require(capped["net_nm_s"] > 3 * best["velocity_nm_s"], "a cap makes it far too fast")
    require(capped["aic"] - best["aic"] > SUPPORT, "a cap spoils its fit")
    return {
        "velocity": rounded(best["velocity_nm_s"], 3),
        "gross": rounded(best["gross_nm_s"]),
        "net": fixed(best["net_nm_s"], 1),
        "age": rounded(best["switch_age"], 3),
        "never": percent(best["never_share"]),
        "capped_net": rounded(capped["net_nm_s"]),
        "capped_gap": rounded(capped["aic"] - best["aic"]),
    }


def for_net(found: Evidence) -> Numbers:
    best, rival = _best(found, "net"), found.best("gardner")
    slopes = column(found.rows("analysis/measured_slopes"), "measured_slope")
    require(best["n_star"] == 3 and rival["law"] == "damage", "n* = 3 and damage are the best")
    no_k_h = found.row("analysis/no_k_h", dataset="gardner")
    tied = found.best("gardner", initial_cap=no_k_h["initial_cap"])["aic"] + no_k_h["aic_penalty"]
    least = min(tied, lowest(found.rows("analysis/conversion"), "aic")["aic"])
    require(best["aic"] - least < 2, "no other case, nor the fit without k_h, is clearly better")
    require(best["aic"] < rival["aic"], "it leads the law of damage")
    require(0.75 < best["net_nm_s"] / best["velocity_nm_s"] < 1.1, "it makes its velocity")
    require(column(_cases(found, "net", "n_star"), "never_share").max() < 0.001, "all lives end")
    require(0 < slopes.median() - best["cruz_slope"] < 0.3, "its slope is a little too steep")
    return {
        "k_h": rounded(best["k_h"], 3),
        "r": rounded(best["r"]),
        "gap_paper": rounded(_best(found, "paper")["aic"] - best["aic"]),
        "lead": fixed(rival["aic"] - best["aic"], 1),
        "growing": fixed(best["mean_growing"]),
        "gross": rounded(best["gross_nm_s"]),
        "net": fixed(best["net_nm_s"], 1),
        "slope": fixed(best["cruz_slope"], 2),
        "slopes": span(slopes, 2),
    }


def against_net(found: Evidence) -> Numbers:
    best, paper = _best(found, "net"), _best(found, "paper")
    rivals = [found.best("gardner", law="damage"), found.best("gardner", free="r+k_h+rescue")]
    measured = found.row("duellberg2016")
    earlier = column(found.rows("published_table4"), "r").min()
    two, three = (found.row("analysis/conversion_series", n_star=n)["aic"] for n in (2, 3))
    ratios = column(_cases(found, "net", "n_star"), "cruz_ratio")
    require(all(0 < fit["aic"] - best["aic"] < 4 for fit in rivals), "it leads its rivals a little")
    require(all(fit["p_value"] < LEVEL for fit in [best, *rivals]), "the test rejects all three")
    require(best["r_high"] < earlier / 2, "its r is well below every earlier estimate")
    require(best["mean_delay_s"] > 1.3 * measured["mean_delay_s"], "its delay is too long")
    require(ratios.min() > paper["cruz_ratio"] > 1, "its lives are too short, whatever n* is")
    require(three - two > SUPPORT, "Cruz's largest series prefers n* = 2")
    return {
        "p": p_value(best["p_value"]),
        "below": fixed(earlier / best["r"]),
        "delay": fixed(best["mean_delay_s"], 1),
        "measured": rounded(measured["mean_delay_s"]),
        "ratio": fixed(best["cruz_ratio"], 2),
        "paper_ratio": fixed(paper["cruz_ratio"], 2),
        "gap_two": rounded(three - two),
    }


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
