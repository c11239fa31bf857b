"""Figure 4's curves against Gardner's lifetimes: as they stand, and by their shape alone.

The paper grants that the plateaus differ, and compares shapes. So each hazard is also multiplied
by whatever constant, its height, fits best.
"""

import math
from functools import cache

import numpy as np
from scipy.optimize import minimize_scalar

from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.fitting.likelihood import AgeLikelihood
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.solver.curves import hazard_and_survival
from scripts.frames import write_table

_LOG_HEIGHTS = (math.log(0.01), math.log(100))


def run(job: Job) -> None:
    likelihood = AgeLikelihood(read_source(job.settings["source"]).ages())
    rows = [model.as_dict() | scores(model, likelihood) for model in job.models()]
    write_table(job.output(), rows)


def scores(model: Model, likelihood: AgeLikelihood) -> dict[str, float]:
    """All are NaN if the solver missed its tolerance, or the model gives the data no chance."""

    @cache  # the likelihood asks for the same ages at every height
    def solved(*ages: float) -> Curve:
        hazard, survival = hazard_and_survival(model, np.array(ages))
        with np.errstate(divide="ignore"):
            return Curve(np.log(survival), hazard)

    def log_likelihood(log_height: float) -> float:
        def law(ages: Floats) -> Curve:
            height, curve = math.exp(log_height), solved(*ages)
            return Curve(height * curve.log_survival, height * curve.hazard)

        return likelihood(law)

    if not math.isfinite(log_likelihood(0)):
        return dict.fromkeys(["log_likelihood", "height", "shape_log_likelihood"], math.nan)
    best = minimize_scalar(lambda x: -log_likelihood(x), bounds=_LOG_HEIGHTS, method="bounded")
    return {
        "log_likelihood": log_likelihood(0),
        "height": math.exp(best.x),
        "shape_log_likelihood": -float(best.fun),
    }
