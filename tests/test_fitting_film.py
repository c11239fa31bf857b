"""Fits of lifetimes that a film could show only in part."""

import numpy as np
import pytest
from scipy import stats

from mtcat import Condition, LifeTable, Lifetimes, Model, fit, read, simulate, solve
from mtcat.fitting.goodness import goodness
from mtcat.fitting.laws import gamma_curve
from mtcat.fitting.likelihood import AgeLikelihood
from mtcat.fitting.record import plotted_numbers
from mtcat.fitting.simple_laws import fit_law

TRUTH = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)


def entering(ages, entry, max_age=np.inf):
    """Those that outlive their own age of entry."""
    entry = np.broadcast_to(entry, ages.shape)
    seen = ages > entry
    return Lifetimes(np.minimum(ages, max_age)[seen], ages[seen] > max_age, entry[seen])


@pytest.mark.parametrize(("option", "bias"), [({"film_end": 1200}, 1), ({"min_age": 120}, -1)])
def test_each_option_removes_its_bias(tmp_path, option, bias):
    """A film's end cuts lives short, and unseen short lives make the rest seem long."""
    ages, path = simulate(TRUTH, 4000, seed=5).ages, tmp_path / "film.csv"
    if "film_end" in option:
        starts = np.random.default_rng(5).uniform(0, 1199, len(ages))
        header, table = "start (s),end (s)", np.c_[starts, np.minimum(starts + ages, 1200)]
    else:
        header, table = "lifetime (s)", ages[ages > 120]
    np.savetxt(path, table, "%.4f", ",", header=header, comments="")
    ignored, declared = (
        np.sign(np.subtract(fit(Condition(data, TRUTH), ["k_h"]).intervals["k_h"], TRUTH.k_h))
        for data in (read(path).data, read(path, **option).data)
    )
    assert list(ignored) == [bias, bias]
    assert list(declared) == [-1, 1]


def test_the_likelihood_divides_by_survival_at_entry():
    entry = np.random.default_rng(1).choice([0, 60, 150.5], 300)
    data = entering(simulate(TRUTH, 300, seed=1).ages, entry, max_age=600)
    leaving, entered = solve(TRUTH, data.ages), solve(TRUTH, data.entry)
    expected = np.log(leaving.survival / entered.survival).sum()
    expected += np.log(leaving.hazard[~data.censored]).sum()
    assert fit(Condition(data, TRUTH)).log_likelihood == pytest.approx(expected, abs=0.02)


def test_a_life_table_divides_by_survival_at_entry():
    table = LifeTable([100, 200, 400], [200, 400, np.inf], [20, 40, 30], entry=100)
    alive = np.append(solve(TRUTH, table.age_from).survival, 0)
    expected = table.counts @ np.log(-np.diff(alive) / alive[0])
    assert fit(Condition(table, TRUTH)).log_likelihood == pytest.approx(expected, abs=0.02)


def test_the_exponential_rate_is_events_over_time_observed():
    rng = np.random.default_rng(2)
    data = entering(rng.exponential(200, 900), rng.uniform(0, 300, 900), max_age=500)
    expected = (~data.censored).sum() / (data.ages - data.entry).sum()
    assert fit_law("exponential", [data]).estimates[0]["rate"] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("as_table", [False, True])
def test_the_test_of_fit_is_calibrated_under_late_entry(as_table):
    rng, p_values = np.random.default_rng(3), []
    for _ in range(80):
        data = entering(rng.gamma(3, 100, 300), 150 if as_table else rng.uniform(0, 300, 300))
        if as_table:
            edges = np.array([150, 200, 260, 320, 400, 500, np.inf])
            data = LifeTable(edges[:-1], edges[1:], np.histogram(data.ages, edges)[0], entry=150)
        score = AgeLikelihood(data).score(lambda ages: gamma_curve(ages, 0.01, 3))
        p_values.append(goodness([score]).p_value)
    assert stats.kstest(p_values, "uniform").pvalue > 0.01


def test_the_plotted_model_is_conditional_like_the_data():
    condition = Condition(entering(simulate(TRUTH, 8000, seed=4).ages, 400.0), TRUTH)
    [plotted] = plotted_numbers(fit(condition), [condition])
    model, measured = plotted["model"], plotted["survival"]
    assert (model["ages"][0], model["survival"][0]) == (400, 1)
    curve = np.interp(measured["ages"], model["ages"], model["survival"])
    np.testing.assert_allclose(curve, measured["estimate"], atol=0.03)
