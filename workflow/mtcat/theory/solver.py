"""Survival, hazard and mean lifetime of the full model, without noise and with error estimates.

The order of the approximation rises until two orders agree. docs/model.md describes the method.
"""

import itertools
import math
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.model import MAX_RATE, Model
from mtcat.theory.cap_chain import rescues_matter
from mtcat.theory.occupancy import state_count
from mtcat.theory.reduced_model import Curve, Protofilament, ReducedCurve, ReducedTail

TOLERANCE = 1e-4
MAX_AGE = 1e30
MAX_STATES = 80_000
_HAZARD_SLACK = 10  # a hazard is a derivative, and converges more slowly than survival
_NEGLIGIBLE_HAZARD = 1e-12
_FAR_TAIL = 1e-6  # survival below which the hazard needs an approximation of its own
_FINEST = 1e-7  # interpolation of the one-protofilament law limits every answer to about this


class AccuracyWarning(UserWarning):
    """The solver could not show that an answer meets its tolerance."""


@dataclass(frozen=True)
class Estimate:
    """A number, its estimated relative error, and whether that meets the tolerance."""

    value: float
    error: float
    converged: bool

    @property
    def absolute_error(self) -> float:
        return self.error * self.value if 0 < self.error < math.inf else self.error


@dataclass(frozen=True)
class SurvivalCurve:
    """Survival and hazard at `ages`, with absolute errors; `misses` says what is not accurate."""

    ages: Floats
    survival: Floats
    hazard: Floats
    survival_error: Floats
    hazard_error: Floats
    misses: tuple[str, ...]


@dataclass(frozen=True)
class Solution:
    """What `solve` returns. Rates are per second and ages are in seconds.

    Attributes:
        ages: As given.
        survival: Probability of living past each age.
        hazard: Catastrophe frequency ν_c at each age.
        steady_hazard: The hazard's long-time limit; 0 if a microtubule may live for ever.
        mean_lifetime: Infinite if a microtubule may live for ever.
        errors: Estimated absolute error of each of the four, by name.
        warnings: A sentence for each quantity that misses the tolerance.
    """

    ages: Floats
    survival: Floats
    hazard: Floats
    steady_hazard: float
    mean_lifetime: float
    errors: dict[str, Floats | float]
    warnings: tuple[str, ...]

    @property
    def converged(self) -> bool:
        """Whether every quantity meets the tolerance."""
        return not self.warnings


def solve(model: Model, ages: ArrayLike = (), tolerance: float = TOLERANCE) -> Solution:
    """Solves the model at `ages`, and issues an AccuracyWarning for any missed tolerance.

    `tolerance` is absolute for survival, and relative for the long-time hazard and the mean
    lifetime. The hazard at an age is held to ten times that, relative.
    """
    if not 10 * _FINEST <= tolerance <= 0.1:
        raise InputError(f"tolerance must be between {10 * _FINEST:g} and 0.1, not {tolerance:g}")
    curve = survival_curve(model, ages, tolerance)
    steady = steady_hazard(model, tolerance)
    mean = mean_lifetime(model, tolerance, steady)
    misses = curve.misses + tuple(
        f"the {name} is good only to about {estimate.error:.1g} relative, not {tolerance:g}"
        for name, estimate in [("long-time hazard", steady), ("mean lifetime", mean)]
        if not estimate.converged
    )
    for miss in misses:
        warnings.warn(miss, AccuracyWarning, stacklevel=2)
    errors: dict[str, Floats | float] = {
        "survival": curve.survival_error,
        "hazard": curve.hazard_error,
        "steady_hazard": steady.absolute_error,
        "mean_lifetime": mean.absolute_error,
    }
    return Solution(
        curve.ages, curve.survival, curve.hazard, steady.value, mean.value, errors, misses
    )


def may_live_for_ever(model: Model) -> bool:
    """Whether protofilaments can be stuck in a pause, or grow caps that are never lost."""
    stuck = model.rescue == 0 and _can_pause(model, model.initial_cap)
    return stuck or (model.r == 0 and (model.k_g > model.k_h or model.k_h == 0))


def _can_pause(model: Model, cap: int) -> bool:
    return cap == 0 or (model.r > 0 and (model.k_g > 0 or cap > 1))


def has_no_steady_hazard(model: Model) -> bool:
    """Whether the hazard tends to 0, as it also does when the cap is an unbiased random walk."""
    return may_live_for_ever(model) or (model.r == 0 and model.k_g == model.k_h)


