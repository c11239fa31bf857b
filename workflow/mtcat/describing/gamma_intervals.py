"""The gamma law's shape and rate, with profile-likelihood intervals."""

import math

import numpy as np

from mtcat.describing.summaries import Estimate, tally
from mtcat.fitting.goodness import Goodness
from mtcat.fitting.simple_laws import fit_law, law_intervals
from mtcat.measurements import LifeTable, Lifetimes

# An estimate or a limit beyond these is taken to be 0 or infinite. Rates are per second.
_RANGES = {"shape": (1e-3, 1e4), "rate": (1e-12, 1e12)}


def gamma_estimates(data: Lifetimes | LifeTable) -> tuple[dict[str, Estimate], Goodness | None]:
    """Those of "shape" and "rate", with the test of fit. There are none without a peak."""
    if tally(data).events.sum() < 2 or not _spread_out(data):
        return {}, None
    fitted = fit_law("gamma", [data])
    best = fitted.estimates[0]
    if not all(low < best[name] < high for name, (low, high) in _RANGES.items()):
        return {}, None
    estimates = {}
    for name, (low, high) in law_intervals(fitted, data).items():
        least, most = _RANGES[name]
        estimates[name] = Estimate(
            best[name], low if low > least else 0, high if high < most else math.inf
        )
    return estimates, fitted.goodness


def _spread_out(data: Lifetimes | LifeTable) -> bool:
    """Whether no single age explains everything, as an infinite shape would."""
    if isinstance(data, LifeTable):
        return bool(np.ptp(np.flatnonzero(data.counts)) >= 2)
    return bool(data.ages[~data.censored].min() < data.ages.max())
