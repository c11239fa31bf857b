"""The simple laws, and their comparison with the model."""

import numpy as np
import pytest
from scipy import stats

from mtcat import Condition, InputError, LifeTable, Lifetimes, Model, fit, read, simulate
from mtcat.fitting.comparison import comparison
from mtcat.fitting.laws import damage_curve
from mtcat.fitting.record import fit_record
from mtcat.fitting.simple_laws import fit_law
from projects import ROOT

FIGURE_4 = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
GARDNER = read(ROOT / "data" / "gardner_life_table.csv", column="12 uM").data


def uncensored(ages):
    return Lifetimes(ages, np.zeros(len(ages)))


def compared(datasets, models):
    result = fit(list(map(Condition, datasets, models)))
    return comparison([fit_record(result)], datasets)


def test_simple_laws_match_the_reference_and_scipy():
    assert fit_law("gamma", [GARDNER]).log_likelihood == pytest.approx(-1913.7, abs=0.05)
    assert fit_law("exponential", [GARDNER]).log_likelihood == pytest.approx(-2073.7, abs=0.05)
    data = simulate(FIGURE_4, 300, seed=2, max_age=500)
    shape, _, scale = stats.gamma.fit(
        stats.CensoredData.right_censored(data.ages, data.censored), floc=0
    )
    assert fit_law("gamma", [data]).estimates[0] == pytest.approx(
        {"rate": 1 / scale, "shape": shape}, rel=1e-3
    )


@pytest.mark.parametrize("as_table", [False, True])
def test_the_test_of_fit_errs_on_the_safe_side_by_at_most_the_fitted_parameters(as_table):
    rng, statistics, freedoms = np.random.default_rng(7), [], []
    for _ in range(150):
        data = Lifetimes.cut_at(rng.gamma(3, 100, 150), 450)
        if as_table:
            edges = np.array([0, 120, 200, 280, 360, 449.999, np.inf])
            data = LifeTable(edges[:-1], edges[1:], np.histogram(data.ages, edges)[0])
        test = fit_law("gamma", [data]).goodness
        statistics.append(test.statistic)
        freedoms.append(test.degrees_of_freedom)
    assert np.mean(freedoms) - 2.8 < np.mean(statistics) < np.mean(freedoms)  # 0.8 is for chance


@pytest.mark.parametrize("n", [1, 3, 13])
def test_the_damage_law_is_binomial(n):
    ages, rate = np.geomspace(50, 5000, 9), 1e-3
    curve, damaged = damage_curve(ages, rate, n), -np.expm1(-rate * ages)
    np.testing.assert_allclose(
        curve.log_survival, stats.binom.logcdf(n - 1, 13, damaged), atol=1e-9
    )
    density = stats.beta.pdf(damaged, n, 14 - n) * rate * (1 - damaged)  # an order statistic's
    np.testing.assert_allclose(curve.hazard * np.exp(curve.log_survival), density)


def test_the_damage_law_matches_the_reference():
    best = fit_law("damage", [GARDNER])
    assert best.estimates[0] == pytest.approx({"n": 3, "rate": 6.6e-4}, rel=0.01)
    assert (best.log_likelihood, best.parameters) == (pytest.approx(-1913.8, abs=0.05), 1)
    assert fit_law("damage", [GARDNER], n=1).log_likelihood == pytest.approx(-2073.7, abs=0.05)


def test_a_comparison_has_a_row_for_each_n_up_to_the_best():
    rows = compared([GARDNER], [FIGURE_4])
    assert [row["label"] for row in rows[:2]] == ["damage, n = 3", "gamma"]
    assert sorted(row["law_n"] for row in rows if row["law"] == "damage") == [2, 3, 4, 5]
    eighth_damage = np.sort(np.random.default_rng(1).exponential(400, (3000, 13)))[:, 7]
    assert compared([uncensored(eighth_damage)], [FIGURE_4])[0]["label"] == "damage, n = 8"


def test_a_joint_comparison_lets_the_laws_share_as_the_model_does():
    rng, growth = np.random.default_rng(2), [15, 25, 40]
    datasets = [uncensored(rng.gamma(3, 5 * k_g, 400)) for k_g in growth]
    rows = {
        row["law"]: row for row in compared(datasets, [FIGURE_4.replace(k_g=k) for k in growth])
    }
    ways = ["gamma", "gamma_shared_shape", "gamma_scaled", "gamma_shared"]
    assert [rows[way]["parameters"] for way in ways] == [6, 4, 2, 2]
    assert rows["gamma_scaled"]["shares"] == "rate × k_g, shape"
    assert rows["gamma_scaled"]["aic"] < rows["gamma_shared"]["aic"] - 100
    for way, scales in (("gamma_scaled", np.divide(growth, 15)), ("gamma_shared", np.ones(3))):
        pooled = np.concatenate([d.ages / s for d, s in zip(datasets, scales, strict=True)])
        shape, _, scale = stats.gamma.fit(pooled, floc=0)
        found = rows[way]["law_shape"], rows[way]["law_rate"]
        assert found == pytest.approx((shape, 1 / scale), rel=1e-3)
    alone = sum(fit_law("gamma", [data]).log_likelihood for data in datasets)
    assert rows["gamma"]["log_likelihood"] == pytest.approx(alone, abs=1e-4)


@pytest.mark.parametrize(
    ("law", "options"),
    [
        ("weibull", {}),
        ("damage", {"n": 14}),
        ("damage", {"shared": ["shape"]}),
        ("gamma", {"k_g": [0]}),
    ],
)
def test_senseless_laws_are_refused(law, options):
    with pytest.raises(InputError):
        fit_law(law, [GARDNER], **options)
