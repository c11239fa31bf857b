"""Time and memory for a million rows: .venv/bin/python benchmarks/reading_speed.py

To compare with another commit, give the path of its `workflow` folder as an argument.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

ROWS = 1_000_000
ROUNDS = 3


def write_files(folder: Path) -> list[Path]:
    """Made-up lifetimes, written plainly and as a lab's sheet."""
    random = np.random.default_rng(0)
    ages, starts = random.gamma(3, 120, ROWS).round(2) + 0.01, random.uniform(0, 900, ROWS).round(2)
    censored = (random.uniform(size=ROWS) < 0.1).astype(int)
    plain, sheet = folder / "plain.csv", folder / "sheet.csv"
    with plain.open("w") as file:
        file.write("lifetime (s),censored\n")
        file.writelines(f"{age:.2f},{flag}\n" for age, flag in zip(ages, censored, strict=True))
    with sheet.open("w") as file:
        file.write("condition,start (s),end (s),censored,velocity (um/min)\n")
        for row, (start, age, flag) in enumerate(zip(starts, ages, censored, strict=True)):
            condition = "control" if row < ROWS / 2 else "MCAK"
            file.write(f"{condition},{start:.2f},{start + age:.2f},{flag},0.{50 + row % 37}\n")
    return [plain, sheet]


def describe(path: Path, workflow: Path) -> tuple[float, float]:
    """The CPU seconds and the megabytes of `mtcat describe`."""
    command = [sys.executable, "-P", "-m", "mtcat", "describe", str(path), "--no-plot"]
    environment = os.environ | {"PYTHONPATH": str(workflow)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"mtcat describe failed on {path.name}")
    bytes_in_unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * bytes_in_unit / 1e6


def main() -> None:
    workflows = [Path(__file__).resolve().parents[1] / "workflow", *map(Path, sys.argv[1:])]
    with tempfile.TemporaryDirectory() as folder:
        for path in write_files(Path(folder)):
            rounds = [[describe(path, workflow) for workflow in workflows] for _ in range(ROUNDS)]
            for workflow, (seconds, size) in zip(workflows, np.median(rounds, axis=0), strict=True):
                print(f"{path.name}, {workflow}: {seconds:.1f} s of CPU, {size:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
