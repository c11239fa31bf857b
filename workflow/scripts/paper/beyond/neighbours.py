"""The paper's rule, any n* protofilaments, against the rule that they be neighbours.

The solver does the first. It cannot do the second, which is therefore simulated.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from mtcat.analysis.survival import bin_lifetimes
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.scoring.groups import Group, oldest_age
from mtcat.scoring.predictions import Simulated, Solved
from mtcat.scoring.score import score
from mtcat.simulation.engines import simulate
from mtcat.solver.curves import hazard_and_survival
from scripts.frames import write_table

Draw = Callable[..., Lifetimes]

_SCANNED_R = 0.008 * 2.0 ** np.arange(-6, 7)  # about the paper's r for n* = 2


def run(job: Job) -> None:
    seed = job.settings["seed"]
    draw = partial(simulate, count=job.settings["count"], seed=seed)
    data = read_source(job.settings["source"]).ages()
    oldest = data.age_from[-1] if isinstance(data, LifeTable) else oldest_age(data)
    points = job.models("ageing")
    write_table(job.output("ageing"), pd.concat(_hazards(point, oldest, draw) for point in points))
    scanned = dict.fromkeys(point.replace(r=r) for point in points for r in _SCANNED_R)
    write_table(
        job.output("scan"), (row for model in scanned for row in _scores(model, data, draw, seed))
    )


def _named(model: Model, adjacent: bool) -> dict[str, Any]:
    return model.as_dict() | {"adjacent": adjacent}


def _hazards(model: Model, oldest: float, draw: Draw) -> pd.DataFrame:
    ages = np.linspace(0, oldest, 61)[1:]
    solved = _named(model, False) | {"age_s": ages, "hazard": hazard_and_survival(model, ages)[0]}
    lifetimes = draw(model.replace(adjacent=True), max_age=oldest)
    bins = bin_lifetimes(lambda: [lifetimes]).merged(20, min_width=oldest / 15)
    hazard, low, high = bins.hazard()
    drawn = _named(model, True) | {"age_s": bins.middle, "hazard": hazard, "low": low, "high": high}
    return pd.concat([pd.DataFrame(solved), pd.DataFrame(drawn)])


def _scores(
    model: Model, data: Lifetimes | LifeTable, draw: Draw, seed: int
) -> Iterator[dict[str, Any]]:
    """Under each rule. With n* = 1 the two rules are one."""
    solved = score([Solved(model, {}, isinstance(data, Lifetimes))], [Group(data)])
    yield _named(model, False) | {"log_likelihood": solved["log_likelihood"]}
    if model.n_star > 1:
        adjacent = model.replace(adjacent=True)
        lifetimes = draw(adjacent, max_age=oldest_age(data))
        bins = bin_lifetimes(lambda: [lifetimes])
        drawn = score([Simulated(adjacent, {}, seed, lambda: bins, lambda: bins)], [Group(data)])
        yield _named(model, True) | {
            "log_likelihood": drawn["log_likelihood"],
            "error": drawn["log_likelihood_error"],
            "enough_events": drawn["enough_events"],
        }
