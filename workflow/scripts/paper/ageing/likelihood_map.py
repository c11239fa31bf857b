"""The log-likelihood of Gardner's data over (r, k_h). A point that the solver misses is empty."""

import itertools
import math

import numpy as np
import pandas as pd

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.fitting.objective import Objective
from mtcat.fitting.request import Condition
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.solver.cap_chain import rescues_matter
from mtcat.solver.occupancy import state_count
from scripts.frames import write_table

_FIRST_ORDER, _LAST_ORDER = 3, 6
_MOST_STATES = 20_000
# The error allowed is this much, and this share of the point's loss against the best one.
_ERROR, _SHARE = 0.1, 0.02


def run(job: Job) -> None:
    settings = job.settings
    condition = Condition(read_source(settings["source"]).ages(), Model(**settings["model"]))
    objective = Objective([condition], ["r", "k_h"], {}, "steady_hazard")
    grid = list(itertools.product(settings["r"], settings["k_h"]))
    with np.errstate(divide="ignore"):  # the grid may start at 0
        points = np.log(grid)
    peak = max(objective(point, _FIRST_ORDER) for point in points)
    table = pd.DataFrame(
        condition.model.as_dict() | {"r": r, "k_h": k_h} | _checked(objective, point, peak)
        for (r, k_h), point in zip(grid, points, strict=True)
    )
    missed = ~table.solver_converged
    if missed.all():
        raise InputError("the solver is accurate nowhere on the grid gardner.map: choose another")
    print(f"The solver missed its tolerance at {missed.sum()} of {len(table)} points.")
    write_table(job.output(), table.assign(loss=table.log_likelihood.max() - table.log_likelihood))


def _checked(objective: Objective, point: Floats, peak: float) -> dict[str, float]:
    """Raises the solver's order until two in a row agree. Without rescues it plays no part."""
    model, change = objective.conditions[0].model, math.inf
    for order in range(_FIRST_ORDER, _LAST_ORDER + 1):
        if order > _FIRST_ORDER and state_count(model, order) > _MOST_STATES:
            break
        value = objective(point, order)
        # An order that cannot be used gives the value of a lower one, which confirms nothing.
        change = abs(value - objective(point, order - 1)) or change
        if not rescues_matter(model) or change <= _ERROR + _SHARE * max(peak - value, 0):
            return {"log_likelihood": value, "solver_converged": True}
    return {"log_likelihood": math.nan, "solver_converged": False}
