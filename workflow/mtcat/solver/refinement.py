"""Raises the order of an approximation until two orders agree, and estimates its error."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.model import Model
from mtcat.solver.occupancy import state_count
from mtcat.solver.reduced_model import Protofilament, ReducedCurve

TOLERANCE = 1e-4
MAX_AGE = 1e30
MAX_STATES = 80_000
FINEST = 1e-7  # interpolation of the one-protofilament law limits every answer to about this
_LAST_ORDER = 9

Allowed = Callable[[Floats], Floats]
Attempt = tuple[Floats, Floats]  # values and their errors


class Refinement:
    """Works through the orders of one approximation, and can be taken up again where it stopped.

    `approximations` gives ever better values at one order. The order `rank` is exact. Below the
    order `first_trusted`, agreement could be luck.
    `finest` gives the least relative error of an order.
    """

    def __init__(
        self,
        approximations: Callable[[int], Iterator[Floats]],
        allowed: Allowed,
        rank: int = _LAST_ORDER + 1,
        first_trusted: int = 3,
        finest: Callable[[int], float] = lambda order: FINEST,
    ) -> None:
        self._approximations, self._allowed = approximations, allowed
        self._rank, self._first_trusted, self._finest = rank, first_trusted, finest
        self._order = min(2, rank) - 1
        self._previous: Floats | None = None
        self._last_change: Floats | float = 0.0

    def up_to(self, last_order: int) -> Iterator[Attempt]:
        """The usable orders that have not been tried yet."""
        while self._order < min(last_order, self._rank):
            self._order += 1
            try:
                with np.errstate(all="ignore"):
                    values, error = _settle(self._approximations(self._order), self._allowed)
            except (np.linalg.LinAlgError, RuntimeError):
                continue
            if np.isfinite(values).all():
                error += self._finest(self._order) * np.abs(values)
                yield values, error + self._order_error(values)

    def _order_error(self, values: Floats) -> Floats | float:
        previous, self._previous = self._previous, values
        if self._order == self._rank:
            return 0.0
        if previous is None:
            return np.inf
        last_change, self._last_change = self._last_change, np.abs(values - previous)
        # A change far below the last one may be luck, so the last one still counts a little.
        error = np.maximum(3 * self._last_change, last_change / 3)
        return error if self._order >= self._first_trusted else np.inf


def highest_order(model: Model, effort: float = 1) -> int:
    """The last order that needs no more than the share `effort` of MAX_STATES."""
    orders = range(1, _LAST_ORDER + 1)
    return max((n for n in orders if state_count(model, n) <= effort * MAX_STATES), default=0)


def merged(kept: Attempt, new: Attempt) -> Attempt:
    """The better of each element. Where the two conflict, the earlier agreement was luck."""
    conflict = np.abs(new[0] - kept[0]) > new[1] + kept[1]
    better = (new[1] <= kept[1]) | conflict
    return np.where(better, new[0], kept[0]), np.where(better, new[1], kept[1])


def best_of(attempts: Iterator[Attempt], allowed: Allowed, fallback: float) -> tuple[float, float]:
    """Takes attempts at one number until its error is allowed, and returns the best."""
    value, error = np.array([fallback]), np.array([np.inf])
    for attempt in attempts:
        value, error = merged((value, error), attempt)
        if error <= allowed(value):
            break
    return value.item(), error.item()


def curve_quantity(
    protofilament: Protofilament, ages: Floats, measure: Callable[[Curve], float], tolerance: float
) -> tuple[float, float]:
    """A number measured on the curve, to a relative tolerance, and its absolute error."""
    unrescued = float(measure(protofilament.unrescued_curve(ages)))
    if protofilament.is_never_rescued:
        return unrescued, FINEST * abs(unrescued)
    allowed = partial(np.multiply, tolerance)
    reduced = ReducedCurve(protofilament, ages)
    orders = curve_refinement(reduced, lambda curve: np.array([measure(curve)]), allowed)
    return best_of(orders.up_to(highest_order(protofilament.model)), allowed, unrescued)


def curve_refinement(
    reduced: ReducedCurve, measure: Callable[[Curve], Floats], allowed: Allowed
) -> Refinement:
    """The orders of something measured on a curve."""
    rank, trusted = reduced.telling_orders()
    return Refinement(lambda order: map(measure, reduced.curves(order)), allowed, rank, trusted)


def _settle(approximations: Iterator[Floats], allowed: Allowed) -> Attempt:
    """Takes values at one order, from ever larger Krylov spaces, until they no longer change."""
    previous = values = next(approximations)
    change = np.zeros_like(values)
    for values in approximations:
        previous, change = values, np.abs(values - previous)
        if (change <= np.maximum(allowed(values) / 20, 1e-9 * np.abs(values))).all():
            break
    return values, 3 * change
