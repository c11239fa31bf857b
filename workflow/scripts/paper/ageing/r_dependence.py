"""How the long-time hazard depends on r."""

import math

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies
from scripts.frames import write_table

_RATES = np.array([float(f"{digit}e{power}") for power in range(-4, 3) for digit in (1, 3)])


def run(job: Job) -> None:
    write_table(job.output("curves"), pd.concat(map(_against_r, job.models("ageing"))))
    write_table(
        job.output("tuned"),
        (m.as_dict() | {"r_without_k_h": tuned_r(m)} for m in job.models("fastest")),
    )


def _against_r(model: Model) -> pd.DataFrame:
    hazard = frequencies((model.replace(r=r) for r in _RATES), tolerance=1e-3)
    # Even the longest lives end once enough paused protofilaments have been rescued.
    ceiling = (model.protofilaments + 1 - model.n_star) * model.rescue
    slope = np.gradient(np.log(hazard), np.log(_RATES))
    curve = {"steady_hazard": hazard, "over_ceiling": hazard / ceiling, "slope": slope}
    return pd.DataFrame(model.as_dict() | {"r": _RATES} | curve)


def tuned_r(model: Model) -> float:
    """The r with which k_h = 0 gives the same hazard (Sec. V B); NaN if the search finds none.

    The paper tunes r to Drechsel's fastest point. Its own best fit stands in for that point here.
    """
    (wanted,) = frequencies([model])

    def excess(log_r: float) -> float:
        return float(frequencies([model.replace(k_h=0, r=math.exp(log_r))])[0] - wanted)

    try:
        return math.exp(brentq(excess, math.log(1e-3), math.log(1e3), xtol=1e-4))
    except ValueError:
        return math.nan
