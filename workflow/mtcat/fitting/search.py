"""Maximises a log-likelihood within bounds, from several starts."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import Bounds, approx_fprime, minimize

from mtcat.arrays import Floats
from mtcat.fitting.objective import Objective

_STARTS = 3
_STEP = 1e-5  # in the logarithm of a rate; the solver is smooth to about 1e-10
_HALTON_BASES = (2, 3, 5, 7)


@dataclass(frozen=True)
class Peak:
    """Logarithms of the free rates, and the log-likelihood there."""

    point: Floats
    value: float


def climb(
    objective: Objective, start: Floats, fixed: int | None = None, within: float = 1e-5
) -> Peak:
    """The local maximum from `start`, to about `within`, holding the rate with index `fixed`."""
    start = np.clip(start, objective.low, objective.high)
    moving = np.arange(len(start)) != fixed
    best = Peak(start, objective(start))
    if not moving.any():
        return best

    def height(values: Floats) -> float:
        nonlocal best
        point = start.copy()
        point[moving] = values
        value = objective(point)
        if value > best.value and (point <= objective.high).all():  # a gradient's step may not be
            best = Peak(point, value)
        return value

    # In these units the curvature is near 1, which is the optimiser's first guess.
    scale = objective.observations / 4 + 1

    def depth(values: Floats) -> float:
        return -height(values) / scale

    def slope(values: Floats) -> Any:
        return approx_fprime(values, depth, _STEP)

    options: Any = {"ftol": within / scale, "maxiter": 60}
    minimize(
        depth,
        start[moving],
        jac=slope,
        method="SLSQP",
        bounds=Bounds(objective.low[moving], objective.high[moving]),
        options=options,
    )
    return best


def peaks(objective: Objective) -> list[Peak]:
    """Local maxima, best first: from the given start and the best of a scan of the bounds."""
    size = len(objective.free)
    if size == 0:
        return [Peak(objective.start, objective(objective.start))]
    span = objective.high - objective.low
    scan = [objective.low + span * _halton(index, size) for index in range(1, 12 * size)]
    starts = [objective.start]
    for point in sorted(scan, key=objective, reverse=True):
        if len(starts) < _STARTS and all(np.abs(point - s).max() > 1 for s in starts):
            starts.append(point)
    return sorted((climb(objective, start) for start in starts), key=lambda peak: -peak.value)


def _halton(index: int, size: int) -> Floats:
    """Evenly spread points in the unit cube. SciPy's come with half a second of imports."""
    digits = [np.base_repr(index, base)[::-1] for base in _HALTON_BASES[:size]]
    return np.array([int(d, b) / b ** len(d) for d, b in zip(digits, _HALTON_BASES, strict=False)])
