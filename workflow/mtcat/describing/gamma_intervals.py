"""The gamma law's shape and rate, with profile-likelihood intervals."""

import math
from collections.abc import Callable
from functools import cache, partial

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import ndtri

from mtcat.describing.summaries import Estimate, tally
from mtcat.fitting.goodness import Goodness
from mtcat.fitting.likelihood import AgeLikelihood
from mtcat.fitting.simple_laws import fit_law, gamma_curve
from mtcat.measurements import LifeTable, Lifetimes

# An estimate or a limit beyond these is taken to be 0 or infinite. Rates are per second.
_RANGES = {"shape": (1e-3, 1e4), "rate": (1e-12, 1e12)}
_ROOT_OF_DROP = float(ndtri(0.975)) / math.sqrt(2)


def gamma_estimates(data: Lifetimes | LifeTable) -> tuple[dict[str, Estimate], Goodness | None]:
    """Those of "shape" and "rate", with the test of fit. There are none without a peak."""
    ends = tally(data)
    if ends.events.sum() < 2 or not _spread_out(data):
        return {}, None
    fitted = fit_law("gamma", [data])
    best = fitted.estimates[0]
    if not all(low < best[name] < high for name, (low, high) in _RANGES.items()):
        return {}, None
    likelihood = AgeLikelihood(data)
    peak = likelihood(partial(gamma_curve, rate=best["rate"], shape=best["shape"]))

    def depth(held: str, shift: float) -> float:
        """The root of the profile's drop, which is nearly straight in the logarithm's `shift`."""

        def loss(other_shift: float) -> float:
            shifts = dict.fromkeys(best, min(max(other_shift, -200), 20)) | {held: shift}
            moved = {name: best[name] * math.exp(shifts[name]) for name in best}
            return peak - likelihood(partial(gamma_curve, rate=moved["rate"], shape=moved["shape"]))

        # Shape and rate move together, since the data fix the mean best.
        start = max(shift, -2)
        lowest = minimize_scalar(loss, bracket=(start, start + step / 4), tol=1e-4)
        return math.sqrt(max(lowest.fun, 0))

    step = 3 / math.sqrt(ends.events.sum())
    estimates = {}
    for name, ends_of_range in _RANGES.items():
        shifts = (
            _limit(partial(depth, name), step, math.log(end / best[name])) for end in ends_of_range
        )
        estimates[name] = Estimate(best[name], *(best[name] * math.exp(s) for s in shifts))
    return estimates, fitted.goodness


def _spread_out(data: Lifetimes | LifeTable) -> bool:
    """Whether no single age explains everything, as an infinite shape would."""
    if isinstance(data, LifeTable):
        return bool(np.ptp(np.flatnonzero(data.counts)) >= 2)
    return bool(data.ages[~data.censored].min() < data.ages.max())


def _limit(depth: Callable[[float], float], step: float, farthest: float) -> float:
    """The shift towards `farthest` at which the interval ends; infinite if it never does."""
    excess = cache(lambda shift: (depth(shift) if shift else 0) - _ROOT_OF_DROP)
    inside = 0.0
    while inside != farthest:
        outside = math.copysign(min(2 * abs(inside) + step, abs(farthest)), farthest)
        if excess(outside) > 0:
            return float(brentq(excess, inside, outside, xtol=1e-4 * step))
        inside = outside
    return math.copysign(math.inf, farthest)
