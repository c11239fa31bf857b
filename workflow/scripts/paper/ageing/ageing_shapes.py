"""Hazard curves in numbers: how low they start, when they settle, and who is left by then.

A number is NaN if it would rest on an age at which the solver missed its tolerance.
"""

from typing import Any

import numpy as np

from mtcat.arrays import Floats
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies, hazard_and_survival, survival
from scripts.frames import write_table

YOUNG = 50.0  # seconds: the first bin of Gardner's life table
SATURATED = 300.0  # seconds: the age at which the paper sees saturation
_TOLERANCE = 1e-3


def run(job: Job) -> None:
    for points in ("ageing", "growth"):
        rows = [model.as_dict() | shape(model) for model in job.models(points)]
        write_table(job.output(points), rows)


def shape(model: Model) -> dict[str, Any]:
    (steady,) = frequencies([model])
    # Without a long-time hazard every ratio is NaN, and any ages will do.
    plateau, typical_age = (steady, 1 / steady) if steady > 0 else (np.nan, 1.0)
    ages = typical_age * np.geomspace(0.01, 15, 400)
    hazard, alive = hazard_and_survival(model, np.append(ages, SATURATED), _TOLERANCE)
    gaps = np.abs(hazard[:-1] / plateau - 1)
    settled = _last_outside(gaps, 0.1, ages)
    with np.errstate(divide="ignore", invalid="ignore"):
        young = -np.log(survival(model, [YOUNG], _TOLERANCE)[0]) / YOUNG
    return {
        "steady_hazard": steady,
        "young_over_steady": young / plateau,
        "settled_s": settled,
        "settled_error_s": settled * (ages[1] / ages[0] - 1),
        "at_300_s_over_steady": hazard[-1] / plateau,
        "alive_within_5_percent": _last_outside(gaps, 0.05, alive[:-1]),
    }


def _last_outside(gaps: Floats, limit: float, values: Floats) -> float:
    """The value at the last age whose gap is above the limit, or at the first if none is."""
    last = max(np.flatnonzero(~(gaps <= limit)), default=0)
    return np.nan if last == len(gaps) - 1 or np.isnan(gaps[last]) else float(values[last])
