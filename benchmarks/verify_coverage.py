"""How often 95% intervals cover known rates, and how often the tests reject true and wrong models.

It also shows what --film-end, --min-age and the counts behind means put right. The exit status is 1
if a share is off.
"""

from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import argparse
import sys
import tempfile
from dataclasses import dataclass, replace
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from scipy import stats

from mtcat import Condition, LifeTable, Model, Rates, fit, read, simulate
from mtcat.measurements import Measurements
from mtcat.plotting import style
from mtcat.solver.curves import frequencies

TRUTH = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
NET_TRUTH = Model(n_star=3, k_g=15 / 8 + 3.25, r=4e-4, k_h=3.25, initial_cap=30)
COUNT = 700
K_G = np.array([15.0, 20, 28, 40])
FILM_END, MIN_AGE = 1200, 120
THREE_RATES = ["r", "k_h", "rescue"]
# The kind of data, the free rates, and the number of data sets.
CASES = {
    "Lifetimes": ("lifetimes", ["r"], 200),
    "Lifetimes, 39% censored": ("censored", ["r"], 200),
    "Life table": ("table", ["r"], 200),
    "Censored, two rates free": ("censored", ["r", "k_h"], 60),
    "Rates with error bars": ("rates", ["k_h"], 60),
    "Rates without": ("scatter", ["k_h"], 60),
    "Film's end declared": ("film_end", ["k_h"], 60),
    "Minimum age declared": ("min_age", ["k_h"], 60),
    "Life table, three rates free": ("table", THREE_RATES, 40),
    "Two groups, separate": ("two groups", ["k_h"], 60),
    "Means of ten lifetimes": ("means", ["k_h"], 200),
    "Net conversion": ("net", ["k_h"], 60),
    "200 lifetimes, nothing fitted": ("few", [], 1000),
    "Rates, two free": ("rates", ["r", "k_h"], 60),
}
# The same data, without what declares their flaw. These should fail.
UNDECLARED = {"film_end": "film_end ignored", "min_age": "min_age ignored", "means": "means bare"}
# The kind of data, the wrong n*, the free rates, the number of data sets and the least power
# that passes. Where the rates can mimic the truth, no test has power and none is demanded.
WRONG = {
    "200 lifetimes as $n^*=1$, $r$ free": ("few", 1, ["r"], 60, 0.9),
    "200 lifetimes as $n^*=1$, three free": ("few", 1, THREE_RATES, 40, 0.9),
    "200 lifetimes as $n^*=3$, $r$ free": ("few", 3, ["r"], 60, 0.9),
    "Life table as $n^*=1$, three free": ("table", 1, THREE_RATES, 20, 0.9),
    "Life table as $n^*=3$, three free": ("table", 3, THREE_RATES, 20, 0),
    "Rates as $n^*=4$, $k_h$ free": ("rates", 4, ["k_h"], 40, 0),
}


def filmed(kind: str, seed: int) -> Measurements:
    """Goes through a file, as a user's data do."""
    ages = simulate(TRUTH, COUNT, seed=seed).ages
    if kind.startswith("film_end"):
        starts = np.random.default_rng(seed).uniform(0, FILM_END - 1, COUNT)
        header, table = "start (s),end (s)", np.c_[starts, np.minimum(starts + ages, FILM_END)]
    else:
        header, table = "lifetime (s)", ages[ages > MIN_AGE]
    options = {"film_end": {"film_end": FILM_END}, "min_age": {"min_age": MIN_AGE}}.get(kind, {})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "film.csv"
        np.savetxt(path, table, "%.4f", ",", header=header, comments="")
        return read(path, **options).data


def data_set(kind: str, seed: int) -> Measurements:
    if kind.startswith(("film_end", "min_age")):
        return filmed(kind, seed)
    if kind == "few":
        return simulate(TRUTH, 200, seed=seed)
    if kind == "net":
        return simulate(NET_TRUTH, COUNT, seed=seed)
    if kind.startswith("means"):
        ages = np.array([simulate(TRUTH.replace(k_g=k_g), 10, seed=seed).ages for k_g in K_G])
        means, errors = ages.mean(axis=1), ages.std(axis=1, ddof=1) / np.sqrt(10)
        counts = np.full(len(K_G), 10) if kind == "means" else None
        return Rates(K_G, 1 / means, errors / means**2, counts, meaning="inverse_mean")
    if kind in ("rates", "scatter"):
        exact = frequencies(TRUTH.replace(k_g=k_g) for k_g in K_G)
        noise = 0.1 * np.random.default_rng(seed).standard_normal(len(K_G))
        if kind == "rates":
            return Rates(K_G, exact * (1 + noise), 0.1 * exact, meaning="steady_hazard")
        return Rates(K_G, exact * np.exp(noise), meaning="steady_hazard")
    drawn = simulate(TRUTH, COUNT, seed=seed, max_age=400 if kind == "censored" else 1e7)
    if kind != "table":
        return drawn
    edges = np.append(np.arange(0, 1001, 50.0), np.inf)
    return LifeTable(edges[:-1], edges[1:], np.histogram(drawn.ages, edges)[0])


