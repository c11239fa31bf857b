"""Climbs a log-likelihood within bounds by Fisher scoring.

The solver calls that give the slope also give Fisher's information, which stands for the
curvature. SciPy's optimisers need two to five times as many calls on these narrow ridges.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from mtcat.arrays import Flags, Floats
from mtcat.fitting.likelihood import Score

HOPELESS = -1e15  # the log-likelihood where it cannot be computed
_STEP = 1e-5  # in the logarithm of a rate; the solver is smooth to about 1e-10
_MOST_STEPS = 60
_LONGEST_STEP = 2.0
_STIFF = 3.0  # the curvature above which a direction is a valley's wall rather than its floor


class Surface(ABC):
    """A log-likelihood that is a sum over groups, as a function of logarithms within bounds."""

    low: Floats
    high: Floats

    @abstractmethod
    def scores(self, point: Floats) -> list[Score] | None:
        """Each group's part, or None if one cannot be computed. A repeated call must be cheap."""

    def __call__(self, point: Floats) -> float:
        return total(self.scores(point))


def total(scores: list[Score] | None) -> float:
    return HOPELESS if scores is None else max(sum(score.value for score in scores), HOPELESS)


@dataclass(frozen=True)
class Peak:
    """Logarithms of the free rates, and the log-likelihood there."""

    point: Floats
    value: float


def climb(
    surface: Surface,
    start: Floats,
    fixed: int | None = None,
    within: float = 1e-4,
    floor: float = -math.inf,
) -> Peak:
    """The local maximum from `start`, to about `within`, holding the rate with index `fixed`.

    The climb ends early if it has no prospect of reaching `floor`.
    """
    point = np.clip(start, surface.low, surface.high)
    moving = np.arange(len(point)) != fixed
    if not moving.any():
        return Peak(point, surface(point))
    gained, damping = math.inf, 1.0
    for _ in range(_MOST_STEPS):
        value, around = surface(point), _Neighbourhood(surface, point, moving)
        prospect = around.top(point, around.slope, damping / 4, math.inf)[1]
        if prospect < within / 4 or value + 3 * max(prospect, gained) < floor:
            break
        while True:
            target, promised = around.top(point, around.slope, damping, _LONGEST_STEP)
            reached = around.back_to_ridge(target, max(promised, within) / 5)
            gained = surface(reached) - value
            damping = _adapted(damping, promised, gained, target - point)
            if gained > 0 or promised < within / 4:
                break
        if gained > 0:
            point = reached
        if gained < within / 30 or (gained < within and prospect < 3 * within):
            break
    return Peak(point, surface(point))


def information(surface: Surface, point: Floats) -> Floats:
    """Fisher's information about the logarithms, which is the curvature at a peak."""
    return _Neighbourhood(surface, point, np.ones(len(point), bool)).information()


class _Neighbourhood:
    """The slope and the residuals' derivatives at a point, by the coordinates that are `moving`."""

    def __init__(self, surface: Surface, point: Floats, moving: Flags) -> None:
        self._surface, self._point, self._moving = surface, point, moving
        here = surface.scores(point) or []
        self._residuals = _residuals(here)
        self._changes = np.zeros((moving.sum(), len(self._residuals)))
        self.slope = np.zeros(moving.sum())
        for row, step in enumerate(_STEP * np.eye(len(point))[moving]):
            there = surface.scores(point + step)
            if here and there:
                self.slope[row] = (total(there) - total(here)) / _STEP
                self._changes[row] = (_residuals(there) - self._residuals) / _STEP

    def information(self) -> Floats:
        return self._changes @ self._changes.T

    def top(self, at: Floats, slope: Floats, damping: float, reach: float) -> tuple[Floats, float]:
        """The top of a parabola within the bounds and `reach` of `at`, and the gain there."""
        from scipy.optimize import lsq_linear  # slow to import, and only a fit needs it

        surface, moving = self._surface, self._moving
        curvature = self.information() + damping * np.eye(len(slope))
        low, high = np.clip([surface.low - at, surface.high - at], -reach, reach)[:, moving]
        strengths, directions = np.linalg.eigh(curvature)
        roots = np.sqrt(np.maximum(strengths, 1e-12 * strengths.max() + 1e-8))
        step = lsq_linear((directions * roots).T, slope @ directions / roots, (low, high), "bvls").x
        top = at.copy()
        top[moving] += step
        gain = slope @ step - step @ curvature @ step / 2
        return np.clip(top, surface.low, surface.high), float(gain)

    def back_to_ridge(self, point: Floats, slack: float) -> Floats:
        """`point`, moved back towards a curved ridge if that promises to gain more than `slack`.

        The data fix some combinations of the rates far better than others, so ridges are narrow
        and a straight step soon leaves them. The step's own residuals show by how much.
        """
        intended = self._residuals + (point - self._point)[self._moving] @ self._changes
        for _ in range(3):
            if len(intended) == 0 or not (scores := self._surface.scores(point)):
                break
            pull = self._changes @ (intended - _residuals(scores))
            nearer, promised = self.top(point, pull, _STIFF, reach=1)
            if promised < slack or self._surface(nearer) <= self._surface(point):
                break
            point = nearer
        return point


def _residuals(scores: list[Score]) -> Floats:
    return np.concatenate([[], *(score.residuals for score in scores)])


def _adapted(damping: float, promised: float, gained: float, step: Floats) -> float:
    """Levenberg and Marquardt's damping, sized as the curvature that the last step found lacking.

    Fisher's information leaves out curvature where a rate's first-order effect vanishes, and
    where the model does not describe the data.
    """
    if abs(promised - gained) < promised / 5:
        return damping / 2
    lacking = 2 * min(promised - gained, 4 * promised) / max(float(step @ step), 1e-30)
    return max(damping + lacking, damping / 8)
