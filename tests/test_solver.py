import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.linalg import expm

from mtcat import AccuracyWarning, InputError, Model, simulate, solve
from mtcat.solver import curves, refinement
from mtcat.solver import solution as solver
from mtcat.solver.reduced_model import Protofilament, ReducedCurve
from mtcat.solver.young_ages import young_curve
from mtcat.theory import equilibrium
from mtcat.theory.equilibrium import quasi_equilibrium_hazard
from oracles import (
    REFERENCE_AGES,
    protofilament_generator,
    reference_microtubules,
    small_microtubule,
    small_window_hazard,
)

TABLE_III = Model(n_star=3, k_g=25, r=0.007, k_h=4)


@pytest.mark.parametrize(("model", "survival", "hazard"), reference_microtubules())
def test_reference_values(model, survival, hazard):
    solution = solve(model, REFERENCE_AGES)
    assert solution.converged
    np.testing.assert_allclose(solution.survival, survival, atol=3e-5)
    assert solution.steady_hazard == pytest.approx(hazard, rel=2e-5)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"initial_cap": 3},
        {"k_g": 1, "initial_cap": 5, "rescue_cap": 2},
        {"k_g": 0.4, "r": 0, "rescue": 0.1},
        {"k_g": 0, "initial_cap": 3, "rescue_cap": 2},
        {"k_h": 0, "initial_cap": 1},
        {"protofilaments": 3, "initial_cap": 2},
    ],
    ids=str,
)
def test_against_the_unreduced_model_of_a_few_protofilaments(changes):
    model = Model(n_star=2, k_g=2, r=0.15, k_h=1, rescue=0.3, protofilaments=2).replace(**changes)
    ages = [0.5, 3, 20]
    survival, hazard, mean = small_microtubule(model, ages)
    solution = solve(model, ages)
    assert solution.converged
    assert (np.abs(solution.survival - survival) <= solution.errors["survival"] + 1e-6).all()
    np.testing.assert_allclose(solution.hazard, hazard, rtol=1e-3)
    assert mean is None or solution.mean_lifetime == pytest.approx(mean, rel=1e-4)


@pytest.mark.parametrize(("n_star", "rescue"), [(1, 0.05), (1, 0), (4, 0), (13, 0)])
def test_the_binomial_cases(n_star, rescue):
    model = Model(n_star=n_star, k_g=1.2, r=0.05, k_h=1, rescue=rescue, initial_cap=3)
    generator = protofilament_generator(1.2, 0.05, 1, rescue)
    generator[:, -1] = 0
    ages = [1, 5, 30]
    lost = [expm(generator * age)[-1, 3] for age in ages]
    expected = stats.binom.cdf(n_star - 1, 13, lost)
    np.testing.assert_allclose(solve(model, ages).survival, expected, rtol=1e-5)


def test_without_growth_or_pauses_it_is_a_birth_and_death_chain():
    model = Model(n_star=5, k_g=0, r=0.02, k_h=0.1, rescue=0.7, initial_cap=1)
    rates = 0.12 * np.arange(13, 8, -1)
    chain = np.diag(rates[:-1], -1) + np.diag(0.7 * np.arange(1, 5), 1)
    chain -= np.diag(rates + 0.7 * np.arange(5))
    solution = solve(model, [2, 50])
    assert solution.steady_hazard == pytest.approx(-np.linalg.eigvals(chain).max(), rel=1e-6)
    assert solution.mean_lifetime == pytest.approx(-np.linalg.inv(chain)[:, 0].sum(), rel=1e-5)


@pytest.mark.parametrize(("n_star", "k_g"), [(2, 3e4), (3, 3e4), (5, 1e5)])
def test_tiny_hazards_meet_the_large_growth_limit(n_star, k_g):
    model = TABLE_III.replace(n_star=n_star, k_g=k_g)
    solution = solve(model)
    assert solution.converged
    assert solution.steady_hazard < 1e-8
    assert solution.steady_hazard == pytest.approx(quasi_equilibrium_hazard(model), rel=0.01, abs=0)
    assert solution.mean_lifetime * solution.steady_hazard == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize("changes", [{"r": 0}, {"rescue": 0, "initial_cap": 3}, {"r": 0, "k_h": 0}])
