"""`mtcat predict` and `mtcat plan`, from fits that this and earlier releases saved."""

import json
import re

import numpy as np
import pytest

from mtcat import (
    Condition,
    InputError,
    LifeTable,
    Model,
    Rates,
    fit,
    plan,
    predict,
    simulate,
    solve,
)
from mtcat.fitting.simple_laws import fit_law
from projects import ROOT, mtcat_here
from sweeping import Swept

DATA = ROOT / "tests" / "data"
PAPER = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
NET = ["--n-star=3", "--velocity=15", "--conversion=net", "--k-h=3.25", "--initial-cap=30"]


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    table, path = (
        ROOT / "data" / "gardner_life_table.csv",
        tmp_path_factory.mktemp("fit") / "net.json",
    )
    options = ["--column=12 uM", *NET, "--free=r", "--json", "--no-plot"]
    path.write_text(mtcat_here("fit", table, *options).stdout)
    return path


def test_a_washout_at_another_velocity(saved, tmp_path):
    options = ["--velocity=28", "--washout-at=100", "--json", "--csv=a.csv", "--curves=b.csv"]
    done = mtcat_here("predict", saved, *options, cwd=tmp_path)
    (found,) = json.loads(done.stdout)["predictions"]
    assert (found["mean_delay_s"], found["never_share"]) == (pytest.approx(12.6, abs=0.2), 0)
    low, high = found["intervals"]["mean_delay_s"]
    assert 12 < low < found["mean_delay_s"] < high < 13.2
    assert re.search("rejected by its test.*outside the range", done.stderr, re.DOTALL)
    assert {path.name for path in tmp_path.iterdir()} == {"a.csv", "b.csv", "net_prediction.pdf"}

    # With one free rate, the interval is that of the solver at the ends of the rate's.
    record = json.loads(saved.read_text())
    ends = [Model(**record["models"][0] | {"k_g": 6.75, "r": r}) for r in record["intervals"]["r"]]
    means = sorted(solve(model).mean_lifetime for model in ends)
    assert found["intervals"]["mean_lifetime_s"] == pytest.approx(means, rel=2e-3)


def test_simulate_gives_the_delay_of_its_own_lifetimes(tmp_path):
    options = [*NET, "--r=4.06e-4", "--washout-at=100", "--count=2000", "--out=ages.csv"]
    printed = mtcat_here("simulate", *options, cwd=tmp_path).stdout
    ages = np.loadtxt(tmp_path / "ages.csv", delimiter=",", skiprows=1)[:, 0]
    delay = float(re.search(r"at 100 s: ([\d.]+) ±", printed)[1])
    assert delay == pytest.approx(ages[ages > 100].mean() - 100, rel=1e-3)


def test_with_two_rates_the_mean_at_the_fitted_velocity_is_known_as_well_as_the_datas():
    data = simulate(PAPER, 600, seed=1)
    found = predict(fit(Condition(data, PAPER, velocity_nm_s=15), ["r", "k_h"]))
    (own,) = found["predictions"]
    assert (own["velocity_nm_s"], own["in_range"], found["warnings"]) == (15, True, [])
    width = 2 * 1.96 * data.ages.std() / np.sqrt(600)
    assert np.ptp(own["intervals"]["mean_lifetime_s"]) == pytest.approx(width, rel=0.2)


def test_each_level_gets_its_own_prediction():
    arms = [
        Condition(
            simulate(PAPER.replace(k_h=k_h), 300, seed=1),
            PAPER,
            f"MAP={k_h}",
            15,
            "paper",
            {"MAP": str(k_h)},
        )
        for k_h in (7, 12)
    ]
    result = fit(arms, "k_h", separate="k_h:MAP")
    found = predict(result, [15])["predictions"]
    assert [own["group"] for own in found] == ["MAP=7", "MAP=12"]
    means = [solve(model).mean_lifetime for model in result.models]
    assert [own["mean_lifetime_s"] for own in found] == pytest.approx(means, rel=2e-3)
    assert plan(result, "n_star=1")["groups"] == 2


def test_rate_points_have_a_range_of_velocities():
    points = Rates([13, 26, 39], [0.009, 0.004, 0.0026], [4e-4] * 3, meaning="steady_hazard")
    found = predict(fit(Condition(points, PAPER), "k_h"), [7, 20, 25])["predictions"]
    assert [own["in_range"] for own in found] == [False, True, False]


