"""Every warning reaches the user once, and stays beside its result."""

import shutil

import pytest

from mtcat.project.failures import Failures
from mtcat.project.job_warnings import warnings_file
from mtcat.readers.dataset import read_groups
from projects import ROOT

FILM_END = ROOT / "tests" / "data" / "film_end.xlsx"
# Rates at which the solver cannot show that it meets its tolerance.
HARD = {"n_star": 13, "k_g": 0, "r": 0, "k_h": 4, "rescue": 5, "initial_cap": 200}


@pytest.fixture
def project(swept, tmp_path):
    return swept.copy(tmp_path / "project")


def test_a_readers_warning_is_shown_once_until_its_cause_is_mended(project):
    (warning,) = {warning for group in read_groups(FILM_END) for warning in group.warnings}
    line = f"Warning: film_end.xlsx: {warning} (in the config: film_end)"
    shutil.copy(FILM_END, project.folder / "data")
    mine = {"name": "mine", "file": "data/film_end.xlsx", "n_star": 1, "k_g": 25, "k_h": 7}
    project.configure(datasets=[mine], sweeps={"s": {"score": ["mine"]}})
    results = ["fits/mine/description.pdf", "fits/mine/comparison.csv", "scores/sweeps/s.csv"]
    targets = [f"results/{name}" for name in results]
    for _ in ("the run that makes them", "one with nothing to do"):
        assert project.mtcat("run", *targets).stderr.splitlines().count(line) == 1
    for name in results:
        assert line in warnings_file(project.results / name).read_text()

    project.configure(datasets=[mine | {"film_end": 600}])
    assert "Warning" not in project.mtcat("run", targets[0]).stderr
    assert not warnings_file(project.folder / targets[0]).exists()


def test_the_solvers_warning_is_shown_for_a_kept_point_too_and_is_pruned_with_its_table(project):
    table = project.results / "sweeps" / "hard.csv"
    for k_h in ([4], [4, 0]):
        project.configure(sweeps={"hard": HARD | {"k_h": k_h, "engine": "solver"}})
        said = project.mtcat("run", table).stderr.splitlines()
        warned = [line for line in said if line.startswith("Warning")]
        assert len(warned) == len(set(warned)) > 0
        assert all("k_h 4, rescue 5" in line and "is good only to" in line for line in warned)
        assert warnings_file(table).read_text().splitlines() == warned

    project.edit("config/config.yaml", "  hard:", "  renamed:")
    project.mtcat("prune", "--yes")
    assert not list(project.results.rglob("*.warnings.txt"))


def test_a_warning_is_shown_though_a_later_job_fails(project):
    project.configure(sweeps={"hard": HARD | {"engine": "solver"}})
    project.append("workflow/scripts/points/table.py", "\nraise KeyError('no such column')\n")
    said = project.mtcat("run", "results/sweeps/hard.csv", status=1).stderr
    assert said.index("is good only to") < said.index("The rule sweep failed")


@pytest.mark.parametrize(
    ("status", "slurm_log", "expected"),
    [
        ("TIMEOUT", "", "out of time. Give it more with --set-resources simulate:runtime="),
        ("OUT_OF_MEMORY", "", "out of memory. Give it more with --set-resources simulate:mem_mb="),
        (None, "error: *** JOB 7 ON n1 CANCELLED AT 10:00 DUE TO TIME LIMIT ***", "out of time"),
        ("FAILED", "slurmstepd: error: Detected 1 oom_kill event in StepId=7.0.", "out of memory"),
        ("FAILED", "srun: error: n1: task 0: Exited with exit code 1", "The rule simulate failed"),
    ],
)
def test_a_limit_of_slurms_is_named(tmp_path, status, slurm_log, expected):
    """For a group of jobs Snakemake passes on no status. long_slurm.py meets real limits."""
    queue_log = tmp_path / "7.log"
    queue_log.write_text(slurm_log)
    job = {"kind": "job_error", "jobid": 1, "rule_name": "simulate", "rule_msg": None, "log": ["a"]}
    failures = Failures()
    if status:
        remark = f"SLURM-job '7' failed, SLURM status is: '{status}'. "
        failures.note(job | {"rule_msg": remark, "log": ["a", str(queue_log)]})
    else:
        failures.note({"kind": "group_error", "aux_logs": [str(queue_log)]})
        failures.note(job)
    first, *_, last = failures.explanation()
    assert expected in first
    assert last == f"The queue's log is {queue_log}."