def test_a_microtubule_that_may_live_for_ever(changes):
    solution = solve(TABLE_III.replace(**changes), [1e3, 1e6])
    assert (solution.steady_hazard, solution.mean_lifetime) == (0, math.inf)
    assert solution.survival[-1] > 0.01


def test_ages_may_come_in_any_order():
    forward = solve(TABLE_III, [0, 100, 100, 900])
    assert forward.survival[0] == pytest.approx(1, abs=1e-9)
    np.testing.assert_array_equal(solve(TABLE_III, [900, 100, 100, 0]).hazard, forward.hazard[::-1])


def test_two_low_orders_that_agree_by_luck_are_not_trusted():
    model = Model(n_star=2, k_g=7.1, r=0.0043, k_h=2.8, rescue=0.2, initial_cap=1)
    usual, finer = (
        solver.survival_curve(model, [0.1, 5], tolerance, hazard_matters=False)
        for tolerance in (1e-4, 1e-5)
    )
    assert (np.abs(usual.survival - finer.survival) <= usual.survival_error).all()


def test_a_missed_tolerance_is_announced(monkeypatch):
    hard = Model(n_star=3, k_g=5, r=1e-3, k_h=5, rescue=0.1, initial_cap=3)
    best = solver.survival_curve(hard, [5], tolerance=1e-6, hazard_matters=False)
    monkeypatch.setattr(refinement, "MAX_STATES", 300)
    with pytest.warns(AccuracyWarning, match="good only to about"):
        crude = solve(hard, [5])
    assert not crude.converged
    assert abs(crude.survival - best.survival) <= crude.errors["survival"]


def test_rates_that_overflow_every_order_give_a_warning():
    """A long cap that only shrinks, at a nearly fixed age, and is quickly rescued."""
    model = Model(n_star=13, k_g=0, r=0, k_h=4, rescue=5, initial_cap=200)
    with pytest.warns(AccuracyWarning, match="good only to about"):
        solution = solve(model, [400])
    assert solution.errors["survival"][0] == math.inf


@pytest.mark.parametrize("ages", [[-1], [math.nan], [math.inf]])
def test_bad_ages(ages):
    with pytest.raises(InputError, match="ages"):
        solve(TABLE_III, ages)


def log_uniform(low, high):
    return st.integers(0, 1000).map(lambda step: low * (high / low) ** (step / 1000))


@settings(max_examples=40)
@given(
    st.builds(
        Model,
        n_star=st.integers(1, 4),
        r=log_uniform(1e-4, 1),
        k_g=log_uniform(0.1, 1000),
        k_h=log_uniform(0.05, 50) | st.just(0),
        rescue=log_uniform(1e-4, 1),
        initial_cap=st.sampled_from([0, 1, 3, 20]),
        rescue_cap=st.sampled_from([1, 3]),
    )
)
def test_solver_and_engines_agree_everywhere(model):
    horizon = min(300 / model.rescue, 1e6)
    drawn = simulate(model, 20_000, seed=1, max_age=horizon)
    ages = np.quantile(drawn.ages, [0.01, 0.2, 0.5, 0.8, 0.99]) * 0.999
    curve = solver.survival_curve(model, ages, tolerance=1e-3, hazard_matters=False)
    assert not curve.misses
    assert (np.diff(curve.survival) <= 0).all()
    assert (curve.hazard >= 0).all()
    assert np.abs((drawn.ages[:, None] > ages).mean(axis=0) - curve.survival).max() < 0.016

    # The direct engine follows as far as a few million events allow.
    early = min(ages[2], 3000 / (model.k_g + model.k_h))
    slow = simulate(model, 300, seed=1, engine="direct", max_age=max(early, 1e-6))
    assert abs(slow.censored.mean() - (drawn.ages > early).mean()) < 0.12


@pytest.mark.parametrize("window", [(0, 2), (3, 3.001), (5, 40), (75, 90), (75, 900)])
def test_the_window_hazard_against_the_unreduced_model(window):
    model = Model(n_star=2, k_g=1, r=0.15, k_h=1, rescue=0.3, protofilaments=2, initial_cap=2)
    assert curves.window_hazard(model, *window) == pytest.approx(
        small_window_hazard(model, *window), rel=1e-4
    )


def test_the_window_hazard_at_its_limits():
    solution = solve(TABLE_III)
    whole, late = (curves.window_hazard(TABLE_III, age, 50_000) for age in (0, 12_000))
    assert whole == pytest.approx(1 / solution.mean_lifetime, rel=1e-4)
    assert late == pytest.approx(solution.steady_hazard, rel=1e-3)
    assert math.isnan(curves.window_hazard(TABLE_III, 10, 10))


