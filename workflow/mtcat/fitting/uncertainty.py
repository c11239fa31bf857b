"""What a saved fit keeps of its uncertainty, so that predictions can have intervals."""

import math
from dataclasses import dataclass

import numpy as np

from mtcat.arrays import Floats
from mtcat.fitting.objective import Objective
from mtcat.fitting.optimiser import Peak, information
from mtcat.fitting.profile import Side

_LONGEST_AXIS = 0.3  # in the logarithm of a rate; farther out, ridges bend and the profiles serve

Values = dict[str, float]  # of all the free rates, by the keys of the estimates


@dataclass(frozen=True)
class Uncertainty:
    """Sets of rates that the data allow.

    Attributes:
        on_profiles: For each rate, the ends of its 95% interval and points between, with the
            other rates at their best values.
        axes: With several free rates, both ends of each axis of the 95% ellipsoid.
    """

    on_profiles: dict[str, list[Values]]
    axes: list[tuple[Values, Values]]


def uncertainty_of(
    objective: Objective, best: Peak, sides: list[tuple[Side, Side]], drop: float
) -> Uncertainty:
    def values(point: Floats) -> Values:
        rates = np.exp(np.clip(point, objective.low, objective.high))
        return dict(zip(objective.names, rates.tolist(), strict=True))

    on_profiles: dict[str, list[Values]] = {name: [] for name in objective.names}
    for index, pair in enumerate(sides):
        for side in pair:
            inside = [peak.point for peak in side.points if peak.value > best.value - drop]
            if abs(side.end[index] - best.point[index]) < 2 * _LONGEST_AXIS:
                inside = []  # over so short a stretch, a prediction is extreme at the end
            halfway = inside[len(inside) // 2 :][:1]
            on_profiles[objective.names[index]] += map(values, [*halfway, side.end])

    axes = []
    if len(sides) > 1:
        curvatures, directions = np.linalg.eigh(information(objective, best.point))
        for curvature, direction in zip(curvatures, directions.T, strict=True):
            length = min(math.sqrt(2 * drop / max(curvature, 1e-9)), _LONGEST_AXIS)
            step = length * direction
            axes.append((values(best.point - step), values(best.point + step)))
    return Uncertainty(on_profiles, axes)
