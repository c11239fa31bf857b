"""Time and memory of large sweeps: .venv/bin/python tests/long_scale.py [--slurm] [POINTS …]

With --slurm, start it through tests/with_slurm.sh. It then also times the sweep in the queue.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from projects import Project, environment

SCORES = "results/scores/sweeps/s.pdf"
SLURM = ["--profile", "workflow/profiles/slurm", "--slurm-status-command=squeue"]
# The same stages and the same scores in one process, with no Snakemake and no picture.
BARE_LOOP = """
from mtcat.environment import use_one_blas_thread
use_one_blas_thread()
from sweeping import Swept
Swept({!r})
"""


def measure(label, points, start):
    """The seconds on the clock and of CPU."""
    began = time.perf_counter()
    with start() as run:
        _, status, usage = os.wait4(run.pid, 0)
    assert status == 0
    wall, cpu = time.perf_counter() - began, usage.ru_utime + usage.ru_stime
    print(
        f"{points:5} points, {label:11}: {wall:6.1f} s, {cpu / points:.3f} s of CPU a point, "
        f"{cpu / wall:.1f} cores busy, largest process {usage.ru_maxrss / 1024:.0f} MB",
        flush=True,
    )
    return wall, cpu


def one_size(folder, points, slurm):
    """The CPU time of the simulated sweep."""
    k_g = {"from": 10, "to": 30, "steps": points}
    sweep = {"n_star": 3, "k_g": k_g, "r": 0.007, "k_h": 4, "count": 100_000}

    def project_with(name, **changes):
        project = Project.tiny(folder / name)
        project.configure(sweeps={"s": sweep | changes})
        return project

    local = project_with("local")
    wall, cpu = measure("simulated", points, lambda: local.start(SCORES))
    if slurm:
        cluster, began = project_with("cluster"), time.perf_counter()
        cluster.mtcat("run", SCORES, *SLURM)
        queued = time.perf_counter() - began
        print(f"{points:5} points, on Slurm   : {queued:6.1f} s, {queued - wall:.0f} s more")
        assert cluster.checksums() == local.checksums()
        return cpu
    measure("run again", points, lambda: local.start(SCORES))
    solver = project_with("solver", engine="solver")
    measure("solver only", points, lambda: solver.start(SCORES))
    bare = project_with("bare").folder
    env = environment(bare)
    env["PYTHONPATH"] += os.pathsep + str(bare / "tests")
    command = [sys.executable, "-c", BARE_LOOP.format(sweep)]
    quiet = {"cwd": bare, "env": env, "stdout": subprocess.DEVNULL}
    measure("bare loop", points, lambda: subprocess.Popen(command, **quiet))
    return cpu


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[100, 1000])
    parser.add_argument("--slurm", action="store_true")
    options, costs = parser.parse_args(), []
    for points in options.sizes:
        with tempfile.TemporaryDirectory() as folder:
            costs.append(one_size(Path(folder), points, options.slurm))
    for points, cost in zip(options.sizes[1:], costs[1:], strict=True):
        ratio = points / options.sizes[0]
        print(f"{ratio:g} times the points cost {cost / costs[0]:.1f} times the CPU")


if __name__ == "__main__":
    main()
