"""The solver's misses and CPU time, on one thread, at random points of the measured range.

.venv/bin/python benchmarks/solver_range.py [--points N] [--seed N]
"""

from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import argparse
import time
import warnings
from typing import Any

import numpy as np

from mtcat import AccuracyWarning, Model, solve

AGES = np.linspace(10, 2000, 200)
RANGES = {"k_g": (3, 100), "r": (0.001, 0.3), "k_h": (0.5, 15), "rescue": (1e-4, 0.1)}


def draw(generator: np.random.Generator) -> Model:
    point: dict[str, Any] = {"n_star": generator.integers(1, 6)}
    for name, bounds in RANGES.items():
        point[name] = np.exp(generator.uniform(*np.log(bounds)))
    return Model(**point, initial_cap=int(generator.choice([0, 3, 50])))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    generator = np.random.default_rng(options.seed)
    warnings.simplefilter("ignore", AccuracyWarning)
    seconds, missed = [], 0
    for _ in range(options.points):
        model = draw(generator)
        began = time.process_time()
        solution = solve(model, AGES)
        seconds.append(time.process_time() - began)
        if not solution.converged:
            missed += 1
            print(f"Missed at {model}: {'; '.join(solution.warnings)}")
    print(f"points with a miss: {missed} of {options.points}")
    for name, share in (("median point", 0.5), ("99th percentile", 0.99), ("slowest point", 1.0)):
        print(f"{name}: {np.quantile(seconds, share):.3f} s")
    print(f"all points: {sum(seconds):.0f} s")


if __name__ == "__main__":
    main()
