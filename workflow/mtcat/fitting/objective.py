"""The objective of a fit of the model: which free value sets which rate of which condition."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from mtcat.arrays import Floats
from mtcat.factors import Levels
from mtcat.fitting import predictions
from mtcat.fitting.joint import FreeValue, JointLikelihood, Parameters
from mtcat.fitting.likelihood import AgeLikelihood, Score, observations, rate_score
from mtcat.fitting.optimiser import total
from mtcat.fitting.request import Condition, bounds_of, estimate_name
from mtcat.measurements import Rates
from mtcat.model import MAX_RATE, MIN_RATE, Model
from mtcat.solver.occupancy import state_count

_MOST_CHECK_STATES = 20_000


class ModelGroup:
    """One condition, scored by the solver."""

    def __init__(self, condition: Condition, frequency: str) -> None:
        self.condition, self.frequency = condition, frequency
        data = condition.data
        self._of_ages = None if isinstance(data, Rates) else AgeLikelihood(data)

    def model(self, rates: Parameters) -> Model:
        within_range = {name: min(max(rate, MIN_RATE), MAX_RATE) for name, rate in rates.items()}
        model = self.condition.model.replace(**within_range)
        return model if "k_g" in rates else self.condition.with_growth(model)

    def score(self, parameters: Parameters, order: int) -> Score | None:
        model, data = self.model(parameters), self.condition.data
        try:
            with np.errstate(all="ignore"):
                if self._of_ages:
                    return self._of_ages.score(partial(predictions.curve, model, order=order))
                assert isinstance(data, Rates)
                k_g, index = np.unique(self.condition.growth_rates(model), return_inverse=True)
                models = [model.replace(k_g=value) for value in k_g]
                predicted = [predictions.frequency(m, self.frequency, order) for m in models]
                return rate_score(data, np.array(predicted)[index])
        except predictions.UNUSABLE:
            return None


class Objective(JointLikelihood):
    """The conditions share the free rates, but for those that have a value for each level.

    A shared free k_g is the first condition's; the others keep their ratio to it.

    Args:
        separate: For each rate that is not shared, the levels that have their own value.
        as_ratios: Whether each later level's value is its ratio to the first level's. Only then
            can a rate be separate without being free: it is held at the first level.
    """

    def __init__(
        self,
        conditions: Sequence[Condition],
        free: Sequence[str],
        bounds: Mapping[str, Sequence[float]],
        frequency: str,
        separate: Mapping[str, Levels] | None = None,
        *,
        as_ratios: bool = False,
    ) -> None:
        self.conditions, self.free, self.frequency = conditions, tuple(free), frequency
        self.bounds, self.separate, self._as_ratios = bounds, dict(separate or {}), as_ratios
        self._groups = [ModelGroup(condition, frequency) for condition in conditions]
        values = []
        for rate in dict.fromkeys([*free, *self.separate]):
            values += self._free_values(rate)
        super().__init__(self._groups, values)

    def _free_values(self, rate: str) -> list[FreeValue]:
        everyone = list(range(len(self.conditions)))
        if rate not in self.separate:
            return [self._value(rate, rate, everyone)]
        levels = self.separate[rate]
        own = [
            self._value(estimate_name(rate, name), rate, members)
            for name, members in zip(levels.names, levels.members, strict=True)
        ]
        if not self._as_ratios:
            return own

        first = self._value(own[0].name, rate, everyone)
        widest = first.limits[1] / first.limits[0]
        values = [first] if rate in self.free else []
        for value in own[1:]:
            factor = 1.0 if rate in self.free else first.start
            factors = dict.fromkeys(value.factors, factor)
            values.append(replace(value, factors=factors, start=1.0, limits=(1 / widest, widest)))
        return values

    def _value(self, name: str, rate: str, members: Sequence[int]) -> FreeValue:
        given = {group: getattr(self.conditions[group].model, rate) for group in members}
        start, factors = given[members[0]], dict.fromkeys(members, 1.0)
        if rate == "k_g" and start > 0:
            factors = {group: k_g / start for group, k_g in given.items()}
        return FreeValue(name, rate, factors, start, bounds_of(rate, start, self.bounds.get(rate)))

    @property
    def unknown_scatters(self) -> int:
        """How many conditions are rate points without error bars."""
        return sum(isinstance(c.data, Rates) and c.data.error is None for c in self.conditions)

    @property
    def observations(self) -> int:
        return sum(observations(condition.data) for condition in self.conditions)

    def with_separate(
        self, separate: Mapping[str, Levels], *, as_ratios: bool = False
    ) -> "Objective":
        """The same fit, with other rates separate."""
        return Objective(
            self.conditions, self.free, self.bounds, self.frequency, separate, as_ratios=as_ratios
        )

    def models(self, point: Floats) -> list[Model]:
        """Each condition's model."""
        rates = self.parameters(point)
        return [group.model(own) for group, own in zip(self._groups, rates, strict=True)]

    def point_of(self, models: Sequence[Model]) -> Floats:
        """The point with these models' rates. Each value is taken from its first group."""
        sizes: list[float] = []
        for value in self.values:
            group, factor = next(iter(value.factors.items()))
            for earlier, size in zip(self.values, sizes, strict=False):
                if earlier.parameter == value.parameter and group in earlier.factors:
                    factor *= size * earlier.factors[group]
            sizes.append(max(getattr(models[group], value.parameter), MIN_RATE) / factor)
        return self.point_at(sizes)

    def estimate_keys(self) -> dict[str, list[str]]:
        """For each free rate, the name of the value that sets it in each group."""
        keys = {rate: [""] * len(self.conditions) for rate in self.free}
        for value in self.values:
            for group in value.factors:
                keys[value.parameter][group] = value.name
        return keys

    def error(self, point: Floats) -> float:
        """How far a higher order moves the log-likelihood; infinite if none can be used."""
        orders = [self.order + 1]
        if state_count(self.conditions[0].model, self.order + 2) <= _MOST_CHECK_STATES:
            orders.append(self.order + 2)
        finer = self.first_usable(point, orders)
        return math.inf if finer is None else abs(total(finer) - self(point))
