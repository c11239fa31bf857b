"""The ratio of a separate rate between the levels of a factor, with its interval and its test."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from scipy.special import chdtrc

from mtcat.arrays import Floats
from mtcat.effects import Effect
from mtcat.factors import Levels
from mtcat.fitting import predictions
from mtcat.fitting.goodness import Goodness
from mtcat.fitting.likelihood import curve_at
from mtcat.fitting.objective import Objective
from mtcat.fitting.optimiser import Peak, climb
from mtcat.fitting.profile import sides_of
from mtcat.fitting.request import estimate_name
from mtcat.fitting.search import ACCURACY
from mtcat.model import Model
from mtcat.replicates import Analysis, Contrast, Design

_FARTHEST = math.log(30)  # a limit this many times the estimate, either way, counts as none


@dataclass(frozen=True)
class Alternative:
    """The same fit, with another rate following the factor in place of the separate one."""

    factor: str
    rate: str
    log_likelihood: float


class Ratios:
    """A finished fit again, with each later level's rate as its ratio to the first level's."""

    def __init__(self, fitted: Objective, best: Peak) -> None:
        self.objective = fitted.with_separate(fitted.separate, as_ratios=True)
        self.objective.order = fitted.order
        point = self.objective.point_of(fitted.models(best.point))
        self.best = Peak(point, self.objective(point))

    def _index(self, rate: str, level: int) -> int:
        name = self.objective.separate[rate].names[level]
        return self.objective.names.index(estimate_name(rate, name))

    def _refitted(self, index: int, log_ratio: float, start: Floats) -> Peak:
        start = start.copy()
        start[index] = log_ratio
        return climb(self.objective, start, index, ACCURACY)

    def pooled(self, rate: str, sharing: Goodness) -> list[Effect]:
        """By profile likelihood, which takes all microtubules to be independent."""
        levels, effects = self.objective.separate[rate], []
        for level in range(1, len(levels.labels)):
            index = self._index(rate, level)
            lower, upper = sides_of(self.objective, self.best, index)
            low = 0.0 if lower.open else math.exp(lower.end[index])
            high = math.inf if upper.open else math.exp(upper.end[index])
            p_value = sharing.p_value
            if len(levels.labels) > 2:
                alike = self._refitted(index, 0, self.best.point)
                p_value = float(chdtrc(1, max(2 * (self.best.value - alike.value), 0)))
            ratio = math.exp(self.best.point[index])
            effects.append(_effect(rate, levels, level, ratio, (low, high), p_value))
        return effects

    def by_replicate(self, rate: str, design: Design) -> list[Effect]:
        """The interval holds the ratios at which the replicates' residuals show no effect."""
        levels, effects = design.levels, []
        for level in range(1, len(levels.labels)):
            if design.too_few:
                ratio = math.exp(self.best.point[self._index(rate, level)])
                effects.append(_effect(rate, levels, level, ratio, None, None))
            else:
                effects.append(self._inverted_test(rate, level, design))
        return effects

    def _inverted_test(self, rate: str, level: int, design: Design) -> Effect:
        index, visited = self._index(rate, level), [self.best]

        @cache
        def contrast(log_ratio: float) -> Contrast:
            nearest = min(visited, key=lambda peak: abs(peak.point[index] - log_ratio))
            visited.append(self._refitted(index, log_ratio, nearest.point))
            models = self.objective.models(visited[-1].point)
            return residual_analysis(design, models, self.objective.order).contrasts[level - 1]

        def t(log_ratio: float) -> float:
            return contrast(log_ratio).t

        # Pooling weights the replicates by their sizes, so its estimate is only a start.
        pooled = float(self.best.point[index])
        downhill = -math.copysign(1, (t(pooled + 0.02) - t(pooled)) * t(pooled))
        centre = _crossing(t, pooled, downhill)
        centre = pooled if centre is None else centre
        critical = contrast(centre).critical_t
        low, high = (_crossing(lambda x: abs(t(x)) - critical, centre, way) for way in (-1, 1))
        interval = (
            0.0 if low is None else math.exp(low),
            math.inf if high is None else math.exp(high),
        )
        return _effect(rate, design.levels, level, math.exp(centre), interval, contrast(0).p_value)


def _effect(
    rate: str,
    levels: Levels,
    level: int,
    ratio: float,
    interval: tuple[float, float] | None,
    p_value: float | None,
) -> Effect:
    return Effect(
        levels.factor, levels.labels[level], levels.labels[0], rate, ratio, interval, p_value
    )


def _crossing(function: Callable[[float], float], start: float, direction: float) -> float | None:
    """The first place beyond `start` at which the function changes its sign, if there is one."""
    from scipy.optimize import brentq  # slow to import, and most jobs do not need it

    near, step = start, 0.2
    while abs(near - start) < _FARTHEST - 1e-9:
        far = start + direction * min(abs(near - start) + step, _FARTHEST)
        if function(near) * function(far) <= 0:
            return float(brentq(function, near, far, xtol=0.03 * step))
        near, step = far, 3 * step
    return None


def residual_analysis(design: Design, models: list[Model], order: int) -> Analysis:
    """How the catastrophes observed in each cell, over those expected, differ between levels."""
    log_ratios = []
    for cell in design.cells:
        model, data = models[cell.group], cell.data
        entry = np.empty(0) if data.entry is None else data.entry[data.entry > 0]
        ages = np.unique(np.append(data.ages, entry))
        curve = curve_at(partial(predictions.curve, model, order=order), ages)
        lost = -curve.log_survival  # the cumulative hazard, which is the count expected
        expected = np.interp(data.ages, ages, lost).sum() - np.interp(entry, ages, lost).sum()
        log_ratios.append(math.log((cell.catastrophes + 0.5) / (expected + 0.5)))
    return design.analyse(np.array(log_ratios))


def alternatives(shared: Objective, best: Peak, rate: str, levels: Levels) -> list[Alternative]:
    """`shared` is the fit in which no rate is separate, and `best` its peak."""
    found = []
    for other in dict.fromkeys(["r", "k_h", *shared.free]):
        is_absent = other not in shared.free and not getattr(shared.conditions[0].model, other)
        if other == rate or is_absent:
            continue
        objective = shared.with_separate({other: levels}, as_ratios=True)
        objective.order = shared.order
        peak = climb(objective, objective.point_of(shared.models(best.point)), within=ACCURACY / 4)
        found.append(Alternative(levels.factor, other, objective(peak.point, objective.order + 1)))
    return found
