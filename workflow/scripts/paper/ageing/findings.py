"""The findings on ageing: Figure 4, and the fits to Gardner's lifetimes."""

from scripts.findings.evidence import (
    FIGURE_4,
    LEVEL,
    SUPPORT,
    Evidence,
    column,
    finite,
    highest,
    require,
)
from scripts.findings.quoting import Numbers, fixed, interval, p_value, percent, rounded

_PAUSED = {"law": "model", "k_g": 24.375, "initial_cap": 0, "rescue_cap": 1, "protofilaments": 13}
_ALL_FREE = "r+k_h+rescue"
_SHAPES = "analysis/ageing_shapes"


def ageing_shapes(found: Evidence) -> Numbers:
    found.verdicts("in part", "conclusion_ageing")
    flat, rising = found.verdicts("in part", "flat_1", "rises_2")
    short, long = (
        column(found.rows(_SHAPES, **FIGURE_4, initial_cap=cap), "young_over_steady").min()
        for cap in (3, 200)
    )
    scores = found.rows("scores/lifetimes")
    best = highest(scores, "solver_log_likelihood")
    require(short > 2 and long > 2, "from either cap the young fail more often than the old")
    require((best["n_star"], best["r"], best["initial_cap"]) == (2, 0.008, 0), "n* = 2 scores best")
    require(found.row(_SHAPES)["initial_cap"] == 0, "panel (a) starts paused")
    return {
        "flat": percent(flat),
        "rising": percent(rising, 1),
        "short": fixed(short, 1),
    }


def likeness(found: Evidence) -> Numbers:
    found.verdicts("in part", "alike_2_3", "saturation")
    points = [{"n_star": 2, "r": 0.008}, {"n_star": 3, "r": 0.013}]
    two, three = (found.row("analysis/likeness", **FIGURE_4, **p, initial_cap=0) for p in points)
    early, late = (found.row(_SHAPES, **FIGURE_4, **p, initial_cap=0) for p in points)
    gap = two["log_likelihood"] - three["log_likelihood"]
    require(gap > SUPPORT, "as they stand, n* = 2 scores far better than 3")
    require(late["steady_hazard"] < early["steady_hazard"], "n* = 3 has the lower plateau")
    reached = [shape["at_300_s_over_steady"] for shape in (early, late)]
    require(reached[1] < 0.75 < reached[0] < 1, "only n* = 2 is near its plateau at 300 s")
    return {
        "shapes": fixed(abs(two["shape_log_likelihood"] - three["shape_log_likelihood"]), 1),
        "gap": fixed(gap),
        "two": percent(reached[0]),
        "three": percent(reached[1]),
    }


def growing(found: Evidence) -> Numbers:
    point = FIGURE_4 | {"n_star": 2, "r": 0.008}
    paused = found.rows("analysis/growing", **point, initial_cap=0)
    row = found.row("analysis/growing", **point, initial_cap=0, age_s=160)
    oldest_capped = highest(found.rows("analysis/growing", **point, initial_cap=3), "age_s")
    require(column(paused, "mean_growing").max() < 2, "few protofilaments grow at any age")
    require(0.5 < row["mean_growing"] < 1.5, "the stalling nearly cancels the factor of 13")
    require(row["share_none_growing"] > 0.25, "many survivors have none that grows")
    require(oldest_capped["mean_growing"] < 3 and oldest_capped["age_s"] < 600, "caps do not last")
    return {
        "run": fixed(1 / row["r"]),
        "wait": fixed(1 / row["rescue"]),
        "age": fixed(row["age_s"]),
        "growing": fixed(row["mean_growing"], 1),
        "none": percent(row["share_none_growing"]),
    }


def gardner_r_free(found: Evidence) -> Numbers:
    best = found.best("gardner", law="model", free="r")
    two = found.best("gardner", **_PAUSED | FIGURE_4, n_star=2, free="r")
    require(best["aic"] == two["aic"], "n* = 2 from the paused start fits best")
    require(best["r_low"] < 0.008 < best["r_high"], "the interval of r contains the paper's")
    require(best["p_value"] < LEVEL, "the test of fit rejects the best fit")
    return {
        "r": rounded(best["r"]),
        "interval": interval(best, "r"),
        "p": p_value(best["p_value"]),
    }


def gardner_all_free(found: Evidence) -> Numbers:
    found.verdicts("in part", "conclusion_n_star")
    fits = [found.best("gardner", **_PAUSED, free=_ALL_FREE, n_star=n) for n in (2, 3, 4, 5)]
    scores = [finite(fit["log_likelihood"]) for fit in fits]
    best = found.best("gardner", law="model")
    capped = found.best("gardner", initial_cap=3, free=_ALL_FREE)
    require(best["aic"] == fits[1]["aic"], "n* = 3 from the paused start fits best")
    require(best["p_value"] < LEVEL, "the test of fit rejects the best fit")
    require(max(scores) - min(scores) < SUPPORT, "n* = 2 to 5 score alike")
    require(fits[2]["aic"] - best["aic"] < SUPPORT, "n* = 4 is close behind")
    require(best["r_high"] > 1000 * best["r_low"], "the data leave r open")
    require(capped["n_star"] > 3, "a capped start favours a larger n*")
    return {
        "spread": fixed(max(scores) - min(scores)),
        "gap_four": fixed(fits[2]["aic"] - best["aic"]),
        "capped": fixed(capped["n_star"]),
        "p": p_value(best["p_value"]),
    }


def rivals(found: Evidence) -> Numbers:
    model, damage, gamma = (found.best("gardner", law=law) for law in ("model", "damage", "gamma"))
    found.row("fits/gardner/comparison", free=_ALL_FREE)  # so that the model had its best chance
    require(found.best("gardner")["law"] == "damage", "the law of damage has the lowest AIC")
    require(model["aic"] - damage["aic"] < SUPPORT, "the model is close behind that law")
    require(abs(gamma["aic"] - model["aic"]) < 2, "the gamma law ties with the model")
    tests = [law["p_value"] for law in (model, damage, gamma)]
    require(all(0.001 < p < LEVEL for p in tests), "the test rejects all three, but mildly")
    lead = model["aic"] - damage["aic"]
    return {"steps": fixed(damage["law_n"]), "lead": fixed(lead, 1), "p": p_value(max(tests))}


def without_k_h(found: Evidence) -> Numbers:
    (r,) = found.verdicts("in part", "no_k_h_gardner")
    (tuned,) = found.verdicts("differs", "no_k_h_tuned")
    fit = found.row("analysis/no_k_h", dataset="gardner")
    require(fit["aic_penalty"] < 2 and r > 10, "k_h = 0 fits as well, but only with a large r")
    return {"r": rounded(r), "n_star": str(fit["n_star"]), "tuned": rounded(tuned)}


def prediction(found: Evidence) -> Numbers:
    rows = found.rows("analysis/prediction", series="model", was_fitted=False)
    tests = column(rows.drop_duplicates(["column", "free"]), "p_value")
    rejected = (tests < LEVEL).sum()
    require(len(tests) / 2 <= rejected < len(tests), "most predictions are rejected, but not all")
    return {"tests": str(len(tests)), "rejected": str(rejected)}