def test_the_helpers_blank_a_miss(monkeypatch):
    np.testing.assert_allclose(
        curves.survival(TABLE_III, [100, 900]), solve(TABLE_III, [100, 900]).survival, atol=1e-4
    )
    monkeypatch.setattr(refinement, "MAX_STATES", 100)
    assert np.isnan(curves.survival(TABLE_III, [100, 900])).all()
    assert math.isnan(curves.window_hazard(TABLE_III, 100, 900))


@pytest.mark.parametrize("extension", [{"adjacent": True}, {"switch_age": 9, "k_g_after": 0}])
@pytest.mark.parametrize(
    "answer",
    [
        solve,
        lambda model: solve(model.replace(r=0)),
        lambda model: curves.survival(model, [5]),
        lambda model: curves.window_hazard(model, 5, 10),
        lambda model: curves.frequencies([model.replace(r=0)], "mean_lifetime"),
        equilibrium.uncapped_shares,
        equilibrium.effective_frequency_limit,
        equilibrium.equilibrium_hazard,
        equilibrium.quasi_equilibrium_hazard,
    ],
)
def test_an_extension_is_refused_and_never_ignored(answer, extension):
    with pytest.raises(InputError, match="Only simulation can"):
        answer(TABLE_III.replace(**extension))


def test_a_sharp_fall_and_the_tail_after_it_against_the_unreduced_model():
    model = Model(n_star=2, k_g=1, r=1e-6, k_h=6, rescue=0.01, initial_cap=30, protofilaments=2)
    ages = np.array([4, 8, 12, 16, 20, 30, 60])
    survival, hazard, _ = small_microtubule(model, ages, size=40)
    assert survival[-1] < 1e-4
    curve = solver.survival_curve(model, ages)
    assert not curve.misses
    assert (np.abs(curve.survival - survival) <= curve.survival_error + 1e-7).all()
    np.testing.assert_allclose(curve.hazard, hazard, rtol=1e-3)


def test_the_method_for_young_ages_against_the_unreduced_model():
    model = Model(n_star=2, k_g=2, r=0.15, k_h=3, rescue=0.3, initial_cap=6, protofilaments=3)
    ages = np.array([0.5, 2, 6])
    survival, hazard, _ = small_microtubule(model, ages, size=20)
    curve = young_curve(Protofilament(model, 6), ages, 4)
    np.testing.assert_allclose(np.exp(curve.log_survival), survival, rtol=1e-4)
    np.testing.assert_allclose(curve.hazard, hazard, rtol=1e-4)


@pytest.mark.parametrize(
    "model",
    [
        Model(n_star=4, k_g=3.2, r=0.017, k_h=13.6, rescue=7e-4, initial_cap=3),
        Model(n_star=3, k_g=12, r=0.005, k_h=13, rescue=6e-4, initial_cap=50),
    ],
)
def test_the_hazard_long_after_nearly_all_have_gone(model):
    solution = solve(model, [10, 20, 40, 200, 2000, 1e5])
    assert solution.converged
    assert solution.survival[3] < 1e-10
    assert solution.hazard[-1] == pytest.approx(solution.steady_hazard, rel=1e-3)


def test_a_slow_mode_that_the_low_orders_all_overlook_is_found():
    model = Model(n_star=2, k_g=6.78, r=0.0969, k_h=11.6, rescue=6.29e-4, initial_cap=3)
    ages = np.array([2000.0])
    fine = next(ReducedCurve(Protofilament(model, 2000), ages, far_tail=True).curves(5, 40))
    assert solve(model, [10, 2000]).hazard[1] == pytest.approx(fine.hazard[0], rel=1e-3)


def test_two_orders_that_have_both_lost_the_survivors_are_not_trusted(monkeypatch):
    model = Model(n_star=3, k_g=7.973, r=0.01015, k_h=2.815, rescue=0.0811, initial_cap=50)
    alive = (simulate(model, 400_000, seed=1).ages > 400).mean()
    monkeypatch.setattr(refinement, "MAX_STATES", 3000)
    curve = solver.survival_curve(model, [10, 100, 260, 400], tolerance=1e-6)
    assert curve.survival[-1] == pytest.approx(alive, rel=0.5)