def survival_curve(
    model: Model, ages: ArrayLike, tolerance: float = TOLERANCE, hazard_matters: bool = True
) -> SurvivalCurve:
    """Survival and hazard at `ages`. Unless `hazard_matters`, only survival meets the tolerance."""
    asked = np.atleast_1d(np.asarray(ages, dtype=float))
    if asked.ndim > 1 or not ((asked >= 0) & (asked <= MAX_AGE)).all():
        raise InputError(f"ages must be a list of seconds from 0 to {MAX_AGE:g}")
    if len(asked) == 0:
        return SurvivalCurve(asked, asked, asked, asked, asked, ())
    protofilament = Protofilament(model, asked.max())
    # Extra ages guard against two orders that cross just at the ages asked for.
    probes = protofilament.age_at(1e-3) * np.array([0.1, 0.3, 1])
    grid, positions = np.unique(np.append(asked, probes), return_inverse=True)

    def pack(curve: Curve) -> Floats:
        return np.array([np.exp(curve.log_survival), curve.hazard])

    def allowed(values: Floats) -> Floats:
        # Where the hazard is still next to 0, its error is judged against that of later ages.
        scale = np.maximum(values[1], 0.01 * values[1, positions[-1]])
        hazard = _HAZARD_SLACK * tolerance * scale + _NEGLIGIBLE_HAZARD
        return np.array([np.full_like(grid, tolerance), np.where(hazard_matters, hazard, np.inf)])

    def allowed_in_bulk(values: Floats) -> Floats:
        return np.where(values[0] < _FAR_TAIL, np.inf, allowed(values))

    # The highest orders take seconds, and are spent on survival alone.
    modest = MAX_STATES // (4 if hazard_matters else 1)
    values, errors = _curve_quantity(protofilament, grid, pack, allowed_in_bulk, modest)
    if hazard_matters and (errors[0] > tolerance).any():
        values[0], errors[0] = _curve_quantity(
            protofilament,
            grid,
            lambda curve: np.exp(curve.log_survival),
            lambda _: np.full_like(grid, tolerance),
            MAX_STATES,
        )
    far = (values[0] < _FAR_TAIL) & (errors[1] > allowed(values)[1])
    if far.any():
        hazard, error = _curve_quantity(
            protofilament,
            grid[far],
            lambda curve: curve.hazard,
            lambda hazard: _HAZARD_SLACK * tolerance * hazard,
            MAX_STATES // 8,
            far_tail=True,
        )
        values[1, far] = np.where(error < errors[1, far], hazard, values[1, far])
        errors[1, far] = np.minimum(error, errors[1, far])
    values[0] = np.minimum.accumulate(values[0])
    wanted = positions[: len(asked)]
    missed = (errors > allowed(values))[:, wanted]
    values, errors = values[:, wanted], errors[:, wanted]
    misses = tuple(
        f"the {name} is good only to about {errors[row, missed[row]].max():.1g} at "
        f"{missed[row].sum()} of the ages, from {asked[missed[row]].min():g} s "
        f"to {asked[missed[row]].max():g} s"
        for row, name in enumerate(["survival", "hazard"])
        if missed[row].any()
    )
    return SurvivalCurve(asked, values[0], values[1], errors[0], errors[1], misses)


def steady_hazard(model: Model, tolerance: float = TOLERANCE) -> Estimate:
    """The long-time limit of the hazard."""
    if has_no_steady_hazard(model):
        return Estimate(0.0, 0.0, True)
    protofilament = tail_protofilament(model)
    bound = protofilament.hazard_bound
    if not rescues_matter(model) or _is_set_by_band_edge(model):
        return Estimate(bound, _FINEST, True)
    tail = ReducedTail(protofilament)
    values, errors = _refine(
        model,
        tail.rank,
        lambda order: (np.array([hazard]) for hazard in tail.hazards(order)),
        # An answer above the bound has not found the slowest mode yet.
        lambda values: tolerance * values * (values <= bound * (1 + tolerance)) + 1e-300,
        fallback=np.array([bound]),
        max_states=MAX_STATES,
    )
    value = float(min(values[0], bound))
    error = float(errors[0] + values[0] - value) / value if value > 0 else math.inf
    return Estimate(value, error, error <= tolerance)


