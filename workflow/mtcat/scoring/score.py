"""The score of a point, or of a curve of points that differ only in k_g."""

import math
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.fitting.likelihood import AgeLikelihood, rate_log_likelihood, rate_residuals
from mtcat.measurements import Rates
from mtcat.scoring.groups import Group, oldest_age
from mtcat.scoring.predictions import REDRAWS, NoAnswerError, Point, Simulated

# The one or two points of a curve that stand for some k_g, each with its weight.
Blend = list[tuple[Point, float]]


def blend_at(curve: Sequence[Point], k_g: float | None) -> Blend:
    """Linear in the logarithm of k_g, which rises along `curve`. Empty outside the curve."""
    for point in curve:
        if k_g is None or math.isclose(point.model.k_g, k_g, rel_tol=1e-9):
            return [(point, 1.0)]
    for low, high in pairwise(curve):
        if k_g and 0 < low.model.k_g < k_g < high.model.k_g:
            share = math.log(k_g / low.model.k_g) / math.log(high.model.k_g / low.model.k_g)
            return [(low, 1 - share), (high, share)]
    return []


def blended_law(blend: Blend, draw: int, ages: Floats) -> Curve:
    """The hazard and its integral are interpolated by their logarithms, as frequencies are."""
    laws = [(point.law(ages, draw), weight) for point, weight in blend]
    integral = np.prod([np.abs(law.log_survival) ** weight for law, weight in laws], axis=0)
    return Curve(-integral, np.prod([np.abs(law.hazard) ** weight for law, weight in laws], axis=0))


def score(curve: Sequence[Point], groups: Sequence[Group]) -> dict[str, Any]:
    """The columns that docs/sweeps.md describes. `covered` says which measurements were scored,
    and `sum_of_squares` is that of any rate points."""
    covered: list[bool] = []
    terms: list[Callable[[int], tuple[float, float]]] = []  # from a draw to value and squares
    enough_events = True
    for group in groups:
        data = group.data
        if isinstance(data, Rates):
            blends = [blend_at(curve, k_g) for k_g in data.k_g]
            covered += map(bool, blends)
            if any(blends):
                terms.append(partial(_score_rates, data, blends))
        else:
            blend = blend_at(curve, group.k_g) if oldest_age(data) else []
            covered.append(bool(blend))
            if blend:
                terms.append(partial(_score_ages, AgeLikelihood(data), blend))
            drawn = [point for point, _ in blend if isinstance(point, Simulated)]
            enough_events &= all(point.has_enough_events(data) for point in drawn)

    value = error = squares = math.nan
    try:
        if terms:
            value, squares = np.sum([term(0) for term in terms], axis=0)
            error = 0.0
        if terms and isinstance(curve[0], Simulated):
            again = [sum(term(draw)[0] for term in terms) for draw in range(1, REDRAWS + 1)]
            error = float(np.std(again, ddof=1))
    except NoAnswerError as reason:
        warnings.warn(f"no score, since {reason}", stacklevel=1)
    return {
        "points_scored": covered.count(True),
        "points_outside_grid": covered.count(False),
        "log_likelihood": value,
        "log_likelihood_error": error,
        "enough_events": enough_events,
        "sum_of_squares": squares,
        "covered": "".join("y" if is_inside else "n" for is_inside in covered),
    }


def _score_ages(likelihood: AgeLikelihood, blend: Blend, draw: int) -> tuple[float, float]:
    return likelihood(partial(blended_law, blend, draw)), 0.0


def _score_rates(data: Rates, blends: list[Blend], draw: int) -> tuple[float, float]:
    inside = [bool(blend) for blend in blends]
    kept: Any = {key: v[inside] for key, v in vars(data).items() if isinstance(v, np.ndarray)}
    predicted = [
        math.prod(point.frequency(data.meaning, draw) ** weight for point, weight in blend)
        for blend in filter(None, blends)
    ]
    both = replace(data, **kept), np.array(predicted)
    return rate_log_likelihood(*both), float(np.sum(rate_residuals(*both) ** 2))
