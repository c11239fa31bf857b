"""Scores of sweeps, against the solver and the scatter between seeds."""

import itertools
import warnings
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from mtcat import Model, simulate, solve
from mtcat.analysis.survival import bin_lifetimes
from mtcat.errors import InputError
from mtcat.measurements import Lifetimes, Rates
from mtcat.project.job import Job
from mtcat.readers.dataset import read
from mtcat.scoring.groups import Group
from mtcat.scoring.predictions import Simulated, Solved
from mtcat.scoring.score import score
from projects import ROOT
from scripts.paper.ageing.scores import ranked_by_series
from scripts.paper.cruz.series import read_means
from sweeping import Swept, planned

pytestmark = pytest.mark.usefixtures("in_scratch")

FIGURE_4 = {"n_star": 2, "k_g": 24.375, "r": 0.008, "k_h": 7}
SOLVED = {"engine": "solver"}
SOLVER = FIGURE_4 | SOLVED
GARDNER = read(ROOT / "data" / "gardner_life_table.csv", column="12 uM").ages()


def dataset(text, **keys):
    Path("mine.csv").write_text(text)
    return [{"name": "1e3", "file": "mine.csv", "k_h": 7, "r": 0.008, "free": []} | keys]


@cache
def point(k_g, seed):
    """Its plateau is drawn as one from 1,000 catastrophes would be."""
    model, rng = Model(**FIGURE_4 | {"k_g": k_g}), np.random.default_rng([seed, k_g])
    lifetimes = Lifetimes.cut_at(pool(k_g).ages[seed::40], np.inf)
    row = {"plateau_hazard": 0.05 / k_g * rng.gamma(1000, 1e-3), "window_events": 1000}
    binned = partial(bin_lifetimes, lambda: [lifetimes])
    return Simulated(model, row, seed, binned, binned)


@cache
def pool(k_g):
    return simulate(Model(**FIGURE_4 | {"k_g": k_g}), 40 * 4000, seed=1)


@pytest.mark.parametrize("kind", ["life table", "lifetimes", "two velocities", "rates"])
def test_the_stated_error_is_the_scatter_between_seeds(kind):
    table, raw = GARDNER, simulate(Model(**FIGURE_4), 300, seed=99)
    groups = {
        "life table": [Group(table)],
        "lifetimes": [Group(raw)],
        "two velocities": [Group(table, k_g=19), Group(table, k_g=20)],
        "rates": [Group(Rates([19, 20, 28], [3e-3, 3e-3, 2e-3], [1e-4] * 3))],
    }[kind]
    scores = pd.DataFrame(score([point(18, seed), point(30, seed)], groups) for seed in range(40))
    assert scores.log_likelihood_error.mean() == pytest.approx(scores.log_likelihood.std(), rel=0.3)


def test_simulated_points_agree_with_the_solver_even_where_their_stored_bins_are_too_wide():
    grid = FIGURE_4 | {"rescue": [1e-3, 1e-4], "initial_cap": [0, 3], "count": 20_000}
    drawn, solved = Swept(grid), Swept(grid | {"engine": "solver"})
    assert solved.scores.log_likelihood[0] == pytest.approx(-1924.7, abs=0.06)
    both = drawn.scores.merge(solved.scores, on=["rescue", "initial_cap"]).query("enough_events_x")
    assert set(both.rescue) == {1e-3, 1e-4}
    gaps = (both.log_likelihood_x - both.log_likelihood_y) / both.log_likelihood_error_x
    assert gaps.abs().max() < 3


def test_a_simulated_region_covers_the_solvers():
    """Within 3.0 of the luckiest score lie far fewer points than the data allow."""
    grid = FIGURE_4 | {
        "r": {"from": 0.004, "to": 0.02, "steps": 8, "scale": "log"},
        "k_h": {"from": 6.2, "to": 8.6, "steps": 9},
    }

    def region(scores):
        return set(zip(scores.r, scores.k_h, strict=True))

    solved = Swept(grid | SOLVED).scores
    exact = region(solved.query("in_95_region"))
    assert exact == region(solved[solved.log_likelihood >= solved.log_likelihood[0] - 2.996])
    found = without_errors = 0
    for seed in (1, 2, 3):
        drawn = Swept(grid | {"count": 10_000, "seed": seed})
        scores, inside = drawn.scores, region(drawn.scores.query("in_95_region"))
        assert f"region holds {len(inside)} of them, allowing for sampling error" in drawn.best
        assert len(inside) < 0.75 * len(scores)
        found += len(exact & inside)
        near_best = scores.log_likelihood >= scores.log_likelihood[0] - 2.996
        without_errors += len(exact & region(scores[near_best]))
    assert found >= 0.95 * 3 * len(exact)
    assert without_errors < 0.7 * 3 * len(exact)


