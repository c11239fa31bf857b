"""Shows that z_window is standard normal, and how often a plateau's interval covers its limit.

.venv/bin/python benchmarks/verify_plateau.py [SEEDS [FIGURE.png]]; the exit status is 1 if a test
fails. docs/plateau.md has the method and the results.
"""

from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import math
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

from mtcat import Model, simulate
from mtcat.analysis.steady_state import MAX_SHORTFALL, find_plateau
from mtcat.analysis.survival import Z_95, bin_lifetimes
from mtcat.plotting import style
from mtcat.solver.curves import frequencies, window_hazard

GROWTH = Model(n_star=2, k_g=5, r=0.007, k_h=4)
AGEING = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
CASES = {
    "n* = 2, k_g = 5": (GROWTH, 100_000),
    "n* = 2, k_g = 25": (GROWTH.replace(k_g=25), 100_000),
    "n* = 3, k_g = 5": (GROWTH.replace(n_star=3), 100_000),
    "n* = 3, k_g = 15": (GROWTH.replace(n_star=3, k_g=15), 100_000),
    "Figure 4, n* = 1": (AGEING.replace(n_star=1, r=0.004), 100_000),
    "Figure 4, n* = 2": (AGEING, 100_000),
    "Figure 4, n* = 2, cap 3": (AGEING.replace(initial_cap=3), 100_000),
    "Figure 4, n* = 2, 5,000 only": (AGEING, 5000),
}
LEVEL = 0.001


def trials(name: str, model: Model, count: int, seeds: int) -> Iterator[dict[str, object]]:
    """The workflow's own steps, once for each seed.

    The data choose both ends of their window. So each trial has a control, in which they choose
    neither: its window starts where that of another seed did, and has no end.
    """
    limit = frequencies([model])[0]
    # No microtubule lives through 40 mean waits.
    endless = cache(lambda start: window_hazard(model, start, start + 40 / limit))
    other = find_plateau(bin_lifetimes([simulate(model, count, seed=seeds)].copy))
    for seed in range(seeds):
        lifetimes = simulate(model, count, seed=seed)
        plateau = find_plateau(bin_lifetimes([lifetimes].copy))
        window = window_hazard(model, plateau.window_from, plateau.window_to)
        left = lifetimes.ages[lifetimes.ages > other.window_from] - other.window_from
        yield {
            "case": name,
            "z_window": (plateau.hazard - window) / plateau.error,
            "control": math.sqrt(len(left)) * (1 - endless(other.window_from) * left.mean()),
            "z": (plateau.hazard - limit) / plateau.error,
            "shortfall": window / limit - 1,
            "no_trend": plateau.reached,
            "reached": plateau.reached and abs(window / limit - 1) < MAX_SHORTFALL,
            "end_effect": abs(endless(plateau.window_from) - window) / plateau.error,
        }
        other = plateau


def summary(runs: pd.DataFrame) -> dict[str, float]:
    z_window, covers = runs.z_window, runs.z.abs() < Z_95
    return {
        "mean": z_window.mean(),
        "sd": z_window.std(),
        "KS p": stats.kstest(z_window, "norm").pvalue,
        "control mean": runs.control.mean(),
        "control sd": runs.control.std(),
        "control KS p": stats.kstest(runs.control, "norm").pvalue,
        "covers window": (z_window.abs() < Z_95).mean(),
        "shortfall": runs.shortfall.median(),
        "covers limit": covers.mean(),
        "no trend": runs.no_trend.mean(),
        "reached": runs.reached.mean(),
        "covers limit if reached": covers[runs.reached].mean(),
        "end effect": runs.end_effect.max(),
    }


def draw(runs: pd.DataFrame, path: Path) -> None:
    normal = stats.norm.ppf((np.arange(len(runs)) + 0.5) / len(runs))
    with style.journal_figure(path, height=3.0) as figure:
        axes = figure.add_subplot(xlabel="Standard normal quantile", ylabel="Observed quantile")
        axes.axline((0, 0), slope=1, color=style.GREY, linewidth=0.6)
        for column, label, colour in (
            ("z_window", "Against the same window", style.BLUE),
            ("z", "Against the long-time hazard", style.VERMILION),
        ):
            axes.plot(normal, np.sort(runs[column]), ".", markersize=2, color=colour, label=label)
        axes.legend(markerscale=3)


def main(seeds: int, path: Path) -> bool:
    runs = pd.DataFrame(row for name, case in CASES.items() for row in trials(name, *case, seeds))
    parts = {name: runs[runs.case == name] for name in CASES} | {"All": runs}
    table = pd.DataFrame({name: summary(part) for name, part in parts.items()}).T
    print(table.round(3).to_string())
    print(f"Beyond ±3: {(runs.z_window.abs() > 3).sum()} of {len(runs)}.")
    path.parent.mkdir(parents=True, exist_ok=True)
    draw(runs, path)
    print(f"Drew {path}")
    return bool((table[["KS p", "control KS p"]] > LEVEL).all(axis=None))


if __name__ == "__main__":
    given = dict(enumerate(sys.argv[1:]))
    sys.exit(not main(int(given.get(0, 250)), Path(given.get(1, "results/verify_plateau.png"))))
