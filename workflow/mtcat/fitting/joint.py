"""The log-likelihood of several groups as a function of the free values. Every fit climbs one."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Protocol

import numpy as np

from mtcat.arrays import Floats
from mtcat.fitting.likelihood import Score
from mtcat.fitting.optimiser import Surface, total

Parameters = dict[str, float]


class Group(Protocol):
    """Some measurements, and the law or the model that is held against them."""

    def score(self, parameters: Parameters, order: int) -> Score | None:
        """None if it cannot be computed. Only the model's solver has an `order`."""


@dataclass(frozen=True)
class FreeValue:
    """One number that a fit varies.

    A group's parameter is the product of the free values that act on it, each times its factor.
    So a value may be shared by all groups, belong to some, or be the ratio between two levels.

    Attributes:
        name: Its key among the estimates, such as "r" or "r[control]".
        factors: The factor for each group on which it acts, by the group's index.
    """

    name: str
    parameter: str
    factors: Mapping[int, float]
    start: float
    limits: tuple[float, float]


class JointLikelihood(Surface):
    """A point holds the logarithms of the free values.

    Attributes:
        order: The order at which the solver works, unless a call names another.
    """

    def __init__(self, groups: Sequence[Group], values: Sequence[FreeValue]) -> None:
        self.groups, self.values, self.order = groups, values, 2
        self.names = [value.name for value in values]
        self.limits = np.array([value.limits for value in values]).reshape(-1, 2)
        self.low, self.high = np.log(self.limits).T
        self.start = self.point_at([value.start for value in values])
        # Kept by group, so that moving one group's own value scores only that group again.
        self._score = cache(lambda group, own, order: groups[group].score(dict(own), order))

    def point_at(self, values: Sequence[float]) -> Floats:
        return np.asarray(np.log(np.clip(values, *self.limits.T)))

    def parameters(self, point: Floats) -> list[Parameters]:
        """Those of each group."""
        found: list[Parameters] = [{} for _ in self.groups]
        for value, size in zip(self.values, np.exp(point).tolist(), strict=True):
            for group, factor in value.factors.items():
                own = found[group]
                own[value.parameter] = own.get(value.parameter, 1.0) * size * factor
        return found

    def __call__(self, point: Floats, order: int | None = None) -> float:
        return total(self.scores(point, order))

    def scores(self, point: Floats, order: int | None = None) -> list[Score] | None:
        """At this order or, where the solver cannot use it, at the highest usable one below."""
        return self.first_usable(point, range(order or self.order, 0, -1))

    def first_usable(self, point: Floats, orders: Iterable[int]) -> list[Score] | None:
        scores = []
        for group, own in enumerate(self.parameters(point)):
            for order in orders:
                score = self._score(group, tuple(own.items()), order)
                if score and math.isfinite(score.value):
                    scores.append(score)
                    break
            else:
                return None
        return scores
