"""The shipped profile on a real Slurm. with_slurm.sh says how to run this."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from projects import Project, environment

# The test cluster keeps no accounts, so sacct has nothing to tell.
SLURM = ["--profile", "workflow/profiles/slurm", "--slurm-status-command=squeue"]
GREEDY_RULES = """
rule slow:
    output: "results/slow.txt"
    resources: mem_mb=700, runtime=1
    shell: "sleep 300; touch {output}"

rule large:
    output: "results/large.txt"
    resources: mem_mb=700, runtime=5
    shell: "python -c 'import time; data = b\\"x\\" * 1500_000_000; time.sleep(60)'"
"""


def test_slurm_gives_the_local_runs_bytes(tmp_path):
    local, cluster = (Project.tiny(tmp_path / name) for name in ("local", "cluster"))
    batched = {"n_star": 2, "k_g": {"from": 30, "to": 60, "steps": 31}, "r": 0.007, "k_h": 4}
    for project in (local, cluster):
        project.configure(sweeps={"batched": batched})
    local.run()
    cluster.run(*SLURM)
    queue = ["squeue", "--states=all", "--noheader", "--format=%T"]
    states = subprocess.run(queue, capture_output=True, text=True, check=True).stdout.split()
    print(f"{len(states)} Slurm jobs")
    assert set(states) == {"COMPLETED"}
    # Ungrouped, the 39 points alone would be 117 jobs, besides the fits and the analyses.
    assert 3 < len(states) < 40
    assert cluster.checksums() == local.checksums()


def test_a_project_and_its_environment_may_lie_under_a_path_with_a_space(tmp_path):
    """The point is one of those that take the most memory."""
    project = Project.tiny(tmp_path / "my project")
    point = {"n_star": 2, "k_g": 1e6, "r": 1e-3, "k_h": 1e3, "initial_cap": 500, "count": 10}
    project.configure(sweeps={"s": point})
    (project.folder / "my env").symlink_to(sys.prefix)
    python = project.folder / "my env" / Path(sys.executable).relative_to(sys.prefix)
    command = [python, "-P", "-m", "mtcat", "run", "results/scores/sweeps/s.csv", *SLURM]
    subprocess.run(command, cwd=project.folder, env=environment(project.folder), check=True)


@pytest.mark.parametrize(
    ("rule", "limit", "options"),
    [("large", "memory", []), ("slow", "time", ["--groups", "slow=mine"])],
)
def test_a_job_that_slurm_ends_is_said_to_be_so(tmp_path, rule, limit, options):
    project = Project.tiny(tmp_path / "project")
    project.append("Snakefile", GREEDY_RULES)
    said = project.mtcat("run", f"results/{rule}.txt", *SLURM, *options, status=1).stderr
    print(said)
    assert f"Slurm ended a job of the rule {rule}, since it ran out of {limit}" in said


def test_killing_the_launcher_cancels_its_job_in_the_queue(tmp_path):
    project = Project.tiny(tmp_path / "project")
    project.append("Snakefile", GREEDY_RULES)

    def wait_for_newest_job(state):
        deadline = time.monotonic() + 45  # which is within the job's own time limit
        queue = ["squeue", "--states=all", "--noheader", "--format=%T", "--sort=-i"]
        while subprocess.check_output(queue, text=True).split()[:1] != [state]:
            assert time.monotonic() < deadline
            time.sleep(1)

    with project.start("results/slow.txt", *SLURM) as run:
        try:
            wait_for_newest_job("RUNNING")
        finally:
            run.kill()
    wait_for_newest_job("CANCELLED")
