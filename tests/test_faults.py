"""Runs that are killed, doubled or refused. long_faults.py does more of the same."""

import os
import signal
import time

import pytest

from projects import Project

TABLE = "results/sweeps/s.csv"
SWEEP = {"n_star": [2], "k_g": [11, 12, 13, 14], "r": [0.007], "k_h": [4]}


@pytest.fixture
def project(tmp_path):
    project = Project.tiny(tmp_path / "project")
    project.configure(sweeps={"s": SWEEP})
    return project


def test_a_killed_run_and_two_at_once_end_like_a_clean_one(project):
    with project.start(TABLE, "--cores=1") as run:
        while not (finished := list(project.results.glob(".receipts/simulate/n*.json"))):
            assert run.poll() is None
            time.sleep(0.02)
        os.killpg(run.pid, signal.SIGKILL)
    kept = project.results / "points" / finished[0].stem / "lifetimes.npy"
    written = kept.stat().st_mtime_ns

    with project.start(TABLE) as first, project.start(TABLE) as second:
        pass
    assert (first.returncode, second.returncode) == (0, 0)
    assert kept.stat().st_mtime_ns == written
    recovered = project.checksums()
    assert project.run(TABLE, "--forceall")["simulate"] == 4
    assert project.checksums() == recovered


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"n_str": [2]}, "sweeps.s.n_str"), ({"engine": "direct", "count": 10**8}, "over the limit")],
)
def test_a_bad_config_stops_before_any_job(project, changes, message):
    project.configure(sweeps={"s": changes})
    done = project.mtcat("run", status=2)
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert not (project.results / "points").exists()
