"""The analyses of Gardner's shapes and recordings, and the law of the delay after washout."""

import math
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from mtcat import Lifetimes, Model, read, simulate, solve
from mtcat.analysis.washout import washed_out
from mtcat.fitting.likelihood import AgeLikelihood
from mtcat.fitting.simple_laws import fit_law
from mtcat.tracing.events import Ending
from mtcat.tracing.history import follow
from projects import ROOT
from scripts.frames import read_table
from scripts.paper.ageing import likeness
from scripts.paper.beyond.washout_law import compared, delays_and_remaining_lives
from scripts.paper.n_star.recordings import gamma_fit

PARTS = ROOT / "data" / "gardner_12uM_parts.csv"
NET = Model(n_star=3, k_g=6.75, r=4.06e-4, k_h=3.25, initial_cap=50)


def test_the_free_height_finds_a_hazard_that_was_doubled():
    """The first of two independent lives to end has twice the hazard of either."""
    model = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
    ages = simulate(model, 8000, seed=1).ages.reshape(2, -1).min(axis=0)
    found = likeness.scores(model, AgeLikelihood(Lifetimes(ages, np.zeros(len(ages), bool))))
    assert found["height"] == pytest.approx(2, rel=0.05)
    assert found["shape_log_likelihood"] > found["log_likelihood"] + 500


def test_the_two_parts_add_up_to_the_column():
    parts, whole = read_table(PARTS), read_table(ROOT / "data" / "gardner_life_table.csv")
    assert list(parts["multiples of 5 s"] + parts["other"]) == list(whole["12 uM"])


def test_the_shipped_summaries_are_those_of_the_raw_file(raw_gardner, tmp_path):
    script = ROOT / "data" / "summarise_gardner_clocks.py"
    subprocess.run([sys.executable, script, raw_gardner, tmp_path], check=True)
    for name in ("gardner_clocks.csv", PARTS.name):
        assert (tmp_path / name).read_bytes() == (ROOT / "data" / name).read_bytes()


def test_the_gamma_fit_against_the_librarys():
    data = read(PARTS, column="other").ages()
    shape, log_likelihood = gamma_fit(np.append(0, data.age_to), data.counts, math.inf)
    law = fit_law("gamma", [data])
    assert shape == pytest.approx(law.estimates[0]["shape"], rel=1e-3)
    assert log_likelihood == pytest.approx(law.log_likelihood, abs=1e-3)


@pytest.mark.parametrize("youngest", [0, 150])
def test_leaving_out_long_or_short_lives_does_not_bias_the_gamma_fit(youngest):
    edges = np.arange(youngest, 401.0, 50)
    counts = 1e4 * np.diff(stats.gamma.cdf(edges, 2.5, scale=150))
    assert gamma_fit(edges, counts, 400)[0] == pytest.approx(2.5, rel=1e-3)


def test_the_law_of_washout_between_the_plain_simulator_and_the_solver():
    """The workflow takes both sides from the fast engine, and this takes neither."""
    delays = []
    for history in follow(washed_out(NET, 100), 600, seed=1):
        if history.ending == Ending.CATASTROPHE and history.last_age > 100:
            delays.append(history.last_age - 100)
    assert len(delays) > 580
    quartiles = np.quantile(delays, [0.25, 0.5, 0.75])
    survival = solve(NET, [100, *(100 + NET.k_g * quartiles**2 / 2)], 1e-3).survival
    assert survival[1:] / survival[0] == pytest.approx([0.75, 0.5, 0.25], abs=0.06)


@pytest.mark.parametrize(
    ("model", "least", "most"), [(NET, 0.93, 1.03), (NET.replace(n_star=5, rescue=0.01), 0, 0.7)]
)
def test_the_comparison_tells_where_the_law_holds(model, least, most):
    delays, remaining = delays_and_remaining_lives(model, 100, 1000, seed=1)
    found = compared(delays, np.sqrt(2 * remaining / model.k_g))
    assert least < found["median_ratio"] < most
