import doctest
import json

import numpy as np
import pytest
from scipy import optimize, stats

import mtcat
from mtcat import InputError, LifeTable, Lifetimes, Rates, describe
from projects import ROOT

LIFELINES = json.loads((ROOT / "tests" / "reference" / "lifelines.json").read_text())


def stored(name):
    return Lifetimes(*(LIFELINES[name][key] for key in ("ages", "censored", "entry")))


def ended(*ages):
    return Lifetimes(ages, np.zeros(len(ages)))


def only(data):
    (group,) = describe(data)["groups"]
    return group


@pytest.mark.parametrize("name", ["a", "b", "c", "late"])
def test_a_group_matches_lifelines(name):
    theirs, ours = LIFELINES[name], only(stored(name))
    np.testing.assert_allclose(mtcat.kaplan_meier(stored(name)).estimate, theirs["survival"])
    assert ours["median_lifetime_s"] == theirs["median"]
    assert ours["intervals"]["median_lifetime_s"] == theirs["median_interval"]
    assert ours["catastrophe_frequency"] == pytest.approx(theirs["frequency"], rel=1e-4)
    for key in ("gamma_shape", "gamma_rate"):
        assert ours[key] == pytest.approx(theirs[key], rel=1e-3)


def test_the_log_rank_test_matches_lifelines():
    ours = describe([stored(name) for name in "abc"])
    assert ours["log_rank_degrees_of_freedom"] == 2
    assert ours["log_rank_statistic"] == pytest.approx(LIFELINES["log_rank_abc"]["statistic"])
    assert ours["log_rank_p"] == pytest.approx(LIFELINES["log_rank_abc"]["p"])
    pair = ours["groups"][1]["log_rank_p_against_first"]
    assert pair == pytest.approx(LIFELINES["log_rank_ab"]["p"])


@pytest.mark.parametrize("name", ["b", "c", "late"])
def test_the_hazard_ratio_matches_lifelines(name):
    theirs, description = LIFELINES[f"{name}_against_a"], describe([stored("a"), stored(name)])
    first, row = description.rows()
    assert first["hazard_ratio"] is None
    assert row["hazard_ratio"] == pytest.approx(theirs["ratio"], rel=1e-3)
    # Theirs is Wald's interval, and ours inverts the test.
    limits = [row["hazard_ratio_low"], row["hazard_ratio_high"]]
    assert limits == pytest.approx(theirs["interval"], rel=0.01)


def test_the_hazard_ratio_by_hand():
    # One shared catastrophe, with 2 at risk against 1: z² is 1 / (2 ratio).
    group = describe([Lifetimes([10], [True]), Lifetimes([5, 8], [False, True])])["groups"][1]
    assert group["hazard_ratio"] is None
    assert group["intervals"]["hazard_ratio"] == [pytest.approx(1 / 2 / 1.959964**2), None]


def test_the_log_rank_test_is_the_same_in_blocks_of_ages(monkeypatch):
    monkeypatch.setattr("mtcat.describing.log_rank._AGES_AT_ONCE", 7)
    ours = describe([stored(name) for name in "abc"])
    assert ours["log_rank_statistic"] == pytest.approx(LIFELINES["log_rank_abc"]["statistic"])


def filmed(seed, end, scale=180, entry=0):
    """Frames are 20 s apart, so that some catastrophes tie with the film's end."""
    ages = 20 * np.ceil(np.random.default_rng(seed).gamma(2, scale / 20, 1000))
    seen = Lifetimes.cut_at(ages[ages > entry], end)
    return Lifetimes(seen.ages, seen.censored, np.full(len(seen.ages), entry))


@pytest.mark.parametrize("watched", [{"end": 1800}, {"end": 260, "entry": 150}])
def test_one_population_watched_at_other_ages_has_a_ratio_of_one_and_a_warning(watched):
    description = describe([filmed(0, end=260), filmed(1, **watched)])
    intervals = description["groups"][1]["intervals"]
    assert intervals["hazard_ratio"][0] < 1 < intervals["hazard_ratio"][1]
    assert intervals["frequency_ratio"][0] > 1
    assert "Warning: censoring" in str(description)
    assert "Warning: censoring" in description.rows()[1]["notes"]


