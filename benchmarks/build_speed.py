"""The install, the default build and small edits: python3 benchmarks/build_speed.py [ROUNDS]

It needs a git checkout, and builds what is committed. Each round has a fresh clone and empty
caches, so it downloads everything.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parents[1]
UNIT = "start of Snakemake"
FIRST_SWEEP = "sweep of 600 points"
LARGER_SWEEP = "20 more points"


@dataclass
class Clone:
    """`seconds` has the wall time and the CPU time of each step, each time that it was taken."""

    folder: Path
    environment: dict[str, str]
    seconds: dict[str, list[tuple[float, float]]]

    def time(self, step: str, *command: str) -> None:
        began, cpu_before = time.perf_counter(), children_cpu()
        subprocess.run(
            command, cwd=self.folder, env=self.environment, capture_output=True, check=True
        )
        taken = (time.perf_counter() - began, children_cpu() - cpu_before)
        self.seconds.setdefault(step, []).append(taken)

    def time_run(self, step: str, *arguments: str) -> None:
        """With the unit just before it, since a shared machine's speed drifts."""
        self.time(UNIT, ".venv/bin/snakemake", "--version")
        self.time(step, "./reproduce", *arguments)

    def edit(self, name: str, old: str, new: str) -> None:
        text = (self.folder / name).read_text(encoding="utf-8")
        if old not in text:
            sys.exit(f"{name} no longer has {old!r}: mend this benchmark")
        (self.folder / name).write_text(text.replace(old, new, 1), encoding="utf-8")

    def time_sweep(self, step: str, values_of_k_h: int) -> None:
        """Twenty values of r for each k_h, scored against Gardner's lifetimes and drawn."""
        sweep = {
            "n_star": 2,
            "velocity_nm_s": 15,
            "r": {"from": 0.002, "to": 0.05, "steps": 20, "scale": "log"},
            "k_h": [5 + index / 5 for index in range(values_of_k_h)],
        }
        (self.folder / "sweep.yaml").write_text(json.dumps({"sweeps": {"grid": sweep}}))
        self.time_run(step, "results/scores/sweeps/grid.pdf", "--configfile", "sweep.yaml")


def measure(seconds: dict[str, list[tuple[float, float]]]) -> None:
    """Adds one round to `seconds`."""
    with tempfile.TemporaryDirectory() as scratch:
        caches = ("PIP_CACHE_DIR", "UV_CACHE_DIR", "MPLCONFIGDIR")
        environment = os.environ | {cache: str(Path(scratch, cache)) for cache in caches}
        clone = Clone(Path(scratch, "mtcat"), environment, seconds)
        subprocess.run(["git", "clone", "--quiet", ROOT, clone.folder], check=True)
        clone.time("install", "./reproduce", "install")
        clone.time_run("build")
        clone.time_run("nothing to do")
        clone.edit("workflow/supplement/discussion.typ", "\n\n", "\n\nOne more sentence.\n\n")
        clone.time_run("one more sentence")
        clone.edit("config/config.yaml", "k_g: [5, 7.5, 10, 15,", "k_g: [5, 7.5, 10, 12.5, 15,")
        clone.time_run("one more k_g")
        clone.time_sweep(FIRST_SWEEP, 30)
        clone.time_sweep(LARGER_SWEEP, 31)


def children_cpu() -> float:
    return os.times().children_user + os.times().children_system


def main(rounds: int) -> None:
    seconds: dict[str, list[tuple[float, float]]] = {}
    for _ in range(rounds):
        measure(seconds)
    wall = {step: median(wall for wall, _ in times) for step, times in seconds.items()}
    cpu = {step: median(cpu for _, cpu in times) for step, times in seconds.items()}
    print(f"{'Median seconds':22}{'wall':>8}{'CPU':>8}{'starts':>8}  wall each time")
    for step, times in seconds.items():
        each = " ".join(f"{taken:.1f}" for taken, _ in times)
        print(f"{step:22}{wall[step]:8.1f}{cpu[step]:8.1f}{wall[step] / wall[UNIT]:8.1f}  {each}")
    print(
        f"{LARGER_SWEEP}, as a share of the sweep: {wall[LARGER_SWEEP] / wall[FIRST_SWEEP]:.2f} "
        f"of its wall time, and {cpu[LARGER_SWEEP] / cpu[FIRST_SWEEP]:.2f} of its CPU time"
    )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)
