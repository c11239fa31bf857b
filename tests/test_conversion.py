"""The comparison of the two conversions, against a simulation that follows every dimer."""

import math
import random
from pathlib import Path

import numpy as np
import pytest

from mtcat import Model
from mtcat.project.job import Job, plain_settings
from mtcat.project.layout import project_file
from scripts.frames import read_table
from scripts.paper.beyond.washout import after_change
from scripts.paper.conversion import conversion
from scripts.paper.conversion.own_velocity import own_velocities

QUICK = Model(n_star=2, k_g=3, r=0.15, k_h=1.5, rescue=0.1, protofilaments=5)


def one_life(model, generator, washout_age=math.inf):
    """The lifetime, and the dimers gained and detached. A cap of -1 is catastrophed."""
    caps, now, gained, detached = [model.initial_cap] * model.protofilaments, 0, 0, 0
    while caps.count(-1) < model.n_star:
        k_g, rescue = (model.k_g, model.rescue) if now < washout_age else (0, 0)
        rates = [k_g + model.k_h + model.r * n if n > 0 else rescue for n in caps]
        if not any(rates):
            return math.inf, gained, detached
        before, now = now, now + generator.expovariate(sum(rates))
        if before < washout_age < now:
            now = washout_age
            continue
        (chosen,) = generator.choices(range(len(caps)), rates)
        if (n := caps[chosen]) <= 0:
            caps[chosen], gained = model.rescue_cap, gained + model.rescue_cap
            continue
        (event,) = generator.choices(["gain", "detach", "cut"], [k_g, model.k_h, model.r * n])
        gained, detached = gained + (event == "gain"), detached + (event == "detach")
        new = {"gain": n + 1, "detach": n - 1, "cut": generator.randrange(n)}[event]
        caps[chosen] = -1 if (n, new) == (1, 0) else new
    return now, gained, detached


@pytest.mark.parametrize("changes", [{}, {"initial_cap": 4, "rescue_cap": 2, "n_star": 3}])
def test_velocity_and_washout_against_a_direct_simulation(changes):
    model, generator = QUICK.replace(**changes), random.Random(1)
    lived, gained, detached = np.sum([one_life(model, generator) for _ in range(600)], axis=0)
    ours = own_velocities(model, 10_000, seed=1)
    assert ours["gross_nm_s"] == pytest.approx(8 / 5 * gained / lived, rel=0.05)
    assert ours["net_nm_s"] == pytest.approx(8 / 5 * (gained - detached) / lived, rel=0.06)

    delays = np.array([one_life(model, generator, 5)[0] - 5 for _ in range(1500)])
    delays = delays[delays > 0]
    ours = after_change(model.replace(switch_age=5, k_g_after=0, rescue_after=0), 10_000, seed=1)
    assert ours["never_share"] == pytest.approx(np.isinf(delays).mean(), abs=0.04)
    assert ours["mean_delay_s"] == pytest.approx(delays[np.isfinite(delays)].mean(), rel=0.12)


def test_caps_that_last_give_back_the_velocity_under_net_and_13_times_it_under_paper():
    lasting = Model(n_star=1, k_g=15 / 8 + 3, r=1e-9, k_h=3, initial_cap=60)
    assert own_velocities(lasting, 100, seed=1)["net_nm_s"] == pytest.approx(15, rel=0.01)
    gross = own_velocities(lasting.replace(k_g=24.375), 100, seed=1)["gross_nm_s"]
    assert gross == pytest.approx(195, rel=0.01)


def test_the_net_reading_with_the_washout_file_of_the_first_release(tmp_path):
    (tmp_path / "old.csv").write_text("velocity_nm_s,mean_delay_s,microtubules\n28,7.3,101\n")
    settings = {
        "source": {"path": project_file("data/gardner_life_table.csv"), "column": "12 uM"},
        "models": [Model(n_star=3, k_g=24.375, r=0.013, k_h=7)],
        **{"velocity_nm_s": 15, "cap": 30, "others": {}, "series_n_star": []},
        **{"count": 1000, "seed": 1},
    }
    inputs = {
        "means": [Path(project_file("data/cruz2019_means.csv"))],
        "life_tables": [project_file("data/cruz2019_life_tables.csv")],
        "duellberg": [tmp_path / "old.csv"],
    }
    outputs = [tmp_path / name for name in ("cases.csv", "curves.csv", "series.csv")]
    named = {path.stem: path for path in outputs}
    conversion.run(Job(plain_settings(settings), inputs, outputs, named_outputs=named))
    net = read_table(outputs[0]).query("varied == 'n_star'").set_index("conversion").loc["net"]
    assert (net.k_h, net.k_g, net.switch_age, net.never_share) == (3.25, 5.125, 100, 0)
    # From an independent solver, and from 4,000 lifetimes followed dimer by dimer.
    assert net.log_likelihood == pytest.approx(-1913.0, abs=0.1)
    assert (net.r, net.cruz_ratio) == pytest.approx((4.06e-4, 1.55), rel=0.02)
    assert (net.gross_nm_s, net.net_nm_s) == pytest.approx((34.3, 12.6), rel=0.02)
    assert net.mean_delay_s == pytest.approx(12.5, rel=0.04)
    # A mean life of 380 s leaves the average dimer 190 s in which to be hydrolysed.
    assert net.unhydrolysed_share == pytest.approx(math.exp(-4.06e-4 * 190), abs=0.003)
