"""The log-likelihood of one or several conditions, as a function of the free rates."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.fitting import predictions
from mtcat.fitting.likelihood import AgeLikelihood, Law, observations, rate_log_likelihood
from mtcat.measurements import Lifetimes, LifeTable, Measurements, Rates
from mtcat.model import MAX_RATE, MIN_RATE, RATES, Model

BOUNDS = {"r": (1e-5, 1.0), "k_h": (0.01, 100.0), "rescue": (1e-5, 1.0), "k_g": (0.1, 1000.0)}
_HOPELESS = -1e15


@dataclass(frozen=True)
class Condition:
    """Measurements, and the model to hold against them. Rate points bring their own k_g."""

    data: Measurements
    model: Model
    name: str = "data"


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
        _check(conditions, free, frequency)
        self.conditions, self.free, self.frequency = conditions, tuple(free), frequency
        starts = [getattr(conditions[0].model, name) for name in free]
        limits = [_bounds(n, start, bounds.get(n)) for n, start in zip(free, starts, strict=True)]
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


def _bounds(name: str, start: float, given: Sequence[float] | None) -> tuple[float, float]:
    """The given bounds, or the default ones widened to hold a start that lies outside them."""
    if given is None:
        low, high = BOUNDS[name]
        low = max(start / 10, MIN_RATE) if 0 < start < low else low
        return low, min(10 * start, MAX_RATE) if start > high else high
    if len(given) != 2 or not MIN_RATE <= given[0] < given[1] <= MAX_RATE:
        raise InputError(
            f"bounds of {name} must be two rising rates from {MIN_RATE:g} to {MAX_RATE:g}, "
            f"not {list(given)}"
        )
    return given[0], given[1]


def _check(conditions: Sequence[Condition], free: Sequence[str], frequency: str) -> None:
    if not conditions:
        raise InputError("a fit needs at least one condition")
    if len(set(free)) < len(free) or set(free) - set(RATES):
        raise InputError(f"free takes each of {', '.join(RATES)} at most once, not {list(free)}")
    if frequency not in predictions.FREQUENCIES:
        raise InputError(f"frequency must be steady_hazard or inverse_mean, not {frequency!r}")
    if "k_g" in free and len({c.model.k_g for c in conditions}) > 1 and not conditions[0].model.k_g:
        raise InputError("with k_g free, the first condition's k_g must be above 0")
    for condition in conditions:
        data = condition.data
        if isinstance(data, Rates):
            if "k_g" in free:
                raise InputError("k_g cannot be free for rate points, which bring their own")
            if data.error is None and len(data.k_g) <= len(free):
                raise InputError(
                    f"{condition.name}: {len(data.k_g)} points without error bars cannot fix "
                    f"{len(free)} rates and their own scatter: free fewer, or add error bars"
                )
        elif (isinstance(data, Lifetimes) and data.censored.all()) or (
            isinstance(data, LifeTable) and not data.counts[np.isfinite(data.age_to)].any()
        ):
            raise InputError(
                f"{condition.name} has no catastrophe to fit: check the column and the censoring"
            )
