"""Runs that fail, or are killed, doubled or refused. long_faults.py does more of the same."""

import os
import signal
import subprocess

import pytest

from projects import SWEEP_TABLE as TABLE


@pytest.fixture
def project(swept, tmp_path):
    project = swept.copy(tmp_path / "project")
    project.configure(sweeps={"s": {"k_g": [12, 41]}})
    return project


def test_a_killed_run_and_two_at_once_end_like_a_clean_one(project):
    with project.start(TABLE, "--cores=1") as run:
        kept = project.wait_for("points/*kg4*/survival.csv", run).with_name("lifetimes.npy")
        os.killpg(run.pid, signal.SIGKILL)
    written = kept.stat().st_mtime_ns

    with project.start(TABLE) as first, project.start(TABLE) as second:
        pass
    assert (first.returncode, second.returncode) == (0, 0)
    assert kept.stat().st_mtime_ns == written
    recovered = project.checksums()
    assert project.snakemake(TABLE, "--forceall")["simulate"] == 2
    assert project.checksums() == recovered


@pytest.mark.parametrize(
    ("send", "stop"),
    [(os.kill, signal.SIGINT), (os.kill, signal.SIGTERM), (os.killpg, signal.SIGTERM)],
)
def test_an_interrupted_run_says_so(project, send, stop):
    with project.start(TABLE, "--cores=1", output=subprocess.PIPE) as run:
        project.wait_for("logs/simulate/*kg4*.log", run)
        send(run.pid, stop)
        try:
            said = run.communicate(timeout=120)[0]
        except subprocess.TimeoutExpired:  # a run that hangs must not hang the tests
            os.killpg(run.pid, signal.SIGKILL)
            raise
    assert run.returncode == 130
    assert said.splitlines()[-1].startswith("Interrupted.")


def test_a_failed_job_shows_its_error_and_its_log(swept, tmp_path):
    project = swept.copy(tmp_path / "project")
    project.append("workflow/scripts/points/table.py", "\nraise KeyError('no such column')\n")
    done = project.mtcat("run", TABLE, status=1)
    assert done.stdout == ""
    assert "KeyError: 'no such column'\nIts log is results/logs/sweep/s.log." in done.stderr
    assert len(done.stderr.splitlines()) < 20
    assert "Traceback" in (project.results / "logs" / "sweep" / "s.log").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--config", "sweeps.s.n_str=2"], "sweeps.s.n_str"),
        (["-n", "--config", "sweeps.s={engine: direct, count: 1e9}"], "over the limit"),
        (["--config", "seed"], "such as simulation.seed=5"),
        (["results/sweeps/absent.csv", "-n"], "no such target"),
        (["--config", "model.adjacent=true"], "config key model"),
    ],
)
def test_a_mistake_stops_the_run_before_any_job(project, arguments, message):
    before = project.checksums()
    done = project.mtcat("run", *arguments, status=2)
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert project.checksums() == before


def test_a_long_mistake_is_shown_on_a_first_run(swept, tmp_path):
    project = swept.copy(tmp_path / "project", "results", ".snakemake")
    project.configure(sweeps={"s": {"x" * 600: 1}})
    said = project.mtcat("run", TABLE, status=2).stderr
    assert said.startswith(f"Error: config key sweeps.s.{'x' * 600}: not one of")
