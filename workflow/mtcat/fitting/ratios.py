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

# Where a limit is looked for. One beyond the last, either way, counts as none.
_DISTANCES = tuple(map(math.log, (1.25, 2, 5, 30)))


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
            low = self._limit(index, None if lower.open else lower.end, -1)
            high = self._limit(index, None if upper.open else upper.end, 1)
            p_value = sharing.p_value
            if len(levels.labels) > 2:
                alike = self._refitted(index, 0, self.best.point)
                p_value = float(chdtrc(1, max(2 * (self.best.value - alike.value), 0)))
            ratio = math.exp(self.best.point[index])
            effects.append(_effect(rate, levels, level, ratio, (low, high), p_value))
        return effects

    def _limit(self, index: int, point: Floats | None, direction: int) -> float:
        """A limit that was reached only with the rate at a bound of the search is no limit."""
        objective, no_limit = self.objective, math.inf if direction > 0 else 0.0
        if point is None:
            return no_limit
        for place, value in enumerate(objective.values):
            room = min(point[place] - objective.low[place], objective.high[place] - point[place])
            if value.parameter == objective.values[index].parameter and room < 0.01:
                is_past_one = direction * point[index] > 0
                return no_limit if is_past_one else math.exp(point[index])
        return math.exp(point[index])

    def by_replicate(self, rate: str, design: Design) -> tuple[list[Effect], list[str]]:
        """The effects, and the notes on them."""
        levels, effects, notes = design.levels, [], [design.too_few or design.account()]
        for level in range(1, len(levels.labels)):
            pooled = math.exp(self.best.point[self._index(rate, level)])
            if design.too_few:
                effects.append(_effect(rate, levels, level, pooled, None, None))
                continue
            effects.append(effect := self._inverted_test(rate, level, design))
            if effect.interval is None:
                notes.append(
                    f"The ratio at {levels.names[level]} has no interval, since no value of {rate} "
                    "near it explains the replicates."
                )
            elif effect.ratio != pooled:
                notes.append(
                    f"The fitted rates pool the replicates, and their ratio at "
                    f"{levels.names[level]} is {pooled:.3g}. The replicates reject that, so the "
                    "effect is their own estimate."
                )
        return effects, notes

    def _inverted_test(self, rate: str, level: int, design: Design) -> Effect:
        """The interval holds the ratios at which the replicates' residuals show no effect."""
        index, pooled = self._index(rate, level), float(self.best.point[self._index(rate, level)])
        refits = {pooled: self.best}

        @cache
        def contrast(log_ratio: float) -> Contrast:
            nearest = refits[min(refits, key=lambda known: abs(known - log_ratio))]
            refits[log_ratio] = self._refitted(index, log_ratio, nearest.point)
            models = self.objective.models(refits[log_ratio].point)
            return residual_analysis(design, models, self.objective.order).contrasts[level - 1]

        def rejection(log_ratio: float) -> float:
            """Above 0 where the test rejects this ratio."""
            return abs(contrast(log_ratio).t) - contrast(log_ratio).critical_t

        p_value, centre = contrast(0).p_value, pooled
        if rejection(pooled) > 0:  # as when days differ, and the arms have unequal shares of them
            slope = contrast(pooled + 0.02).t - contrast(pooled).t
            found = _crossing(lambda x: contrast(x).t, pooled, -np.sign(slope * contrast(pooled).t))
            if found is None or rejection(found) > 0:
                return _effect(rate, design.levels, level, math.exp(pooled), None, p_value)
            centre = found

        limits = []
        for direction in (-1, 1):
            # The test of no effect is known, so it decides on which side of 1 this limit lies.
            faces_one = direction * centre < 0
            if faces_one and rejection(0) > 0:
                end: float | None = _root(rejection, centre, 0)
            else:
                end = _crossing(rejection, 0 if faces_one else centre, direction)
            if end is not None:
                contrast(end)
            limits.append(self._limit(index, None if end is None else refits[end].point, direction))
        return _effect(
            rate, design.levels, level, math.exp(centre), (limits[0], limits[1]), p_value
        )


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
    near = start
    for distance in _DISTANCES:
        far = start + direction * distance
        if function(near) * function(far) <= 0:
            return _root(function, near, far)
        near = far
    return None


def _root(function: Callable[[float], float], near: float, far: float) -> float:
    from scipy.optimize import brentq  # slow to import, and most jobs do not need it

    return float(brentq(function, near, far, xtol=0.01 * abs(far - near)))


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
