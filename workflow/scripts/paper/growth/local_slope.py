"""The slope of the long-time hazard against k_g, within the plotted range and far beyond it."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd

from mtcat.arrays import Floats
from mtcat.model import MAX_RATE, Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies
from scripts.frames import write_table

_STEP = 0.02  # in ln k_g, to each side of a slope
_FARTHEST = 1e4  # times k_h


def run(job: Job) -> None:
    """The models have the lowest k_g that is plotted."""
    highest = job.settings["highest_k_g"]
    write_table(job.output(), pd.concat(_slopes(base, base.k_g, highest) for base in job.models()))


def _slopes(model: Model, low: float, high: float) -> pd.DataFrame:
    """d ln ν_c / d ln k_g, from the plotted range out to where it nears −n*."""

    def hazards(k_g: Iterable[float]) -> Floats:
        return frequencies((model.replace(k_g=value) for value in k_g), tolerance=1e-5)

    last = min(max(_FARTHEST * model.k_h, 10 * high), MAX_RATE / 2)
    k_g = np.union1d(np.geomspace(low, last, 40), [high])
    below, above = hazards(k_g * math.exp(-_STEP)), hazards(k_g * math.exp(_STEP))
    at_low, at_high = hazards([low, high])
    return pd.DataFrame(model.as_dict() | {"k_g": k_g}).assign(
        plotted_from=low,
        plotted_to=high,
        plotted_slope=np.log(at_high / at_low) / math.log(high / low),
        steady_hazard=np.sqrt(below * above),
        slope=np.log(above / below) / (2 * _STEP),
    )
