import numpy as np
import pytest
from scipy import stats

from mtcat import LifeTable, Lifetimes, Model, kaplan_meier, simulate
from mtcat.analysis.steady_state import find_plateau
from mtcat.analysis.survival import bin_lifetimes, measured_hazard, measured_survival


def binned(ages, max_age=np.inf):
    return bin_lifetimes(lambda: [Lifetimes.cut_at(ages, max_age)])


@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
def test_kaplan_meier_and_its_band_match_scipy():
    rng = np.random.default_rng(0)
    data = Lifetimes(np.ceil(rng.gamma(3, 20, 400)), rng.random(400) < 0.3)
    ours = kaplan_meier(data)
    theirs = stats.ecdf(stats.CensoredData.right_censored(data.ages, data.censored)).sf
    band = theirs.confidence_interval(0.95, method="log-log")
    np.testing.assert_allclose(ours.estimate, theirs.probabilities)
    defined = np.isfinite(band.low.probabilities)
    assert defined.sum() > 100
    np.testing.assert_allclose(ours.low[defined], band.low.probabilities[defined])
    np.testing.assert_allclose(ours.high[defined], band.high.probabilities[defined])


def test_bins_lose_no_event_and_no_time_however_they_are_chunked():
    data = Lifetimes.cut_at(np.random.default_rng(1).gamma(2, 100, 10_000), 333.3)
    parts = [Lifetimes(data.ages[i::7], data.censored[i::7]) for i in range(7)]
    for bins in (bin_lifetimes(lambda: parts), bin_lifetimes(lambda: [data]).merged(500)):
        assert bins.events.sum() == (~data.censored).sum()
        assert bins.exposure.sum() == pytest.approx(data.ages.sum())
        expected = (data.ages[:, None] > bins.age_to[:-1]).mean(axis=0)
        np.testing.assert_allclose(bins.survival().estimate[:-1], expected)


def test_late_entry_by_hand():
    # At risk at ages 2, 4, 5 and 7 are 2, 3, 2 and 1. The first ends at the very age of its entry.
    data = Lifetimes([2, 4, 5, 7], [False, False, True, False], entry=[2, 2, 3, 3.5])
    np.testing.assert_allclose(kaplan_meier(data).estimate, [1 / 2, 1 / 3, 1 / 3, 0])
    whole = bin_lifetimes(lambda: [data]).merged(100)
    assert (whole.age_from, whole.age_to, whole.at_risk, whole.events) == (2, 7, 4, 3)
    assert whole.exposure == pytest.approx(7.5)


def test_curves_condition_on_late_entry():
    rng = np.random.default_rng(6)
    ages, entry = rng.exponential(100, 40_000), rng.choice([50, 80.5, 200], 40_000)
    seen = ages >= entry
    data = Lifetimes(ages[seen], np.zeros(seen.sum()), entry[seen])
    for curve in (measured_survival(data), bin_lifetimes(lambda: [data]).survival()):
        np.testing.assert_allclose(curve.estimate, np.exp((50 - curve.ages) / 100), atol=0.015)
    bins = measured_hazard(data)
    assert bins.age_from[0] == 50
    assert bins.exposure.sum() == pytest.approx((data.ages - data.entry).sum())
    np.testing.assert_allclose(bins.hazard()[0], 0.01, rtol=0.2)


def test_a_life_table_starts_at_its_entry():
    table = LifeTable([10, 20], [20, 40], [6, 2], entry=10)
    np.testing.assert_allclose(measured_survival(table).estimate, [0.25, 0])
    np.testing.assert_allclose(measured_hazard(table).exposure, [50, 20])


def test_hazard_limits_are_poissons():
    bins = binned(np.random.default_rng(2).exponential(100, 500)).merged(10)
    _, low, high = bins.hazard()
    np.testing.assert_allclose(
        low * bins.exposure, stats.chi2.ppf(0.025, 2 * bins.events) / 2, rtol=0.01
    )
    np.testing.assert_allclose(
        high * bins.exposure, stats.chi2.ppf(0.975, 2 * bins.events + 2) / 2, rtol=0.01
    )


def test_the_plateau_and_its_error_are_calibrated():
    rng = np.random.default_rng(3)
    plateaus = [
        find_plateau(binned(rng.exponential(20, 20_000) + rng.exponential(200, 20_000), 900))
        for _ in range(60)
    ]
    z = np.array([(plateau.hazard - 0.005) / plateau.error for plateau in plateaus])
    assert np.mean([plateau.reached for plateau in plateaus]) > 0.9
    assert abs(z.mean()) < 0.6
    assert 0.7 < z.std() < 1.3


def test_the_plateau_of_the_model():
    ages = simulate(Model(n_star=3, k_g=20, r=0.007, k_h=4), 10**6, seed=4).ages
    plateau = find_plateau(binned(ages))
    assert plateau.reached
    assert plateau.hazard == pytest.approx(0.00183866, abs=3 * plateau.error)


@pytest.mark.parametrize(
    "ages",
    [np.random.default_rng(5).weibull(3, 100_000), np.full(100, np.inf), np.array([4.0])],
    ids=["always rising", "never dying", "one lifetime"],
)
def test_no_plateau_is_flagged(ages):
    assert not find_plateau(binned(ages, 1e7)).reached
