"""The log-likelihood of one or several conditions, as a function of the free rates."""

import math
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from mtcat.arrays import Floats
from mtcat.fitting import predictions
from mtcat.fitting.likelihood import AgeLikelihood, Law, observations, rate_log_likelihood
from mtcat.fitting.request import Condition, bounds_of, check_request
from mtcat.measurements import Rates
from mtcat.model import MAX_RATE, MIN_RATE, Model

_HOPELESS = -1e15


class Objective:
    """Works on the logarithms of the free rates, which all conditions share.

    A free k_g is the first condition's; the others keep their ratio to it.
    """

    def __init__(
        self,
        conditions: Sequence[Condition],
        free: Sequence[str],
        bounds: Mapping[str, Sequence[float]],
        frequency: str,
    ) -> None:
        check_request(conditions, free, bounds, frequency)
        self.conditions, self.free, self.frequency = conditions, tuple(free), frequency
        starts = [getattr(conditions[0].model, name) for name in free]
        limits = [bounds_of(n, start, bounds.get(n)) for n, start in zip(free, starts, strict=True)]
        self.limits = np.array(limits).reshape(-1, 2)
        self.low, self.high = np.log(self.limits).T
        self.start = np.log(np.clip(starts, *self.limits.T))
        self.order = 2
        self._of_ages = [
            None if isinstance(c.data, Rates) else AgeLikelihood(c.data) for c in conditions
        ]
        self._known: dict[tuple[int, bytes], float] = {}

    @property
    def unknown_scatters(self) -> int:
        """How many conditions are rate points without error bars."""
        return sum(isinstance(c.data, Rates) and c.data.error is None for c in self.conditions)

    @property
    def observations(self) -> int:
        return sum(observations(condition.data) for condition in self.conditions)

    def models(self, point: Floats) -> list[Model]:
        """Each condition's model."""
        values = dict(zip(self.free, np.exp(point).tolist(), strict=True))
        first, models = self.conditions[0].model, []
        for condition in self.conditions:
            own = dict(values)
            if "k_g" in own and condition.model.k_g != first.k_g:
                own["k_g"] *= condition.model.k_g / first.k_g
            own = {name: min(max(rate, MIN_RATE), MAX_RATE) for name, rate in own.items()}
            models.append(condition.model.replace(**own))
        return models

    def law(self, model: Model, order: int | None = None) -> Law:
        return partial(predictions.curve, model, order=order or self.order)

    def frequencies(self, model: Model, k_g: Floats, order: int | None = None) -> Floats:
        distinct, index = np.unique(k_g, return_inverse=True)
        models = [model.replace(k_g=value) for value in distinct]
        rates = [predictions.frequency(m, self.frequency, order or self.order) for m in models]
        return np.array(rates)[index]

    def __call__(self, point: Floats, order: int | None = None) -> float:
        key = (order or self.order, point.tobytes())
        if key not in self._known:
            try:
                total = self._evaluate(point, key[0])
            except (np.linalg.LinAlgError, RuntimeError, ValueError):
                total = math.nan
            self._known[key] = max(total, _HOPELESS) if math.isfinite(total) else _HOPELESS
        return self._known[key]

    def _evaluate(self, point: Floats, order: int) -> float:
        total = 0.0
        parts = zip(self.conditions, self._of_ages, self.models(point), strict=True)
        for condition, of_ages, model in parts:
            if of_ages:
                total += of_ages(self.law(model, order))
            elif isinstance(data := condition.data, Rates):
                total += rate_log_likelihood(data, self.frequencies(model, data.k_g, order))
        return total
