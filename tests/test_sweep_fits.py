"""Sweeps that fit a rate at each point, against published values and a plain search."""

from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from mtcat import Model, solve
from mtcat.errors import InputError
from mtcat.readers.dataset import read
from mtcat.scoring.parameters import model_of
from projects import ROOT
from scripts.frames import read_table
from sweeping import Swept, planned

pytestmark = pytest.mark.usefixtures("in_scratch")

NET = {"n_star": 3, "velocity_nm_s": 15, "conversion": "net", "initial_cap": 30, "k_h": 3.25}
FREE_R = NET | {"engine": "solver", "free": ["r"]}


def log_likelihood(model, column):
    table = read(ROOT / "data" / "gardner_life_table.csv", column=column).ages()
    finite = np.isfinite(table.age_to)
    alive = np.concatenate([[1], solve(model, table.age_to[finite], 1e-6).survival, [0]])
    return table.counts @ np.log(-np.diff(alive))[: len(table.counts)]


def test_a_scan_over_protofilaments_is_fair_only_with_r_free():
    free = Swept(FREE_R | {"protofilaments": [10, 13, 15]})
    scores = free.scores.set_index("protofilaments")
    assert scores.log_likelihood.to_dict() == pytest.approx(
        {10: -1914.07, 13: -1913.01, 15: -1912.94}, abs=0.02
    )
    assert scores.r[13] == pytest.approx(4.06e-4, rel=0.005)
    assert (scores.r_low < scores.r).all()
    assert (scores.r < scores.r_high).all()
    assert scores.in_95_region.all()
    for point in free.points.to_dict("records"):
        score = scores.loc[point["protofilaments"]]
        assert (point["r"], point["log_likelihood"]) == (score.r, score.log_likelihood)
        assert point["mean_lifetime_s"] == pytest.approx(solve(model_of(point)).mean_lifetime)
    assert "protofilaments = 15" in free.best
    assert "Each has its own fitted r" in free.captions()[0]

    fixed = Swept(NET | {"engine": "solver", "r": 4.06e-4, "protofilaments": [10, 13, 15]})
    assert fixed.scores.protofilaments[fixed.scores.in_95_region].tolist() == [13]


def test_a_curve_is_fitted_at_each_measured_velocity_whatever_the_grids():
    velocities = {"9 uM": 11, "14 uM": 18}
    conditions = [{"column": name, "velocity_nm_s": v} for name, v in velocities.items()]
    mine = {"name": "mine", "file": "data/gardner_life_table.csv", "conditions": conditions}
    sweep = FREE_R | {"velocity_nm_s": [12, 15], "score": ["mine"]}
    swept = Swept(sweep, datasets=[mine | {"k_h": 7}])

    def loss(log_r):
        base = Model(n_star=3, k_g=1, r=np.exp(log_r), k_h=3.25, initial_cap=30)
        models = {name: base.replace(k_g=v / 8 + 3.25) for name, v in velocities.items()}
        return -sum(log_likelihood(model, name) for name, model in models.items())

    best = minimize_scalar(loss, bounds=np.log([2e-4, 8e-4]), options={"xatol": 1e-3})
    (row,) = swept.scores.to_dict("records")
    assert (row["points_scored"], row["points_outside_grid"]) == (2, 0)
    assert row["r"] == pytest.approx(np.exp(best.x), rel=0.005)
    assert row["log_likelihood"] == pytest.approx(-best.fun, abs=0.03)
    assert swept.points.r.tolist() == [row["r"]] * 2
    assert "The best curve of 1" in swept.captions()[0]


def test_growth_follows_a_fitted_k_h_and_frequencies_can_be_fitted():
    """The frequencies are the solver's own, at k_h = 5."""
    truth = Model(n_star=3, k_g=1, r=4e-4, k_h=5, initial_cap=30)
    rows = [f"{v},{1 / solve(truth.replace(k_g=v / 8 + 5)).mean_lifetime},1e-5" for v in (10, 20)]
    Path("mine.csv").write_text("\n".join(["velocity (nm/s),frequency (1/s),error (1/s)", *rows]))
    mine = {"name": "mine", "file": "mine.csv", "frequency": "inverse_mean", "k_h": 7}
    sweep = FREE_R | {"r": 4e-4, "free": ["k_h"], "score": ["mine", "gardner"]}
    swept = Swept(sweep, datasets=[mine])
    of_rates, of_lifetimes = swept.scores.to_dict("records")
    assert of_rates["k_h"] == pytest.approx(5, rel=0.005)
    assert of_lifetimes["k_g"] == pytest.approx(15 / 8 + of_lifetimes["k_h"])
    assert swept.points.k_g[0] == pytest.approx(15 / 8 + of_rates["k_h"])
    assert len(swept.captions()) == 2


def test_a_rate_at_its_bound_is_warned_of_with_its_point():
    with pytest.warns(UserWarning, match="against gardner, at n_star 3, .*r sits at its lower"):
        swept = Swept(FREE_R | {"bounds": {"r": [0.001, 0.01]}})
    assert swept.scores.r[0] == 0.001


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"engine": "fast"}, "a simulated sweep cannot fit a rate, since .* engine: solver"),
        ({"r": [0.001, 0.002]}, "r is fitted at each point, and so cannot also be swept"),
        ({"score": []}, "no data to fit"),
        ({"adjacent": [False, True]}, "cannot do adjacent"),
        ({"free": ["n_star"]}, "not one of"),
        ({"bounds": {"k_h": [1, 2]}}, "k_h has bounds, and so must be in free"),
        ({"bounds": {"r": [2, 1]}}, "two rising rates"),
    ],
)
def test_a_fit_that_cannot_be_done_is_refused_before_any_job(keys, reason):
    with pytest.raises(InputError, match=rf"sweeps\.s.*{reason}"):
        planned({"s": FREE_R | keys})


def test_the_workflow_makes_every_result_of_such_a_sweep(swept, tmp_path):
    project = swept.copy(tmp_path / "project")
    project.configure(sweeps={"t": FREE_R | {"protofilaments": [10, 13]}})
    project.snakemake("results/sweeps/t.pdf", "results/scores/sweeps/t.pdf", "results/curves/t.csv")
    assert "Fitted at each point, to Gardner: r" in (project.results / "sweeps/t.txt").read_text()
    rates = read_table(project.results / "curves" / "t.csv").groupby("protofilaments").r.first()
    assert rates[13] == pytest.approx(4.06e-4, rel=0.005)
