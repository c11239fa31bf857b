"""What the model implies: how many protofilaments grow, and what a window can give."""

import random

import numpy as np
import pytest
from scipy import stats

from mtcat import Model
from mtcat.solver.curves import survival, window_hazard
from scripts.paper.ageing.growing import growing_counts
from scripts.paper.growth import window_bounds

QUICK = Model(n_star=2, k_g=3, r=0.15, k_h=1.5, rescue=0.1, protofilaments=5)
TABLE_III = Model(n_star=3, k_g=20, r=0.007, k_h=4)


def growing_by_gillespie(model, age, generator):
    """One microtubule, dimer by dimer; None if it has ended. A cap of -1 is catastrophed."""
    caps, now = [model.initial_cap] * model.protofilaments, 0
    while caps.count(-1) < model.n_star:
        rates = [model.k_g + model.k_h + model.r * n if n > 0 else model.rescue for n in caps]
        if (now := now + generator.expovariate(sum(rates))) > age:
            return sum(n > 0 for n in caps)
        (chosen,) = generator.choices(range(len(caps)), rates)
        if (n := caps[chosen]) <= 0:
            caps[chosen] = model.rescue_cap
        else:
            lengths = [n + 1, n - 1, generator.randrange(n)]
            (new,) = generator.choices(lengths, [model.k_g, model.k_h, model.r * n])
            caps[chosen] = -1 if (n, new) == (1, 0) else new
    return None


@pytest.mark.parametrize(
    "changes", [{}, {"initial_cap": 3, "rescue_cap": 2}, {"r": 0, "initial_cap": 2}, {"n_star": 1}]
)
def test_growing_protofilaments_against_a_direct_simulation(changes):
    model, generator = QUICK.replace(**changes), random.Random(1)
    direct = [growing_by_gillespie(model, 5, generator) for _ in range(1500)]
    direct = [count for count in direct if count is not None]
    ours = growing_counts(model, np.array([2.0, 5.0]), 20_000, seed=1)[:, 1]
    ours = ours[~np.isnan(ours)]
    assert stats.ttest_ind(ours, direct, equal_var=False).pvalue > 0.001
    assert np.mean(ours == 0) == pytest.approx(direct.count(0) / len(direct), abs=0.05)
    assert len(ours) / 20_000 == pytest.approx(survival(model, [5], 1e-3)[0], abs=0.012)


def test_without_rescue_a_paused_microtubule_never_grows():
    growing = growing_counts(QUICK.replace(rescue=0), np.array([1e4]), 10, seed=1)
    assert growing.tolist() == [[0]] * 10


@pytest.mark.parametrize(
    ("cap", "published", "verdict"),
    [
        (0, 0.003, "too high"),
        (0, 0.0013, "possible"),
        (3, 0.003, "possible"),
        (3, 0.0013, "too low"),
    ],
)
def test_a_window_lies_within_the_bounds(cap, published, verdict):
    model = TABLE_III.replace(initial_cap=cap)
    bounds = window_bounds.bounds(model, published, 0.00017)
    assert bounds["verdict"] == verdict
    for window in [(110, 120), (200, 3000)]:
        assert bounds["lowest"] < window_hazard(model, *window) < bounds["highest"]


def test_a_missed_age_rules_nothing_out(monkeypatch):
    def one_missed(model, ages, tolerance, real=window_bounds.survival_curve):
        curve = real(model, ages, tolerance)
        curve.hazard_error[0] = np.inf
        return curve

    assert window_bounds.bounds(TABLE_III, 0.079, 0.004)["verdict"] == "too high"
    monkeypatch.setattr(window_bounds, "survival_curve", one_missed)
    assert window_bounds.bounds(TABLE_III, 0.079, 0.004)["verdict"] == "undecided"
