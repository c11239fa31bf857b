"""Checks that the delay D after washout is distributed as √(2 T / k_g), and finds where it is not.

T is the life that would have remained without the washout. Both are simulated, each in its own
microtubules, so nothing of the law goes into either.
"""

import math
from typing import Any

import numpy as np
import pandas as pd

from mtcat.analysis.washout import washed_out
from mtcat.arrays import Floats
from mtcat.model import PARAMETERS, Model
from mtcat.project.job import Job
from mtcat.simulation.engines import simulate
from mtcat.velocity import growing_at
from scripts.frames import read_table, write_table
from scripts.paper.washout_measurement import read_washout

_SHARES = np.linspace(0, 0.99, 100)  # that have ended, at the points of a curve
_FEWEST = 20  # microtubules alive at the washout, below which nothing is compared


def run(job: Job) -> None:
    settings, washout = job.settings, read_washout(job.input("duellberg"))
    count, seed = settings["count"], settings["seed"]
    cases = read_table(job.input("conversion"))
    fitted = cases[(cases.conversion == "net") & (cases.varied == "n_star")].dropna(subset="r_low")
    best_n_star = fitted.sort_values("aic").n_star.iloc[0]
    drawn = {fitted.n_star.min(), best_n_star, fitted.n_star.max()}
    usual = {"velocity_nm_s": washout["velocity_nm_s"], "switch_age": washout["age_s"]}

    rows, curves = [], []
    for case in fitted.to_dict("records"):
        rates = {name: case[name] for name in PARAMETERS}
        trials: list[tuple[str, dict[str, Any]]] = [("nothing", {})]
        if case["n_star"] in drawn:
            for name, values in settings["varied"].items():
                trials += [(name, {name: value}) for value in values]
        for varied, change in trials:
            values = rates | usual | change
            velocity, age = values.pop("velocity_nm_s"), values.pop("switch_age")
            model = growing_at(Model(**values), velocity, "net")
            delays, remaining = delays_and_remaining_lives(model, age, count, seed)
            row: dict[str, Any] = {"varied": varied, **model.as_dict()}
            rows.append(row | {"velocity_nm_s": velocity, "switch_age": age})
            if min(len(delays), len(remaining)) < _FEWEST:
                continue
            predicted = np.sqrt(2 * remaining / model.k_g)
            rows[-1] |= compared(delays, predicted) | {"mean_remaining_s": remaining.mean()}
            if varied == "nothing" and model.n_star in drawn:
                curve = {
                    "n_star": model.n_star,
                    "survival": 1 - _SHARES,
                    "delay_s": _quantiles(delays, _SHARES),
                    "predicted_delay_s": _quantiles(predicted, _SHARES),
                }
                curves.append(pd.DataFrame(curve))
    write_table(job.output("cases"), rows)
    write_table(job.output("curves"), pd.concat(curves) if curves else [])


def delays_and_remaining_lives(
    model: Model, age: float, count: int, seed: int
) -> tuple[Floats, Floats]:
    """Of those alive at `age`: the time left with a washout, and without. Endless is infinite."""
    left = []
    for version in (washed_out(model, age), model):
        lifetimes = simulate(version, count, seed=seed)
        ages = np.where(lifetimes.censored, math.inf, lifetimes.ages)
        left.append(ages[ages > age] - age)
    return left[0], left[1]


def compared(delays: Floats, predicted: Floats) -> dict[str, float]:
    """The simulated delays over the predicted ones at each quartile: 1 where the law holds."""
    quartiles = np.array([0.25, 0.5, 0.75])
    lower, median, upper = _quantiles(delays, quartiles) / _quantiles(predicted, quartiles)
    return {
        "never_share": float(np.isinf(delays).mean()),
        "mean_delay_s": float(delays.mean()),
        "mean_predicted_delay_s": float(predicted.mean()),
        "lower_quartile_ratio": lower,
        "median_ratio": median,
        "upper_quartile_ratio": upper,
        "median_ratio_error": median * math.hypot(_median_error(delays), _median_error(predicted)),
    }


def _quantiles(values: Floats, shares: Floats) -> Floats:
    """NaN where that share never ends."""
    found = np.quantile(values, shares, method="nearest")
    return np.where(np.isfinite(found), found, np.nan)


def _median_error(values: Floats) -> float:
    """Relative to the median. The share below it has the standard error 0.5 / √count."""
    step = 0.5 / math.sqrt(len(values))
    below, median, above = _quantiles(values, np.array([0.5 - step, 0.5, 0.5 + step]))
    return float((above - below) / 2 / median)
