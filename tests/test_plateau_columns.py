"""A simulated plateau against the solver, and results that must not rest on a solver's miss."""

import math

import numpy as np
import pandas as pd
import pytest

from mtcat import Model
from mtcat.files import write_json
from mtcat.project.job import Job, plain_settings
from mtcat.solver.solution import survival_curve
from projects import ROOT
from scripts.frames import read_table
from scripts.paper.ageing import likelihood_map
from scripts.paper.growth import sensitivity
from scripts.points import solve

SLOW = Model(n_star=2, k_g=5, r=0.007, k_h=4)
FIGURE_4 = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
GARDNER = {"path": str(ROOT / "data" / "gardner_life_table.csv"), "column": "12 uM"}


@pytest.fixture
def solved(tmp_path, monkeypatch):
    """The row of a point whose own plateau has these values."""

    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "results/points/p").mkdir(parents=True)

    def row(model, **changes):
        plateau = {"format": 1, "count": 10**5, "censored": 0, "plateau_reached": True}
        plateau |= {"plateau_hazard": 0.0102, "plateau_error": 1e-4, "window_events": 10**4}
        plateau |= {"window_from_s": 565, "window_to_s": 1323}
        write_json(folder / "steady_state.json", plateau | changes)
        output = tmp_path / "solved.csv"
        solve.run(Job(plain_settings({"models": [model], "points": ["p"]}), {}, [output]))
        return read_table(output).to_dict("records")[0]

    return row


def test_a_window_in_which_the_hazard_still_rises_is_no_plateau_and_no_disagreement(solved):
    row, ages = solved(SLOW), np.linspace(565, 1323, 400)
    alive = survival_curve(SLOW, ages, 1e-6, hazard_matters=False).survival
    average = (alive[0] - alive[-1]) / np.trapezoid(alive, ages)
    assert row["window_hazard"] == pytest.approx(average, rel=1e-3)
    assert row["window_shortfall"] == pytest.approx(average / row["steady_hazard"] - 1, abs=1e-3)
    assert row["z_window"] == pytest.approx((0.0102 - average) / 1e-4, abs=0.1)
    assert (row["z"] < -3, row["differs_from_solver"], row["plateau_reached"]) == (
        True,
        False,
        False,
    )
    assert "below its limit" in row["plateau_note"]


def test_a_late_window_is_a_plateau_only_if_the_test_for_trend_agrees(solved):
    late = {"window_from_s": 1500, "window_to_s": 2500}
    assert solved(SLOW, **late)["plateau_reached"]
    assert "too few" in solved(SLOW, **late, plateau_reached=False)["plateau_note"]
    assert solved(SLOW, **late, plateau_hazard=0.012)["differs_from_solver"]


def test_a_window_above_the_limit_is_no_plateau(solved):
    row = solved(FIGURE_4.replace(initial_cap=3), window_from_s=50)
    assert (row["plateau_reached"], row["window_shortfall"] > 0.02) == (False, True)


def test_an_extension_leaves_the_solvers_columns_empty(solved):
    row = solved(SLOW.replace(adjacent=True))
    empty = [
        "steady_hazard",
        "window_hazard",
        "z_window",
        "window_shortfall",
        "differs_from_solver",
    ]
    assert all(math.isnan(row[name]) for name in empty)
    assert row["plateau_reached"]


def test_a_point_at_which_nothing_ends(solved):
    row = solved(SLOW.replace(rescue=0), censored=10**5, plateau_hazard=0, plateau_reached=False)
    assert (row["window_hazard"], row["z_window"]) == (0, 0)
    assert row["plateau_note"] == "no microtubule had a catastrophe"


def test_a_missed_window_is_no_plateau(solved, monkeypatch):
    monkeypatch.setattr(solve, "window_hazard", lambda *window: math.nan)
    with pytest.warns(UserWarning, match="k_g 5, .* no accurate hazard for the window"):
        row = solved(SLOW)
    assert (row["plateau_reached"], row["solver_converged"]) == (False, False)


@pytest.mark.parametrize(
    ("missed", "known"), [((0, 0), True), ((1000, 2000), True), ((2900, 3100), False)]
)
def test_a_window_average_is_empty_only_if_an_end_was_missed(monkeypatch, missed, known):
    def exponential(model, ages, tolerance):
        return np.where((missed[0] < ages) & (ages < missed[1]), np.nan, np.exp(-0.001 * ages))

    monkeypatch.setattr(sensitivity, "survival", exponential)
    average = sensitivity.window_average(FIGURE_4, 0.001, [0.5, 0.05])
    assert average == pytest.approx(0.001 if known else math.nan, nan_ok=True)


def test_the_likelihood_map_leaves_out_a_point_whose_orders_disagree(tmp_path, monkeypatch):
    class Unsettled(likelihood_map.Objective):
        def __call__(self, point, order):
            return 100 * (-1) ** order - 2100 if point[1] > 2 else super().__call__(point, order)

    monkeypatch.setattr(likelihood_map, "Objective", Unsettled)
    settings = {"source": GARDNER, "model": FIGURE_4.as_dict(), "r": [0.008], "k_h": [7, 9]}
    likelihood_map.run(Job(settings, {}, [tmp_path / "map.csv"]))
    table = pd.read_csv(tmp_path / "map.csv")
    assert list(table.solver_converged) == [True, False]
    assert list(table.log_likelihood) == pytest.approx([-1924.7, math.nan], abs=0.06, nan_ok=True)