@pytest.mark.parametrize("path", sorted(DATA.glob("fit_*.json")), ids=lambda path: path.stem)
def test_a_fit_of_an_earlier_release_is_used_as_far_as_it_goes(path):
    found, has_two_rates = predict(path, 30), "k_h" in path.stem
    (own,), record = found["predictions"], json.loads(path.read_text())
    truth = solve(Model(**record["models"][0] | {"k_g": 48.75}))
    assert own["mean_lifetime_s"] == pytest.approx(truth.mean_lifetime, rel=2e-3)
    assert (own["intervals"]["mean_lifetime_s"] == [None, None]) == has_two_rates
    assert any("lacks how its rates vary" in line for line in found["warnings"]) == has_two_rates


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[:500], "is not JSON, or is damaged"),
        (lambda text: "[1, 2]", "is not a saved fit"),
        (lambda text: '{"format": 1, "groups": []}', "is not a saved fit"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "is in format 2"),
        (lambda text: text.replace('"n_star": 3', '"n_star": 99'), "damaged (n_star must be"),
        (lambda text: text.replace('"goodness"', '"other"'), "it lacks 'goodness'"),
        (lambda text: text.replace('"on_profiles"', '"other"'), "it lacks 'on_profiles'"),
    ],
)
@pytest.mark.parametrize("command", [["predict"], ["plan", "--against=gamma"]])
def test_a_damaged_or_foreign_file_is_refused(saved, tmp_path, command, change, message):
    (path := tmp_path / "fit.json").write_text(change(saved.read_text()))
    assert message in mtcat_here(*command, path, cwd=tmp_path, status=2).stderr
    assert list(tmp_path.iterdir()) == [path]


def test_plans_match_a_separate_calculation(saved, tmp_path):
    printed = mtcat_here("plan", saved, "--against=n_star=2", "--csv=a.csv", cwd=tmp_path).stdout
    assert re.match(r"About 20\d lifetimes.*leads by 2 .* 90%", printed, re.DOTALL)
    assert plan(saved, "damage")["lifetimes"] == pytest.approx(4100, rel=0.05)
    assert plan(saved, "n_star=2", power=0.76)["lifetimes"] == pytest.approx(125, rel=0.1)
    assert plan(saved, "n_star=2", film_end=200)["lifetimes"] > 400
    assert str(plan(saved, "k_h=3.3")).startswith("No practical number")


def test_planned_experiments_succeed_as_often_as_promised(saved):
    model, size = (
        Model(**json.loads(saved.read_text())["models"][0]),
        plan(saved, "lognormal", power=0.75)["lifetimes"],
    )
    edges, wins = np.append(np.arange(0, 1801, 30.0), np.inf), 0
    for seed in range(60):
        table = LifeTable(
            edges[:-1], edges[1:], np.histogram(simulate(model, size, seed=seed).ages, edges)[0]
        )
        rival = fit_law("lognormal", [table])
        wins += fit(Condition(table, model), "r").log_likelihood > rival.log_likelihood + 2
    assert 38 <= wins <= 52


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fit: plan(fit, "weibull"), "--against takes a law"),
        (lambda fit: plan(fit, "n_star=3"), "the fitted model itself"),
        (lambda fit: plan(fit, "n_star=2.5"), "whole number"),
        (lambda fit: plan(fit, "gamma", power=90), "--power takes"),
        (lambda fit: plan(fit, "gamma", film_end=2), "so short a film"),
        (lambda fit: predict(fit, [15, -1]), "--velocity takes"),
        (lambda fit: predict(fit, washout_at=-1), "--washout-at takes"),
    ],
)
def test_senseless_requests_are_refused(saved, call, message):
    with pytest.raises(InputError, match=message):
        call(saved)


@pytest.mark.usefixtures("in_scratch")
def test_a_sweep_gives_the_delay_after_a_washout():
    """A cap of one dimer that cannot grow is lost at the rate k_h, whatever its age."""
    single = {"protofilaments": 1, "n_star": 1, "initial_cap": 1, "k_g": 0, "r": 0, "rescue": 0}
    washout = {"k_h": 0.5, "switch_age": 1, "k_g_after": 0, "count": 20000, "score": []}
    row = Swept(single | washout).points.iloc[0]
    assert row.alive / 20000 == pytest.approx(np.exp(-0.5), abs=0.015)
    assert (row.mean_delay_s, row.never_share) == (pytest.approx(2, rel=0.04), 0)
    assert row.mean_delay_error_s == pytest.approx(2 / np.sqrt(row.alive), rel=0.06)