def _is_set_by_band_edge(model: Model) -> bool:
    """With r = 0 the slowest modes form a continuum, to whose edge the orders converge slowly.

    Unless rescue is quick enough to add a slower mode, that edge is the answer. Rescues only lower
    the hazard, so finding no such mode at four times the rate leaves a wide margin.
    """
    edge = (math.sqrt(model.k_h) - math.sqrt(model.k_g)) ** 2
    if model.r > 0 or model.k_g == 0 or (model.initial_cap == 0 and model.rescue < edge):
        return False
    quicker = model.replace(rescue=min(4 * model.rescue, MAX_RATE), initial_cap=model.rescue_cap)
    protofilament = Protofilament(quicker, 0)
    tail = ReducedTail(protofilament)
    order = max(n for n in range(1, 5) if n == 1 or state_count(model, n) <= MAX_STATES // 4)
    try:
        return next(tail.hazards(min(order, tail.rank), 40)) > protofilament.hazard_bound
    except (np.linalg.LinAlgError, RuntimeError):
        return False


def tail_protofilament(model: Model) -> Protofilament:
    """The protofilament for long-time limits, without its start wherever that is forgotten."""
    if not rescues_matter(model):
        return Protofilament(model, 0)
    # All that can outlast a start is a pause that no rescued protofilament would enter.
    pauses_later = _can_pause(model, model.rescue_cap)
    only_at_start = _can_pause(model, model.initial_cap) and not pauses_later
    return Protofilament(model.replace(initial_cap=0 if only_at_start else model.rescue_cap), 0)


def mean_lifetime(
    model: Model, tolerance: float = TOLERANCE, steady: Estimate | None = None
) -> Estimate:
    """The integral of survival. Passing the long-time hazard saves computing it again."""
    needed = model.protofilaments - model.n_star + 1
    balanced = model.r == 0 and model.k_g == model.k_h  # survival falls as t^(-needed/2)
    if may_live_for_ever(model) or (balanced and needed <= 2):
        return Estimate(math.inf, 0.0, True)
    steady = steady or steady_hazard(model, tolerance)
    protofilament, ages, weights = lifetime_quadrature(model, steady.value)
    values, errors = _curve_quantity(
        protofilament,
        ages,
        lambda curve: np.array([weights @ np.exp(curve.log_survival)]),
        lambda values: tolerance * values,
        MAX_STATES,
    )
    last_share = weights[-1] * np.exp(protofilament.unrescued_curve(ages[-1:]).log_survival[0])
    error = float(errors[0] / values[0])
    if steady.value == 0:
        error += float(100 * last_share / values[0])  # a power-law tail is cut off
    elif steady.value * ages[-1] < 10:
        error += steady.error
    return Estimate(float(values[0]), error, error <= tolerance)


def lifetime_quadrature(model: Model, steady: float) -> tuple[Protofilament, Floats, Floats]:
    """Ages and weights that integrate survival: the trapezoid rule in the logarithm of age."""
    oldest = 60 / steady if steady > 0 else 1e8 / (model.k_h or 1)
    protofilament = Protofilament(model, min(oldest, MAX_AGE))
    rare = rescues_matter(model) and 0 < steady < 1e-3 * protofilament.slow_rate
    if rare:
        oldest = 10 / protofilament.slow_rate  # by then the decay is purely exponential
    while not rare and steady > 0 and protofilament.age_at(1e-9) > oldest:  # a long first cap
        oldest *= 8
        protofilament = Protofilament(model, oldest)
    youngest = 1e-3 * min(protofilament.age_at(0.9), oldest / 60)
    step = 0.4 / math.sqrt(4 + model.n_star + max(model.initial_cap, model.rescue_cap))
    ages = youngest * np.exp(np.arange(0, math.log(oldest / youngest) + step, step))
    weights = step * ages
    weights[0] /= -math.expm1(-step)  # takes in all younger nodes, where survival is 1
    if rare:
        weights[-1] += math.exp(steady * ages[-1]) * (1 / steady - weights @ np.exp(-steady * ages))
    return protofilament, ages, weights


def _curve_quantity(
    protofilament: Protofilament,
    ages: Floats,
    measure: Callable[[Curve], Floats],
    allowed: Callable[[Floats], Floats],
    max_states: int,
    far_tail: bool = False,
) -> tuple[Floats, Floats]:
    """Something measured on the curve, and its error."""
    model = protofilament.model
    unrescued = measure(protofilament.unrescued_curve(ages))
    if not rescues_matter(model) or model.k_h + model.r == 0:
        return unrescued, _FINEST * np.abs(unrescued)
    reduced = ReducedCurve(protofilament, ages, far_tail)
    return _refine(
        model,
        reduced.rank,
        lambda order: map(measure, reduced.curves(order)),
        allowed,
        unrescued,
        max_states,
    )


def _refine(
    model: Model,
    rank: int,
    approximations: Callable[[int], Iterator[Floats]],
    allowed: Callable[[Floats], Floats],
    fallback: Floats,
    max_states: int,
) -> tuple[Floats, Floats]:
    """Raises the order until the errors are allowed; else returns the best of each element."""
    best, best_error = fallback.copy(), np.full_like(fallback, np.inf)
    previous, last_change = None, np.zeros_like(fallback)
    for order in range(min(2, rank), min(rank, 9) + 1):
        if state_count(model, order) > max_states:
            break
        try:
            with np.errstate(all="ignore"):
                values, error = _settle(approximations(order), allowed)
        except (np.linalg.LinAlgError, RuntimeError):
            continue
        if not np.isfinite(values).all():
            continue
        if order < rank:
            change = np.abs(values - previous) if previous is not None else np.inf
            # A change far below the last one may be luck, so the last one still counts a little.
            error = error + np.maximum(3 * change, last_change / 3)
            last_change = np.where(np.isfinite(change), change, 0)
        previous, error = values, error + _FINEST * np.abs(values)
        better = error <= best_error
        best[better], best_error[better] = values[better], error[better]
        if (best_error <= allowed(best)).all():
            break
    return best, best_error


def _settle(
    approximations: Iterator[Floats], allowed: Callable[[Floats], Floats]
) -> tuple[Floats, Floats]:
    """Grows the Krylov space until it no longer changes the answer."""
    for previous, values in itertools.pairwise(approximations):
        change = np.abs(values - previous)
        if (change <= np.maximum(allowed(values) / 20, 1e-9 * np.abs(values))).all():
            break
    return values, 3 * change
