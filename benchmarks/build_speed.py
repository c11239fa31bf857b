"""The default build against the first release's: python3 benchmarks/build_speed.py [ROUNDS]

It needs a git checkout, and builds what is committed. The two versions take turns, in fresh clones,
because a shared machine's speed drifts by more than they differ.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "be0667c"


def timed(folder: Path, *arguments: str) -> tuple[float, float]:
    """Wall time and CPU time, in seconds."""
    began, before = time.perf_counter(), os.times()
    subprocess.run(["./reproduce", *arguments], cwd=folder, capture_output=True, check=True)
    return time.perf_counter() - began, sum(os.times()[2:4]) - sum(before[2:4])


def measure(commit: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "mtcat")
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
        install, (wall, cpu), again = timed(folder, "install"), timed(folder), timed(folder)
    seconds = {"install": install[0], "build": wall, "build's CPU": cpu, "second run": again[0]}
    print(f"{commit}:", ", ".join(f"{name} {s:.1f} s" for name, s in seconds.items()), flush=True)
    return seconds


def main(rounds: int) -> None:
    pairs = [(measure(RELEASE), measure("HEAD")) for _ in range(rounds)]
    print(f"{'Median seconds':16}{RELEASE:>8}{'now':>8}  ratio in each round")
    for name in pairs[0][0]:
        before, after = (median(run[name] for run in runs) for runs in zip(*pairs, strict=True))
        ratios = " ".join(f"{new[name] / old[name]:.2f}" for old, new in pairs)
        print(f"{name:16}{before:8.1f}{after:8.1f}  {ratios}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)