def test_a_scores_error_depends_on_the_seed_but_not_on_the_folders_name():
    first, second = (Swept(FIGURE_4 | {"count": 2000}, engine) for engine in ("old", "edited"))
    assert first.points.folder[0] != second.points.folder[0]
    assert first.scores.equals(second.scores)
    reseeded = replace(point(18, 0), seed=1)
    errors = [
        score([p], [Group(GARDNER)])["log_likelihood_error"] for p in (point(18, 0), reseeded)
    ]
    assert errors[0] != errors[1]


def test_a_missed_survival_gives_no_score(monkeypatch):
    class Missed:
        survival, hazard, misses = np.ones(23), np.ones(23), ("the survival is poor",)

    monkeypatch.setattr("mtcat.scoring.predictions.survival_curve", lambda *a, **k: Missed)
    group = Group(GARDNER)
    with pytest.warns(UserWarning, match="no score, since the survival is poor"):
        assert np.isnan(score([Solved(Model(**FIGURE_4), {}, False)], [group])["log_likelihood"])


def test_a_curve_is_interpolated_but_never_extended():
    conditions = [{"column": "12 uM", "k_g": 24.375}, {"column": "14 uM", "k_g": 40}]
    mine = {"name": "mine", "file": "data/gardner_life_table.csv", "conditions": conditions}
    swept = Swept(SOLVER | {"k_g": [20, 23, 26], "score": ["mine"]}, datasets=[mine | {"k_h": 7}])
    (row,) = swept.scores.to_dict("records")
    assert (row["points_scored"], row["points_outside_grid"], row["rank"]) == (1, 1, 1)
    assert row["log_likelihood"] == pytest.approx(-1924.7, abs=0.3)
    assert "left out: 1 of 2" in swept.best


def test_curves_are_ranked_only_on_the_same_measurements():
    Path("points.txt").write_text(
        "k_g,r\n5,0.004\n40,0.004\n5,0.008\n40,0.008\n5,0.007\n15,0.007\n"
    )
    sweep = {"points": "points.txt", "n_star": 2, "k_h": 4, "engine": "solver"}
    swept = Swept(sweep | {"score": ["cruz_2019_06_10"]})
    assert swept.scores.set_index("r")["rank"].isna().to_dict() == {
        0.004: False,
        0.008: False,
        0.007: True,
    }
    assert "span other measurements: 1" in swept.best


def test_velocities_on_both_sides_take_the_sweeps_conversion(capsys):
    net = {"n_star": 3, "r": 4e-4, "initial_cap": 30}
    truth = [1 / solve(Model(**net, k_g=v / 8 + 3.25, k_h=3.25)).mean_lifetime for v in (10, 20)]
    text = "velocity (nm/s),frequency (1/s),error (1/s)\n10,{},1e-5\n20,{},1e-5\n".format(*truth)
    sweep = net | {"velocity_nm_s": [10, 20], "k_h": [3.25, 7], "conversion": "net"}
    sweep |= {"engine": "solver", "score": ["1e3"]}
    swept = Swept(sweep, datasets=dataset(text, frequency="inverse_mean"))
    assert swept.points.k_g.tolist() == [4.5, 8.25, 5.75, 9.5]
    assert swept.scores.k_h.tolist() == [3.25, 7]
    exact = -2 * np.log(np.sqrt(2 * np.pi) * 1e-5)
    assert swept.scores.log_likelihood[0] == pytest.approx(exact, abs=0.01)
    assert "conversion net" in swept.captions()[0]
    assert not capsys.readouterr().err
    planned({"s": sweep | {"initial_cap": [0, 30], "score": []}})
    assert "sweeps.s: the conversion net" in capsys.readouterr().err


def test_a_filled_file_of_drechsels_is_scored_by_default():
    """The numbers are made up."""
    Path("made_up.csv").write_text("k_g,frequency (1/s)\n10,0.005\n15,0.004\n20,0.002\n30,0.002\n")
    swept = Swept(SOLVER | {"k_g": [10, 15, 20]}, drechsel={"file": "made_up.csv"})
    assert swept.scores.dataset.tolist() == ["gardner"] * 3 + ["drechsel"]
    logs = np.log([0.005, 0.004, 0.002])
    spread = np.sqrt(np.mean((logs - np.log(swept.points.steady_hazard)) ** 2))
    exact = -3 * np.log(np.sqrt(2 * np.pi * np.e) * spread) - logs.sum()
    assert swept.scores.log_likelihood[3] == pytest.approx(exact)
    assert "left out: 1 of 4" in swept.best


def test_the_verdict_gives_each_doubt_only_where_it_holds():
    def doubts(**changes):
        best = Swept(SOLVER | changes).best
        return [word for word in ("edge", "coarse", "Sampling error") if word in best]

    assert doubts(r=[0.006, 0.007, 0.008, 0.009]) == []
    assert doubts(r=[0.0045, 0.005, 0.0055]) == ["edge", "coarse"]
    assert doubts(r=[0.001, 0.008, 0.1]) == ["coarse"]
    assert "Sampling error" in doubts(r=[0.007, 0.0071], engine="fast", count=2000)