def test_two_populations_in_films_of_one_length_get_no_warning():
    description = describe([filmed(0, end=260), filmed(1, end=260, scale=60)])
    assert description["groups"][1]["hazard_ratio"] > 4
    assert "Warning" not in str(description)


def test_a_lifetime_watched_in_two_parts_counts_as_one():
    def in_parts(data):
        cut = data.ages / 2 + 0.1
        censored = np.append(np.ones(len(cut)), data.censored)
        return Lifetimes(np.append(cut, data.ages), censored, np.append(0 * cut, cut))

    whole = describe([stored(name) for name in "ab"])
    parted = describe([in_parts(stored(name)) for name in "ab"])
    assert parted["log_rank_p"] == pytest.approx(whole["log_rank_p"])
    for key, interval in whole["groups"][1]["intervals"].items():
        assert parted["groups"][1]["intervals"][key] == pytest.approx(interval, rel=1e-3)


def test_gamma_limits_lie_where_scipys_likelihood_has_dropped():
    data, group = stored("a"), only(stored("a"))

    def height(shape, rate):
        law = stats.gamma(shape, scale=1 / rate)
        return np.where(data.censored, law.logsf(data.ages), law.logpdf(data.ages)).sum()

    def highest(function, most):
        return -optimize.minimize_scalar(lambda x: -function(x), bounds=(most / 50, most)).fun

    level = height(group["gamma_shape"], group["gamma_rate"]) - stats.chi2.ppf(0.95, 1) / 2
    for shape in group["intervals"]["gamma_shape"]:
        assert highest(lambda x, a=shape: height(a, x), 0.05) == pytest.approx(level, abs=0.005)
    for rate in group["intervals"]["gamma_rate"]:
        assert highest(lambda x, b=rate: height(x, b), 10) == pytest.approx(level, abs=0.005)


def test_frequency_and_ratio_have_the_exact_limits():
    first, second = describe([ended(100, 200, 700), ended(*range(10, 80, 10))])["groups"]
    assert (first["catastrophe_frequency"], first["frequency_ratio"]) == (0.003, None)
    # Tables of Poisson's law give 0.619 to 8.767 for a count of 3.
    limits = first["intervals"]["catastrophe_frequency"]
    assert limits == pytest.approx([0.619e-3, 8.767e-3], rel=1e-3)
    assert second["frequency_ratio"] == pytest.approx(0.025 / 0.003)
    shares = np.array(stats.binomtest(7, 10).proportion_ci())
    ratios = shares / (1 - shares) * 1000 / 280
    assert second["intervals"]["frequency_ratio"] == pytest.approx(ratios)


@pytest.mark.parametrize("size", [1, 2, 5, 6, 20, 21])
def test_without_censoring_the_median_is_the_usual_one(size):
    ages = np.random.default_rng(size).gamma(3, 100, size)
    group = only(ended(*ages))
    assert group["median_lifetime_s"] == pytest.approx(np.median(ages))
    assert (group["intervals"]["median_lifetime_s"] == [0, None]) == (size <= 5)


def test_a_life_table_by_hand():
    group = only(LifeTable([10, 20, 40], [20, 40, np.inf], [20, 60, 20], entry=10))
    assert [group[key] for key in ("observations", "catastrophes", "censored")] == [100, 80, 20]
    assert group["mean_time_s"] == (20 * 15 + 60 * 30 + 20 * 40) / 100
    assert group["time_observed_s"] == 20 * 5 + 60 * 20 + 20 * 30
    assert group["median_lifetime_s"] == pytest.approx(30)
    assert "binned" in group["notes"][0]


def test_life_tables_are_ranked_as_tied_lifetimes():
    tables = [
        LifeTable([0, 10, 20], [10, 20, np.inf], [9, 4, 5]),
        LifeTable([0, 10, 20, 30], [10, 20, 30, 40], [2, 7, 0, 6]),
    ]
    tied = stats.logrank(
        stats.CensoredData(np.repeat([5, 15], [9, 4]), right=[20] * 5),
        np.repeat([5, 15, 35], [2, 7, 6]),
    )
    assert describe(tables)["log_rank_p"] == pytest.approx(tied.pvalue)
    for unlike in (LifeTable([0, 15], [15, 30], [5, 5]), ended(3, 14, 25)):
        description = describe([tables[0], unlike])
        assert description["log_rank_p"] is None
        assert description["groups"][1]["hazard_ratio"] is None
        assert "not binned alike" in str(description)


