"""Holds the tests between replicates, the predictions and the plans against simulated experiments.

.venv/bin/python benchmarks/verify_experiments.py [replicates] [fits] [predictions] [plans]
"""

from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import sys
from dataclasses import dataclass

import numpy as np

from mtcat import Condition, LifeTable, Lifetimes, Model, fit, plan, predict, simulate, solve
from mtcat.describing.hazard_effects import pooled_effects, replicated_effects
from mtcat.factors import levels_of
from mtcat.fitting.simple_laws import fit_law
from mtcat.replicates import cells_of

PAPER = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
NET = Model(n_star=3, k_g=5.125, r=4.06e-4, k_h=3.25, initial_cap=30)
ARMS = [{"arm": "control"}, {"arm": "treated"}]


@dataclass(frozen=True)
class Design:
    """The lifetimes in each replicate of each arm, and the scatter of their time scales."""

    control: tuple[int, ...]
    treated: tuple[int, ...]
    between_chambers: float = 0.15
    between_days: float | None = None  # None if no day holds both arms


THREE = (60, 60, 60)
DESIGNS = {
    "3 chambers of 60 an arm": Design(THREE, THREE),
    "The same, with no scatter": Design(THREE, THREE, 0),
    "Chambers of 15, 60 and 240": Design((15, 60, 240), (240, 15, 60)),
    "2 chambers of 20 against 5 of 150": Design((20, 20), (150,) * 5),
    "2 chambers of 200 against 12 of 10": Design((200, 200), (10,) * 12),
    "3 days, which differ by 30%": Design(THREE, THREE, 0.1, 0.3),
    "4 such days, unbalanced": Design((20, 40, 120, 200), (200, 120, 40, 20), 0.1, 0.3),
}


def experiment(
    design: Design, lives: np.ndarray, longer: float, random: np.random.Generator
) -> tuple[list[Lifetimes], list[list[str]]]:
    """Each arm's lifetimes, drawn from `lives`, and their replicates."""
    days = np.exp(random.normal(0, design.between_days or 0, len(design.treated)))
    datasets, replicates = [], []
    for arm, (sizes, effect) in enumerate(((design.control, 1), (design.treated, longer))):
        scales = (
            effect
            * days[: len(sizes)]
            * np.exp(random.normal(0, design.between_chambers, len(sizes)))
        )
        ages = np.repeat(scales, sizes) * random.choice(lives, sum(sizes))
        datasets.append(Lifetimes.cut_at(ages, 1800))
        labels = [str(n) if design.between_days else f"{arm}.{n}" for n in range(len(sizes))]
        replicates.append(np.repeat(labels, sizes).tolist())
    return datasets, replicates


def check_replicates(count: int = 1000) -> None:
    random, levels = np.random.default_rng(1), levels_of("arm", ARMS)
    lives = random.gamma(3, 120, 10**6)
    print(
        f"describe, p < 0.05 in {count} experiments: pooled; by replicate; with twofold lifetimes"
    )
    for name, design in DESIGNS.items():
        found = []
        for _ in range(count):
            alike, unlike = (experiment(design, lives, longer, random) for longer in (1, 2))
            tests = [pooled_effects(levels, alike[0])]
            tests += [replicated_effects(levels, cells_of(*each)) for each in (alike, unlike)]
            found.append([(test.effects[0].p_value or 0) < 0.05 for test in tests])
        print(f"  {name:<36}", *(f"{share:6.1%}" for share in np.mean(found, axis=0)), flush=True)


def check_fits(count: int = 50) -> None:
    random, lives = np.random.default_rng(2), simulate(PAPER, 10**6, seed=1).ages
    print(
        f"fit --separate k_h, p < 0.05 in {count} experiments: by replicate; with twofold lifetimes"
    )
    for name in ("Chambers of 15, 60 and 240", "4 such days, unbalanced"):
        found = []
        for longer in (1, 2) * count:
            groups = zip(*experiment(DESIGNS[name], lives, longer, random), ARMS, strict=True)
            arms = [Condition(data, PAPER, factors=f, replicates=own) for data, own, f in groups]
            found.append((fit(arms, "k_h", separate="k_h:arm").effects[0].p_value or 0) < 0.05)
        shares = np.reshape(found, (-1, 2)).mean(axis=0)
        print(f"  {name:<36}", *(f"{share:6.1%}" for share in shares), flush=True)


def check_predictions(count: int = 60) -> None:
    truth = solve(PAPER.replace(k_g=2 * PAPER.k_g))
    covered = []
    for seed in range(count):
        data = simulate(PAPER, 500, seed=seed)
        result = fit(Condition(data, PAPER, velocity_nm_s=15), ["r", "k_h"])
        intervals = predict(result, 30)["predictions"][0]["intervals"]
        true = {"mean_lifetime_s": truth.mean_lifetime, "steady_hazard": truth.steady_hazard}
        covered.append([intervals[key][0] < true[key] < intervals[key][1] for key in true])
    means, hazards = np.sum(covered, axis=0)
    print(f"Of {count} at twice the velocity, {means} cover the mean, {hazards} the hazard")


def check_plans(count: int = 200) -> None:
    edges = np.append(np.arange(0, 1801, 30.0), np.inf)

    def table(size: int, seed: int) -> LifeTable:
        counts = np.histogram(simulate(NET, size, seed=seed).ages, edges)[0]
        return LifeTable(edges[:-1], edges[1:], counts)

    fitted = fit(Condition(table(10**6, 0), NET), "r")
    for rival in ("n_star=2", "lognormal"):
        size, wins = plan(fitted, rival)["lifetimes"], 0
        for data in (table(size, seed) for seed in range(1, count + 1)):
            if rival == "lognormal":
                score = fit_law(rival, [data]).log_likelihood
            else:
                score = fit(Condition(data, NET.replace(n_star=2)), "r").log_likelihood
            wins += fit(Condition(data, NET), "r").log_likelihood > score + 2
        print(
            f"Against {rival}, {size} lifetimes planned for 90% succeed in {wins} of {count}",
            flush=True,
        )


CHECKS = {
    "replicates": check_replicates,
    "fits": check_fits,
    "predictions": check_predictions,
    "plans": check_plans,
}

if __name__ == "__main__":
    for check in sys.argv[1:] or CHECKS:
        CHECKS[check]()
