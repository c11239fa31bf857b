"""Time and memory of large sweeps: .venv/bin/python tests/long_scale.py [POINTS …]"""

import os
import sys
import tempfile
import time
from pathlib import Path

from projects import Project


def measure(project, label, points):
    began = time.perf_counter()
    with project.start("results/sweeps/s.csv") as run:
        _, status, usage = os.wait4(run.pid, 0)
    assert status == 0
    cpu = usage.ru_utime + usage.ru_stime
    print(
        f"{points:5} points, {label:11}: {time.perf_counter() - began:6.1f} s, "
        f"{cpu / points:.3f} s of CPU a point, largest process {usage.ru_maxrss / 1024:.0f} MB"
    )
    return cpu


def main(sizes):
    costs = []
    for points in sizes:
        with tempfile.TemporaryDirectory() as folder:
            project = Project.tiny(Path(folder) / "project")
            k_g = {"from": 10, "to": 30, "steps": points}
            sweep = {"n_star": 3, "k_g": k_g, "r": 0.007, "k_h": 4, "count": 100_000}
            project.configure(sweeps={"s": sweep | {"engine": "solver"}})
            measure(project, "solver only", points)
            project.configure(sweeps={"s": {"engine": "fast", "k_h": 4.1}})
            costs.append(measure(project, "simulated", points))
            measure(project, "run again", points)
    for points, cost in zip(sizes[1:], costs[1:], strict=True):
        print(f"{points / sizes[0]:g} times the points cost {cost / costs[0]:.1f} times the CPU")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [100, 1000])
