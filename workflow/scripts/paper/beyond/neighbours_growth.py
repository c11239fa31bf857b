"""One over the mean lifetime, which needs no plateau, with and without the adjacent rule."""

from typing import Any

import numpy as np

from mtcat.project.job import Job
from mtcat.simulation.engines import simulate
from mtcat.solver.curves import frequencies
from scripts.frames import write_table


def run(job: Job) -> None:
    count, seed = job.settings["count"], job.settings["seed"]
    rows: list[dict[str, Any]] = []
    for model in job.models():
        (solved,) = frequencies([model], "inverse_mean", 1e-3)
        rows.append(model.as_dict() | {"adjacent": False, "inverse_mean": solved})
        lifetimes = simulate(model.replace(adjacent=True), count, seed=seed)
        mean = np.nan if lifetimes.censored.any() else lifetimes.ages.mean()
        error = lifetimes.ages.std() / np.sqrt(len(lifetimes.ages)) / mean**2
        rows.append(model.as_dict() | {"adjacent": True, "inverse_mean": 1 / mean, "error": error})
    write_table(job.output(), rows)