def trial(kind: str, free: list[str], seed: int) -> dict[str, float]:
    """The p-value, whether each interval covers, and the first estimate over the truth."""
    truth = NET_TRUTH if kind == "net" else TRUTH
    start = truth.replace(**{name: 2 * getattr(truth, name) for name in free})
    if kind == "two groups":
        groups = [Condition(data_set("table", seed + shift), start) for shift in (0, 500)]
        result = fit(groups, free, separate=free)
        test = next(iter(result.sharing_tests.values()), None)
    else:
        condition = Condition(data_set(kind, seed), start)
        if kind == "net":
            condition = replace(condition, velocity_nm_s=15, conversion="net")
        result = fit(condition, free)
        test = result.goodness
    found = {"p": test.p_value if test else np.nan}
    for name, (low, high) in zip(free, result.intervals.values(), strict=False):
        found[name] = low <= getattr(truth, name) <= high
        found.setdefault("ratio", getattr(result.models[0], name) / getattr(truth, name))
    return found


def rejects(kind: str, n_star: int, free: list[str], seed: int) -> bool:
    test = fit(Condition(data_set(kind, seed), TRUTH.replace(n_star=n_star)), free).goodness
    return test is not None and test.p_value < 0.05


@dataclass(frozen=True)
class Share:
    """`hits` of `trials`, where the true share should lie from `least` to `most`."""

    name: str
    hits: int
    trials: int
    least: float
    most: float

    def passes(self) -> bool:
        low, high = stats.binomtest(self.hits, self.trials).proportion_ci(0.999)
        return bool(low <= self.most and high >= self.least)


def measure(processes: int | None, effort: float) -> tuple[list[Share], ...]:
    """The coverage of the intervals, the size of the tests and their power."""
    coverage, size, power = [], [], []

    def seeds(case: int, most: int) -> range:
        return range(1000 * case, 1000 * case + min(max(round(effort * most), 1), most))

    with Pool(processes) as pool:
        for case, (name, (kind, free, most)) in enumerate(CASES.items()):
            for way in filter(None, (UNDECLARED.get(kind), kind)):
                found = pd.DataFrame(pool.map(partial(trial, way, free), seeds(case, most)))
                if free:
                    print(
                        f"{way}: {free[0]} is {found.ratio.median():.3f} of the truth (median), "
                        f"and covered {found[free[0]].sum()} times of {len(found)}",
                        flush=True,
                    )
            for rate in free:
                label = f"{name}: {style.SYMBOLS[rate]}"
                coverage.append(Share(label, found[rate].sum(), len(found), 0.95, 1))
            if found.p.notna().all():
                label = "Two groups, test of sharing" if kind == "two groups" else name
                size.append(Share(label, (found.p < 0.05).sum(), len(found), 0, 0.05))
        for case, (name, (kind, n_star, free, most, least)) in enumerate(WRONG.items(), 100):
            rejected = pool.map(partial(rejects, kind, n_star, free), seeds(case, most))
            power.append(Share(name, sum(rejected), len(rejected), least, 1))
    return coverage, size, power


def draw(axes: Axes, title: str, shares: list[Share], nominal: float) -> None:
    for place, share in enumerate(shares):
        low, high = stats.binomtest(share.hits, share.trials).proportion_ci()
        axes.hlines(-place, low, high, color=style.BLUE)
        axes.plot(share.hits / share.trials, -place, "o", color=style.BLUE)
        verdict = "" if share.passes() else " FAILED"
        print(f"{title}; {share.name}: {share.hits} of {share.trials}{verdict}")
    axes.axvline(nominal, color=style.GREY, linestyle=":")
    axes.set_yticks(-np.arange(len(shares)), [share.name for share in shares])
    axes.set(title=title, xlabel="Share of simulated data sets")


def main(path: Path, processes: int | None, effort: float) -> bool:
    coverage, size, power = measure(processes, effort)
    with style.journal_figure(path, width=9, height=5) as figure:
        axes = figure.subplot_mosaic("ab;ac", height_ratios=[len(size), len(power)])
        draw(axes["a"], "95% intervals that cover the truth", coverage, 0.95)
        draw(axes["b"], "True models rejected at the 5% level", size, 0.05)
        draw(axes["c"], "Wrong models rejected at the 5% level", power, 0.05)
    print(f"Drew {path}")
    return all(share.passes() for share in (*coverage, *size, *power))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figure", nargs="?", type=Path, default=Path("results/verify_coverage.png"))
    parser.add_argument("--processes", type=int, help="By default, one for each core.")
    parser.add_argument("--effort", type=float, default=1, help="The share of data sets to fit.")
    arguments = parser.parse_args()
    sys.exit(not main(arguments.figure, arguments.processes, arguments.effort))
