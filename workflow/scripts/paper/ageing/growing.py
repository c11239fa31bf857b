"""How many protofilaments have a cap, and so grow, in the microtubules that are still alive."""

import math

import numpy as np

from mtcat.arrays import Floats
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.tracing.events import Ending
from scripts.frames import write_table
from scripts.paper.histories import affordable_histories

_AGES = np.array([float(f"{age:.2g}") for age in np.geomspace(1, 1e5, 101)])
_FEWEST_SURVIVORS = 20


def run(job: Job) -> None:
    rows = []
    for model in job.models():
        counts = growing_counts(model, _AGES, job.settings["count"], job.settings["seed"])
        for age, at_age in zip(_AGES, counts.T, strict=False):
            growing = at_age[~np.isnan(at_age)]
            if len(growing) < _FEWEST_SURVIVORS:
                break
            none = np.mean(growing == 0)
            rows.append(
                model.as_dict()
                | {
                    "count": len(counts),
                    "age_s": age,
                    "survival": len(growing) / len(counts),
                    "mean_growing": growing.mean(),
                    "mean_growing_error": growing.std(ddof=1) / np.sqrt(len(growing)),
                    "share_none_growing": none,
                    "share_none_growing_error": np.sqrt(none * (1 - none) / len(growing)),
                }
            )
    write_table(job.output(), rows)


def growing_counts(model: Model, ages: Floats, count: int, seed: int) -> Floats:
    """For each microtubule (a row) and age (a column), how many grow; NaN once it has ended.

    If a life had too many events to follow, the ages beyond that point are left out for all.
    """
    rows, known_until = [], math.inf
    for history in affordable_histories(model, count, seed, ages[-1]):
        growing = history.growing_at(ages).astype(float)
        if history.ending == Ending.CATASTROPHE:
            growing[ages >= history.last_age] = np.nan
        elif history.ending == Ending.MAX_EVENTS:
            known_until = min(known_until, history.last_age)
        rows.append(growing)
    return np.array(rows)[:, ages <= known_until]
