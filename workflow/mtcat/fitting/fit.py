"""A maximum-likelihood fit, with intervals, warnings and a test of fit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from mtcat.arrays import Floats
from mtcat.effects import Effect
from mtcat.errors import InputError
from mtcat.fitting import remarks
from mtcat.fitting.goodness import Goodness, goodness
from mtcat.fitting.objective import Objective
from mtcat.fitting.optimiser import Peak
from mtcat.fitting.profile import Side, critical_drop, profile_curve, profiled
from mtcat.fitting.ratios import Alternative
from mtcat.fitting.request import (
    Condition,
    check_request,
    frequency_of,
    group_names,
    rate_and_factor,
    separate_levels,
)
from mtcat.fitting.search import ACCURACY, scanned_starts
from mtcat.fitting.sharing import Differences, differences, restricted_fits, starts_from
from mtcat.fitting.uncertainty import Uncertainty, uncertainty_of
from mtcat.measurements import Rates
from mtcat.model import Model
from mtcat.replicates import Design, cells_of


@dataclass(frozen=True)
class Fit:
    """What `fit` returns.

    Attributes:
        models: The fitted model of each condition.
        observations: Microtubules or rate points.
        log_likelihood: At the estimates.
        parameters: How many were fitted, counting an unknown scatter of rate points.
        aic: 2 × parameters − 2 × log_likelihood.
        estimates: The free rates, per second. A separate rate has a key for each group, such as
            "r[control]", here and in `intervals` and `profiles`.
        intervals: 95% profile-likelihood intervals. An end that the data leave open is the bound.
        profiles: For each free rate, its values and the log-likelihood lost at them.
        critical_drop: The loss at the intervals' ends.
        goodness: The χ² test of fit; None without error bars, or with too few observations.
        warnings: Plain sentences on bounds, undetermined rates and accuracy.
        groups: The conditions' names, numbered if two are the same.
        separate: The free rates that differ between the groups.
        sharing_tests: For each separate rate, the likelihood-ratio test against sharing it. With
            several, a key such as "r+k_h" has the test against sharing them all.
        frequency: What rate points were taken to measure.
        other_frequency: The same fit as 1 / mean lifetime, if nothing said what they measure.
        velocities_nm_s: Each condition's, if its lifetimes came with one.
        conversions: How each condition's velocities became k_g; None where k_g was given.
        notes: The same in words, with the k_g that results; and how replicates were used.
        estimate_keys: For each free rate, the key of its estimate in each group.
        effects: For a rate that follows a factor, its ratio between the levels.
        alternatives: The log-likelihood if another rate followed that factor instead.
        by_replicate: Whether effects and sharing were tested against the scatter between
            replicates. The statistic of a sharing test is then Fisher's F.
        k_g_ranges: The least and the greatest k_g in each condition.
        uncertainty: Sets of rates that the data allow, for the intervals of predictions.
    """

    models: tuple[Model, ...]
    observations: int
    log_likelihood: float
    parameters: int
    aic: float
    estimates: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    profiles: dict[str, tuple[list[float], list[float]]]
    critical_drop: float
    goodness: Goodness | None
    warnings: tuple[str, ...]
    groups: tuple[str, ...] = ()
    separate: tuple[str, ...] = ()
    sharing_tests: dict[str, Goodness] = field(default_factory=dict)
    frequency: str = "steady_hazard"
    other_frequency: "Fit | None" = None
    velocities_nm_s: tuple[float | None, ...] = ()
    conversions: tuple[str | None, ...] = ()
    notes: tuple[str, ...] = ()
    estimate_keys: dict[str, list[str]] = field(default_factory=dict)
    effects: tuple[Effect, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    by_replicate: bool = False
    k_g_ranges: tuple[tuple[float, float], ...] = ()
    uncertainty: Uncertainty | None = None


def fit(
    conditions: Condition | Sequence[Condition],
    free: Sequence[str] = (),
    *,
    bounds: Mapping[str, Sequence[float]] | None = None,
    frequency: str | None = None,
    separate: Sequence[str] = (),
) -> Fit:
    """Fits the rates named in `free`, starting from their values in the first model.

    Args:
        conditions: One, or several that share the free rates. A free k_g is the first
            condition's, and the others keep their ratio to it.
        free: Any of r, k_h, rescue and k_g. With none, the model is only scored.
        bounds: (low, high) for a free rate, in place of the default.
        frequency: What rate points measure: steady_hazard, or inverse_mean for 1 / mean lifetime.
            By default what their file shows, or else steady_hazard with a warning.
        separate: Free rates of which each condition has its own value, such as "r"; or each
            level of a factor, such as "r:MAP".
    """
    conditions = [conditions] if isinstance(conditions, Condition) else list(conditions)
    free, separate = ([names] if isinstance(names, str) else names for names in (free, separate))
    known = frequency_of(conditions, frequency)
    check_request(conditions, free, bounds or {}, known, separate)
    levels = separate_levels(conditions, separate)
    levels = {rate: levels[rate] for rate in free if rate in levels}
    by_factor = [rate for rate, factor in map(rate_and_factor, separate) if factor]

    def fitted(meaning: str) -> Fit:
        return _fitted(Objective(conditions, free, bounds or {}, meaning, levels), by_factor)

    result = fitted(known or "steady_hazard")
    if known or not any(isinstance(condition.data, Rates) for condition in conditions):
        return result
    other = fitted("inverse_mean")
    estimates = "".join(
        f"{name} = {other.estimates[name]:.3g} ({low:.3g} to {high:.3g}), "
        for name, (low, high) in other.intervals.items()
    )
    warning = (
        "the data do not show what their frequency measures, so it is taken as the long-time "
        f"hazard. As 1 / mean lifetime, or events over time observed, "
        f"n* = {other.models[0].n_star} gives {estimates}AIC {other.aic:.1f} against "
        f"{result.aic:.1f}. Say which with --frequency steady_hazard or inverse_mean "
        "(frequency in the config and in Python)"
    )
    return replace(result, other_frequency=other, warnings=(*result.warnings, warning))


def _fitted(objective: Objective, by_factor: list[str]) -> Fit:
    """`by_factor` are the separate rates whose ratios are wanted."""
    conditions, designs = objective.conditions, _designs(objective)
    restricted = restricted_fits(objective) if objective.separate else {}
    if restricted:
        best, sides = profiled(objective, starts_from(objective, [*restricted.values()]))
    else:
        best, sides = profiled(objective, scanned_starts(objective))

    has_rates = any(isinstance(condition.data, Rates) for condition in conditions)
    log_likelihood = objective(best.point, objective.order + 1)
    if log_likelihood < -600 * objective.observations and not has_rates:
        raise InputError("this model gives the data no chance at all: change its rates")
    parameters = len(objective.names) + objective.unknown_scatters
    found = _estimates(objective, best, sides)
    differing = Differences()
    if restricted:
        differing = differences(objective, best, restricted, designs, [*designs] or by_factor)

    checked = [best.point, *(side.end for pair in sides for side in pair)]
    errors = [*map(objective.error, checked), *(o.error(p.point) for o, p in restricted.values())]
    warnings = [*found.warnings, *remarks.solver_warnings(max(errors))]
    for condition in conditions:
        warnings += remarks.data_warnings(condition, objective.frequency)
    models, drop = objective.models(best.point), critical_drop(objective)
    return Fit(
        models=tuple(models),
        observations=objective.observations,
        log_likelihood=log_likelihood,
        parameters=parameters,
        aic=2 * parameters - 2 * log_likelihood,
        estimates=found.estimates,
        intervals=found.intervals,
        profiles=found.profiles,
        critical_drop=drop,
        goodness=_goodness(objective, best.point, found.determined),
        warnings=tuple(dict.fromkeys(warnings)),
        groups=group_names(conditions),
        separate=tuple(objective.separate),
        sharing_tests=differing.sharing_tests,
        frequency=objective.frequency,
        velocities_nm_s=tuple(condition.velocity_nm_s for condition in conditions),
        conversions=tuple(condition.conversion_used for condition in conditions),
        notes=(*remarks.conversion_notes(objective, models), *dict.fromkeys(differing.notes)),
        estimate_keys=objective.estimate_keys(),
        effects=tuple(differing.effects),
        alternatives=tuple(differing.alternatives),
        by_replicate=bool(designs),
        k_g_ranges=tuple(map(_k_g_range, conditions, models)),
        uncertainty=uncertainty_of(objective, best, sides, drop),
    )


def _designs(objective: Objective) -> dict[str, Design]:
    """The replicates, as each separate rate sees them. Empty if there are none."""
    replicates = [c.replicates for c in objective.conditions if c.replicates is not None]
    if not replicates:
        return {}
    cells = cells_of([condition.data for condition in objective.conditions], replicates)
    return {rate: Design(cells, levels) for rate, levels in objective.separate.items()}


@dataclass
class _Estimates:
    """`determined` counts the free rates that would fit worse at their bounds."""

    estimates: dict[str, float] = field(default_factory=dict)
    intervals: dict[str, tuple[float, float]] = field(default_factory=dict)
    profiles: dict[str, tuple[list[float], list[float]]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    determined: int = 0


def _estimates(objective: Objective, best: Peak, sides: list[tuple[Side, Side]]) -> _Estimates:
    found = _Estimates()
    for index, (name, (lower, upper)) in enumerate(zip(objective.names, sides, strict=True)):
        curve = profile_curve(objective, [best, *lower.points, *upper.points], index)
        estimate = _rate(objective, best.point, index)
        ends = _rate(objective, lower.end, index), _rate(objective, upper.end, index)
        found.estimates[name], found.intervals[name] = estimate, ends
        found.profiles[name] = (
            [_rate(objective, peak.point, index) for peak in curve],
            [max(best.value - peak.value, 0) for peak in curve],
        )
        at_bound = np.isclose(estimate, objective.limits[index], rtol=0.01, atol=0).any()
        if not any(s.open and objective(s.end) > best.value - ACCURACY for s in (lower, upper)):
            found.determined += 1
        found.warnings += remarks.interval_warnings(name, estimate, ends, at_bound, lower, upper)
    return found


def _k_g_range(condition: Condition, model: Model) -> tuple[float, float]:
    if not isinstance(condition.data, Rates):
        return model.k_g, model.k_g
    k_g = condition.growth_rates(model)
    return float(k_g.min()), float(k_g.max())


def _rate(objective: Objective, point: Floats, index: int) -> float:
    rate = float(np.exp(point[index]))
    return next((float(b) for b in objective.limits[index] if abs(rate / b - 1) < 1e-8), rate)


def _goodness(objective: Objective, point: Floats, determined: int) -> Goodness | None:
    """`determined` counts the free rates that would fit worse at their bounds."""
    scores = objective.scores(point, objective.order + 1)
    if objective.unknown_scatters or not scores:
        return None
    if all(isinstance(condition.data, Rates) for condition in objective.conditions):
        # The fit has minimised this very sum, so each rate takes a degree of freedom from it.
        return goodness(scores, fitted=determined, absorbed=determined)
    return goodness(scores, fitted=len(point))
