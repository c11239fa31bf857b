"""Times whole fits, beside SciPy's Nelder–Mead search for the maximum alone.

The exit status is 1 if that search finds a higher maximum than the fit does.
"""

from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from mtcat import Condition, Model, Rates, fit, read, simulate
from mtcat.arrays import Floats
from mtcat.fitting.objective import Objective

GARDNER = Path(__file__).resolve().parents[1] / "data" / "gardner_life_table.csv"
FACTORIAL = GARDNER.parents[1] / "tests" / "data" / "cases" / "factorial.csv"
TWO = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
THREE = TWO.replace(n_star=3, r=0.013)
SAME_MAXIMUM = 0.05


def cases() -> Iterator[tuple[str, list[Condition], list[str]]]:
    table, three_rates = read(GARDNER, column="12 uM").data, ["r", "k_h", "rescue"]
    yield "Gardner, n* = 2", [Condition(table, TWO)], ["r"]
    yield "Gardner, n* = 2", [Condition(table, TWO)], three_rates
    yield "Gardner, n* = 3", [Condition(table, THREE)], three_rates
    yield "700 lifetimes, n* = 2", [Condition(simulate(TWO, 700, seed=1), TWO)], three_rates

    k_g = np.geomspace(15, 50, 5)
    models = [TWO.replace(k_g=value) for value in k_g]
    groups = [Condition(simulate(model, 180, seed=1), model) for model in models]
    yield "Five groups of 180 lifetimes", groups, ["r", "k_h"]
    means = np.array([simulate(model, 100, seed=2).ages.mean() for model in models])
    yield "Five mean lifetimes", [Condition(Rates(k_g, 1 / means, 0.07 / means), TWO)], ["r", "k_h"]


def compare(name: str, conditions: list[Condition], free: list[str]) -> bool:
    started = time.process_time()
    result = fit(conditions, free, frequency="inverse_mean")
    fitted = time.process_time()
    objective = Objective(conditions, free, {}, "inverse_mean")

    def loss(point: Floats) -> float:
        return -objective(point)

    search = minimize(
        loss,
        objective.start.tolist(),
        method="Nelder-Mead",
        bounds=np.log(objective.limits).tolist(),
        tol=0.005,
    )
    times = f"{fitted - started:6.2f} {time.process_time() - fitted:12.2f}"
    lead = result.log_likelihood - objective(search.x, objective.order + 1)
    print(f"{name:<30} {', '.join(free):<15} {times} {lead:+8.3f}", flush=True)
    return lead > -SAME_MAXIMUM


def time_commands() -> None:
    """A whole experiment, by the command line and so with its imports."""
    fit_options = "--min-age 40 --by tubulin,MAP --n-star 2 --free r,k_h --separate r:MAP"
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "fit.json"
        for name, file, options in (
            ("fit", FACTORIAL, f"{fit_options} --replicate replicate"),
            ("fit", FACTORIAL, fit_options),
            ("predict", saved, "--velocity 10,20"),
            ("predict", saved, "--velocity 20 --washout-at 100"),
            ("plan", saved, "--against n_star=3"),
        ):
            command = [sys.executable, "-P", "-m", "mtcat", name, str(file), *options.split()]
            before = os.times()
            done = subprocess.run([*command, "--json"], cwd=folder, capture_output=True, check=True)
            after = os.times()
            if name == "fit":
                saved.write_bytes(done.stdout)
            seconds = sum(after[2:4]) - sum(before[2:4])
            print(f"{seconds:6.1f}  mtcat {name} {options}", flush=True)


if __name__ == "__main__":
    time_commands()
    print(f"{'CPU seconds':<30} {'free':<15} {'fit':>6} {'Nelder-Mead':>12} {'fit higher by':>8}")
    agreed = [compare(*case) for case in cases()]
    sys.exit(0 if all(agreed) else 1)
