"""The simulator that keeps a history, against the solver and the engines; and `mtcat trace`."""

import numpy as np
import pandas as pd
import pytest
from scipy import linalg, stats

from mtcat import Model, simulate, solve
from mtcat.tracing.events import Ending
from mtcat.tracing.history import follow
from oracles import protofilament_generator
from projects import mtcat_here

QUICK = Model(n_star=2, k_g=3, r=0.15, k_h=1.5, rescue=0.1, protofilaments=5)
PAPERS = ["--n-star", 2, "--velocity", 15, "--r", 0.008, "--k-h", 7]


@pytest.mark.parametrize(
    ("model", "count"),
    [
        (QUICK, 8000),
        (QUICK.replace(initial_cap=4, rescue_cap=2, n_star=3), 8000),
        (QUICK.replace(k_h=0, r=1, n_star=1), 8000),
        (Model(n_star=2, k_g=24.375, r=0.008, k_h=7), 600),
    ],
)
def test_lifetimes_against_the_solver(model, count):
    ages = np.sort([history.last_age for history in follow(model, count, seed=1)])
    # Under the true law, the survival at each simulated lifetime is uniform.
    assert stats.kstest(solve(model, ages, 1e-3).survival, "uniform").pvalue > 0.01


@pytest.mark.parametrize(
    "changes",
    [
        {"adjacent": True},
        {"switch_age": 5, "k_g_after": 0, "rescue_after": 0, "initial_cap": 3},
        {"switch_age": 0, "k_g_after": 1},
    ],
)
def test_the_extensions_against_the_engine(changes):
    model, ours = QUICK.replace(**changes), []
    for history in follow(model, 5000, seed=1, max_age=200):
        ours.append(history.last_age if history.ending == Ending.CATASTROPHE else 200)
    assert stats.ks_2samp(ours, simulate(model, 20_000, seed=1, max_age=200).ages).pvalue > 0.01


def test_caps_against_the_master_equation():
    """With n* = 40 of 40 hardly any life ends, so the protofilaments are a fair sample."""
    model = QUICK.replace(n_star=40, protofilaments=40, initial_cap=3)
    caps = []
    for history in follow(model, 300, seed=1, max_age=4):
        caps += list(history.caps[history.rows_at(np.array([4.0]))[:, 0]])
    generator = protofilament_generator(model.k_g, model.r, model.k_h, model.rescue)
    chances = linalg.expm(4 * generator)[:, 3]
    expected = [chances[0] + chances[-1], *chances[1:10], chances[10:-1].sum()]
    seen = np.bincount(np.minimum(caps, 10))
    assert stats.chisquare(seen, len(caps) * np.array(expected)).pvalue > 0.01


def test_a_history_adds_up():
    for history in follow(QUICK.replace(rescue_cap=2), 30, seed=2):
        table = history.table()
        assert table.age_s.is_monotonic_increasing
        assert list(table.index[table.catastrophe]) == [len(table) - 1]
        assert (table.groupby("protofilament").state.last() == "catastrophed").sum() == 2
        steps = table.groupby("protofilament").length_nm.diff()
        for event, allowed in {"gain": {8}, "detachment": {-8}, "rescue": {16}}.items():
            assert set(steps[table.event == event]) <= allowed
        assert set(steps[table.event.isin(["pause", "hydrolysis"])]) <= {0}
        assert history.net_gain_nm() == pytest.approx(steps.sum() / 5)
        assert history.gross_gain_nm() == pytest.approx(steps[steps > 0].sum() / 5)
        ages = np.linspace(0, history.last_age, 5000)
        growing = (history.caps[history.rows_at(ages)] > 0).sum(axis=0)
        np.testing.assert_array_equal(history.growing_at(ages), growing)
        assert history.growing_time() / history.last_age == pytest.approx(growing.mean(), abs=0.01)


def test_a_life_that_never_ends_stops_and_says_why():
    lasting = QUICK.replace(r=0, k_h=0, initial_cap=1)
    (stalled,) = follow(QUICK.replace(rescue=0), 1, seed=1)
    (old,) = follow(lasting, 1, seed=1, max_age=10)
    (busy,) = follow(lasting, 1, seed=1, max_events=100)
    assert (stalled.ending, stalled.last_age) == (Ending.STALLED, 0)
    assert (old.ending, old.last_age) == (Ending.MAX_AGE, 10)
    assert (busy.ending, len(busy.events)) == (Ending.MAX_EVENTS, 5 + 100)


def test_the_command_writes_the_history_and_its_picture(tmp_path):
    said = mtcat_here("trace", *PAPERS, "--seed", 3, "--out", "a.csv", cwd=tmp_path).stdout
    table = pd.read_csv(tmp_path / "a.csv")
    assert set(table.protofilament) == set(range(1, 14))
    assert f"catastrophe at age {table.age_s.max():.6g} s" in said
    assert f"rescues: {(table.event == 'rescue').sum()}\n" in said
    assert (tmp_path / "microtubule_trace.pdf").read_bytes().startswith(b"%PDF")

    mtcat_here("trace", *PAPERS, "--seed", 3, "--out", "b.csv", "--no-plot", cwd=tmp_path)
    mtcat_here("trace", *PAPERS, "--seed", 4, "--out", "c.csv", "--no-plot", cwd=tmp_path)
    first, same, other = ((tmp_path / f"{name}.csv").read_bytes() for name in "abc")
    assert first == same != other


def test_a_microtubule_that_never_starts_still_gets_its_picture(tmp_path):
    said = mtcat_here("trace", *PAPERS, "--rescue", 0, "--plot", "a.png", cwd=tmp_path).stdout
    assert "no catastrophe, ever" in said
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "slip",
    [
        ["--seed", -1],
        ["--max-age", 0],
        ["--max-age", "nan"],
        ["--k-g", 5],
        ["--plot", "a.txt"],
        ["--plot", "a.pdf", "--out", "a.pdf"],
        ["--out", "."],
    ],
)
def test_bad_input_is_refused_and_nothing_is_overwritten(tmp_path, slip):
    (tmp_path / "kept.csv").write_text("mine")
    mtcat_here("trace", *PAPERS, "--out", "kept.csv", *slip, cwd=tmp_path, status=2)
    assert [path.name for path in tmp_path.iterdir()] == ["kept.csv"]
    assert (tmp_path / "kept.csv").read_text() == "mine"
