"""The findings on n*: what the lifetimes show, and what they leave open."""

import math
from typing import Any

from scipy import stats

from scripts.findings.evidence import (
    LEVEL,
    SUPPORT,
    Evidence,
    column,
    finite,
    highest,
    lowest,
    require,
)
from scripts.findings.quoting import Numbers, fixed, p_value, percent, rounded

_FITS = "analysis/n_star"
_MAIN = "12 uM"
_FIRST, _SECOND = "multiples of 5 s", "other"  # the two parts of that column
_FIGURE_4_FIT = {"case": "paper", "data": _MAIN, "k_g": 24.375, "initial_cap": 0, "free": "r"}


def _best(found: Evidence, **where: Any) -> dict[Any, Any]:
    return lowest(found.rows(_FITS, **where), "aic")


def several_steps(found: Evidence) -> Numbers:
    """One step is the exponential law. A wait for rescue can be the first of two."""
    one_step, damage = _best(found, case="damage", n_star=1), _best(found, case="damage")
    short = _best(found, data=_MAIN, conversion="paper", n_star=1, rescue_cap=1)
    long = _best(found, case="paper, long rescue", n_star=1, initial_cap=0)
    two, two_long = _best(found, **_FIGURE_4_FIT), _best(found, case="paper, long rescue")
    require(one_step["aic"] - damage["aic"] > 10 * SUPPORT, "a single step is far behind")
    require(two["n_star"] == two_long["n_star"] == 2, "n* = 2 is best with either rescue")
    require(short["aic"] - two["aic"] > 10 * SUPPORT, "with Eq. 1's rescue, n* = 1 is far behind")
    require(abs(long["log_likelihood"] - two["log_likelihood"]) < 1, "a long rescue mends n* = 1")
    return {
        "one_step": rounded(one_step["aic"] - damage["aic"]),
        "short": rounded(short["aic"] - two["aic"]),
        "cap": fixed(long["rescue_cap"]),
        "one": fixed(long["log_likelihood"], 1),
        "two": fixed(two["log_likelihood"], 1),
        "two_long": fixed(long["aic"] - two_long["aic"]),
    }


def n_star_moves(found: Evidence) -> Numbers:
    all_free = {"case": "paper", "free": "r+k_h+rescue"}
    winners = [
        _best(found, **_FIGURE_4_FIT),
        _best(found, **all_free, initial_cap=0),
        _best(found, **all_free, initial_cap=3),
        _best(found, case="net"),
        _best(found, case="net, rescue"),
    ]
    require([fit["n_star"] for fit in winners] == [2, 3, 5, 3, 4], "n* moves as the text says")
    tests = column(found.rows(_FITS, data=_MAIN), "p_value")
    require(tests.max() < LEVEL, "the test rejects every fit to the whole column")
    others = found.rows(_FITS, case="net, other column")
    by_column = [lowest(fits, "aic")["n_star"] for _, fits in others.groupby("data")]
    require(len(by_column) == 4 and len(set(by_column)) > 1, "the other four columns disagree")
    return {
        "p": p_value(tests.max()),
        "fewest": fixed(min(by_column)),
        "most": fixed(max(by_column)),
    }


def recordings(found: Evidence) -> Numbers:
    usual = found.row("gardner_clocks", column=_MAIN, part=_FIRST)
    other = found.row("gardner_clocks", column=_MAIN, part=_SECOND)
    rest = found.row("gardner_clocks", column=_MAIN, part="rest")
    on_clock = other["on_clock"] / other["lifetimes"]
    require(len(found.rows("gardner_clocks", part=_SECOND)) == 1, "no other column has two parts")
    require(on_clock > 5 * other["share_by_chance"], "the other lifetimes lie on a clock")
    require(rest["on_clock"] == rest["lifetimes"], "the rest all lie on a third clock")

    name = "analysis/recordings"
    first, second = (found.row(name, part=p, oldest_s=math.inf) for p in (_FIRST, _SECOND))
    first_cut, second_cut = (
        lowest(found.rows(name, part=p, youngest_s=0), "lifetimes") for p in (_FIRST, _SECOND)
    )
    middle = highest(found.rows(name, part=_FIRST), "youngest_s")
    require(max(first["p_value"], first_cut["p_value"]) < LEVEL, "the parts differ, cut or not")
    require(middle["p_value"] > LEVEL, "they agree once the shortest lives are left out too")
    require(second_cut["lifetimes"] > 0.99 * second["lifetimes"], "the second has few long lives")

    net = _best(found, case="net, one part", data=_FIRST)
    papers = _best(found, case="paper, one part", data=_FIRST)
    require(net["n_star"] == 3, "under net the first part prefers n* = 3")
    require(papers["n_star"] == 2 and abs(papers["aic"] - net["aic"]) < 4, "2 fits it as well")
    aic = {n: _best(found, case="net, one part", data=_SECOND, n_star=n)["aic"] for n in (3, 4, 5)}
    gap = aic[3] - max(aic[4], aic[5])
    require(gap > SUPPORT, "under net the second part prefers both 4 and 5 to 3")
    return {
        "usual": fixed(usual["lifetimes"]),
        "other": fixed(other["lifetimes"]),
        "on_clock": percent(on_clock),
        "chance": percent(other["share_by_chance"]),
        "clock": rounded(other["clock_s"], 4),
        "third_clock": rounded(rest["clock_s"], 4),
        "first_shape": fixed(first["gamma_shape"], 1),
        "second_shape": fixed(second["gamma_shape"], 1),
        "p": p_value(first["p_value"]),
        "cut": fixed(first_cut["oldest_s"]),
        "first_cut": fixed(first_cut["gamma_shape"], 1),
        "second_cut": fixed(second_cut["gamma_shape"], 1),
        "p_cut": p_value(first_cut["p_value"]),
        "short": fixed(middle["youngest_s"]),
        "p_middle": p_value(middle["p_value"]),
        "gap": str(math.floor(gap)),
    }


def lenient_test(found: Evidence) -> Numbers:
    """How seldom a true law is rejected if each fitted rate takes a whole degree of freedom."""
    fit = found.best("gardner", law="model", free="r+k_h+rescue")
    freedom = finite(fit["degrees_of_freedom"])
    require(freedom > 3, "the test has more cells than the fit has rates")
    threshold = stats.chi2.isf(LEVEL, freedom)
    return {"rejected": percent(stats.chi2.sf(threshold, freedom - 3), 1)}
