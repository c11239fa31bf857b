"""How many protofilaments have a cap, and so grow, in the microtubules that are still alive.

The solver's phases do not tell a pause from a cap, and the engines keep only lifetimes. So this
samples the small chain of one protofilament that both start from, which takes a few steps a cap.
"""

from collections.abc import Iterator

import numpy as np

from mtcat.arrays import Floats, Integers
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.solver.cap_chain import cap_chain
from scripts.frames import write_table

_AGES = np.array([float(f"{age:.2g}") for age in np.geomspace(1, 1e5, 101)])
_FEWEST_SURVIVORS = 0.02  # as a share
_MOST_STEPS = 1000  # for a microtubule, on average: quick rescues would take too long


def run(job: Job) -> None:
    count, rows = job.settings["count"], []
    for model in job.models():
        for age, growing in growing_counts(model, _AGES, count, job.settings["seed"]):
            if len(growing) < max(_FEWEST_SURVIVORS * count, 2):
                break
            none = np.mean(growing == 0)
            rows.append(
                model.as_dict()
                | {
                    "count": count,
                    "age_s": age,
                    "survival": len(growing) / count,
                    "mean_growing": growing.mean(),
                    "mean_growing_error": growing.std(ddof=1) / np.sqrt(len(growing)),
                    "share_none_growing": none,
                    "share_none_growing_error": np.sqrt(none * (1 - none) / len(growing)),
                }
            )
    write_table(job.output(), rows)


def growing_counts(
    model: Model, ages: Floats, count: int, seed: int
) -> Iterator[tuple[float, Integers]]:
    """At each of the rising ages, the number of growing protofilaments in every survivor."""
    rates, start, is_growing = _protofilament(model)
    catastrophed, leaving = len(rates) - 1, rates.sum(axis=1)
    reached = rates.cumsum(axis=1)
    random = np.random.default_rng(seed)

    def waits(states: Integers) -> Floats:
        with np.errstate(divide="ignore"):  # a state that is never left
            return np.asarray(random.standard_exponential(states.shape) / leaving[states])

    state = np.full((count, model.protofilaments), start)
    due, steps = waits(state), 0
    down, living = np.zeros(count, int), np.arange(count)
    for age in ages:
        rows = living
        while len(rows := rows[(down[rows] < model.n_star) & (due[rows].min(axis=1) <= age)]):
            moving = rows, due[rows].argmin(axis=1)  # the next protofilament to move in each
            before = state[moving]
            options = reached[before]
            after = (options > random.random((len(rows), 1)) * options[:, -1:]).argmax(axis=1)
            state[moving] = after
            due[moving] += waits(after)
            down[rows] += (after == catastrophed).astype(int) - (before == catastrophed)
            if (steps := steps + len(rows) + 100) > _MOST_STEPS * count:
                return
        living = living[down[living] < model.n_star]
        yield age, is_growing[state[living]].sum(axis=1)


def _protofilament(model: Model) -> tuple[Floats, int, Integers]:
    """The rate from each state (row) to each other, the first state, and which states grow.

    The last state is the catastrophed one.
    """
    chain = cap_chain(model)
    moves = chain.generator.T - np.diag(chain.generator.diagonal())
    rates = np.block([[moves, chain.catastrophe[:, None]], [model.rescue * chain.rescued, 0]])
    is_growing = np.append(np.ones(len(moves), int), 0)
    # The chain begins with the paused state, unless that is never entered.
    is_growing[0] = not (model.initial_cap == 0 or (model.r > 0 and chain.catastrophe[0] == 0))
    return rates, int(chain.initial.argmax()), is_growing