def test_a_group_without_catastrophes_has_only_limits():
    quiet, busy = Lifetimes([400, 600], [True, True]), ended(100, 150, 250)
    group = describe([busy, quiet])["groups"][1]
    assert [group[key] for key in ("median_lifetime_s", "gamma_shape", "gamma_rate")] == [None] * 3
    assert (group["catastrophe_frequency"], group["frequency_ratio"]) == (0, 0)
    assert (group["hazard_ratio"], group["intervals"]["hazard_ratio"][0]) == (0, 0)
    assert group["intervals"]["catastrophe_frequency"] == pytest.approx([0, -np.log(0.025) / 1000])
    against_quiet = describe([quiet, busy])["groups"][1]
    assert against_quiet["frequency_ratio"] is None
    assert against_quiet["intervals"]["frequency_ratio"][1] is None
    assert describe([quiet, quiet])["log_rank_p"] is None


SCANT = {
    "one lifetime": ended(30),
    "all alike": ended(30, 30, 30),
    "one catastrophe": Lifetimes([30, 50, 90], [False, True, True]),
    "no time": Lifetimes([30, 30], [False, False], entry=[30, 30]),
    "two bins": LifeTable([0, 10, 20], [10, 20, 30], [0, 5, 5]),
    "only an open bin": LifeTable([0], [np.inf], [5]),
    "all in the open bin": LifeTable([0, 10], [10, np.inf], [0, 5]),
}


@pytest.mark.parametrize("name", SCANT)
def test_scant_data_give_no_gamma_law_and_say_so(name):
    group = only(SCANT[name])
    assert (group["gamma_shape"], group["intervals"]["gamma_shape"]) == (None, [None, None])
    assert any("cannot be" in note or note.startswith("No ") for note in group["notes"])


def test_odd_groups_and_names_reach_the_page_and_the_rows(tmp_path):
    named = {r"$\oops{": stored("late"), "_hidden": Rates([5, 9], [0, 0.2], [0.1, 0.1]), **SCANT}
    description = describe(named)
    description.plot(tmp_path / "page.pdf")
    assert (tmp_path / "page.pdf").read_bytes().startswith(b"%PDF")
    assert all(name in str(description) for name in named)
    rows = description.rows()
    assert [row["frequency"] for row in rows if row["name"] == "_hidden"] == [0, 0.2]
    assert rows[0]["gamma_shape_high"] == description["groups"][0]["intervals"]["gamma_shape"][1]


@pytest.mark.parametrize(
    ("source", "options", "advice"),
    [
        ([], {}, "at least one group"),
        ([10.0, 20.0], {}, "Lifetimes"),
        (ended(), {}, "no observations"),
        (ended(1, 2), {"time_unit": "min"}, "only with a file"),
    ],
)
def test_refusals(source, options, advice):
    with pytest.raises(InputError, match=advice):
        describe(source, **options)


def test_gardners_lifetimes(raw_gardner):
    groups = describe(raw_gardner, time_unit="s")["groups"]
    assert [group["observations"] for group in groups] == [692, 608, 255, 224, 141]
    assert groups[0]["gamma_shape"] == pytest.approx(2.915, abs=5e-4)
    pair = [mtcat.read(raw_gardner, column=name, time_unit="s") for name in ("7 uM", "14 uM")]
    assert describe(pair)["log_rank_p"] == pytest.approx(8e-9, abs=0.5e-9)


@pytest.mark.parametrize("name", ["describing.md", "experiments.md"])
def test_the_page_of_the_manual_runs(monkeypatch, name):
    monkeypatch.chdir(ROOT)
    page = str(ROOT / "docs" / name)
    failed, tried = doctest.testfile(page, module_relative=False, encoding="utf-8")
    assert (failed, tried > 3) == (0, True)