def test_a_short_simulation_is_held_only_against_the_ages_that_it_reached():
    swept = Swept(FIGURE_4 | {"max_age": 300, "count": 20_000})
    alive = np.append(1, solve(Model(**FIGURE_4), GARDNER.age_to[:6]).survival)
    exact = GARDNER.counts[:6] @ np.log(-np.diff(alive)) + GARDNER.counts[6:].sum() * np.log(
        alive[-1]
    )
    best = swept.scores.iloc[0]
    assert abs(best.log_likelihood - exact) < 3 * best.log_likelihood_error
    assert "censored at the sweep's max_age of 300 s" in swept.best


@pytest.mark.filterwarnings("ignore::UserWarning")  # the solver's; the picture must give none
@pytest.mark.parametrize(
    "odd",
    [
        {"max_age": 1},
        {"k_g": [0, 20], "r": [0, 0.008], "rescue": 0, "initial_cap": 3},
        {"points": "listed.csv"},
        {"adjacent": True, "engine": "solver"},
        {"n_star": 13, "k_g": 0, "r": 0, "k_h": 4, "rescue": 5, "initial_cap": 200} | SOLVED,
    ],
)
def test_any_sweep_gets_its_scores_its_picture_and_its_curves(odd):
    Path("listed.csv").write_text("adjacent,switch_age,k_g_after\ntrue,,\n,100,0\n,300,10\n")
    swept = Swept(FIGURE_4 | {"count": 200} | odd)
    assert len(swept.scores) == len(swept.points)
    with warnings.catch_warnings(action="error", category=UserWarning):
        assert swept.captions()[0].endswith(swept.best.partition(": ")[2].strip())
    assert len(swept.curves().groupby(list(FIGURE_4))) == len(swept.points.groupby(list(FIGURE_4)))


@pytest.mark.parametrize(
    ("keys", "mend"),
    [
        ({"score": ["gardener"]}, "'gardener' is no dataset; there are gardner,"),
        ({"score": ["drechsel"]}, "digitising.md"),
        ({"score": ["1e3"]}, "choose one group"),
        ({"velocity_nm_s": 15}, "not both"),
    ],
)
def test_a_mistake_is_found_before_any_job(keys, mend):
    datasets = dataset("control (s),drug (s)\n50,60\n75,90\n130,40\n", fit=False)
    with pytest.raises(InputError, match=rf"sweeps\.s.*{mend}"):
        planned({"s": FIGURE_4 | keys}, datasets=datasets)


@pytest.mark.parametrize("engine", ["fast", "solver"])
def test_curves_follow_the_solver_to_their_last_bin(engine):
    curves = Swept(
        FIGURE_4 | {"k_h": [4, 7], "count": 20_000, "engine": engine, "score": []}
    ).curves()
    for k_h, curve in curves.groupby("k_h"):
        exact = solve(Model(**FIGURE_4 | {"k_h": k_h}), curve.age_s)
        assert len(curve) > 20
        assert curve.survival.min() < 0.03
        assert list(curve.survival) == pytest.approx(exact.survival, abs=0.01)
        assert list(curve.hazard) == pytest.approx(exact.hazard, rel=0.25)


def test_the_papers_curves_are_scored_by_their_mean_lifetimes_and_never_extended():
    """One curve is the power law through a series, and the other is three times as high."""
    means = read_means(ROOT / "data" / "cruz2019_means.csv").query("series == '2019-05-02'")
    k_g, lifetimes = np.log(means.k_g), np.log(means.measured_mean_lifetime_s)
    line, rows = np.polynomial.Polynomial.fit(k_g, lifetimes, 1), []
    for n_star, rate in itertools.product((2, 3), (5, 20)):
        model = Model(**FIGURE_4 | {"n_star": n_star, "k_g": rate})
        rows.append(model.as_dict() | {"folder": f"n{n_star}_{rate}"})
        exposure = 10 * np.exp(line(np.log(rate))) / (3 if n_star == 2 else 1)
        (folder := Path("results/points", rows[-1]["folder"])).mkdir(parents=True)
        (folder / "survival.csv").write_text(f"header\n0,1e4,10,10,{exposure}\n")
        (folder / "parameters.json").write_text('{"sampling": {"seed": 1}}')
    best = ranked_by_series(
        Job({}, {}, [Path("results/scores.csv")]), pd.DataFrame(rows), means
    ).iloc[0]
    assert (best.n_star, best.points_scored, best.points_outside_grid) == (3, 4, 1)
    assert best.sum_of_squares == pytest.approx(((lifetimes - line(k_g))[:4] ** 2).sum())
