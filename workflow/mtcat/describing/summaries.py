"""The numbers by which lifetimes are usually reported, each with its 95% interval."""

import math
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from scipy.special import betaincinv, gammaincinv

from mtcat.analysis.survival import earliest_entry, kaplan_meier, life_table_bins, risk_sets
from mtcat.arrays import Floats, Integers
from mtcat.measurements import LifeTable, Lifetimes

_TAIL = 0.025
_ROUNDING = 1e-9  # a product of fractions may just miss one half


@dataclass(frozen=True)
class Estimate:
    """NaN is what the data cannot give. A `high` of infinity means that they set no limit."""

    value: float = math.nan
    low: float = math.nan
    high: float = math.nan

    def add_to(self, group: dict[str, Any], key: str) -> None:
        group[key], group["intervals"][key] = self.value, (self.low, self.high)


@dataclass(frozen=True)
class Tally:
    """How many left observation at each of the rising ages, and how many of them by an event."""

    ages: Floats
    leaving: Integers
    events: Integers
    entry_ages: Floats
    entering: Integers

    def counts_at(self, ages: Floats) -> tuple[Integers, Integers]:
        """How many were at risk at each of these ages, and how many had an event at it."""
        entries = np.searchsorted(self.entry_ages, ages, side="right")
        earlier = np.searchsorted(self.ages, ages)
        entered = np.append(0, np.cumsum(self.entering))[entries]
        gone = np.append(0, np.cumsum(self.leaving))[earlier]
        nearest = np.minimum(earlier, len(self.ages) - 1)
        return entered - gone, np.where(self.ages[nearest] == ages, self.events[nearest], 0)

    def of_censoring(self) -> Self:
        """Censoring becomes the event. Where a catastrophe has the same age, that comes first."""
        ages = np.column_stack([np.nextafter(self.ages, -np.inf), self.ages])
        leaving = np.column_stack([self.events, self.leaving - self.events])
        events = np.column_stack([np.zeros_like(self.events), self.leaving - self.events])
        return replace(self, ages=ages.ravel(), leaving=leaving.ravel(), events=events.ravel())


def tally(data: Lifetimes | LifeTable) -> Tally:
    """A bin's catastrophes count at its middle, and an open bin is censored at its start."""
    if isinstance(data, LifeTable):
        closed = np.isfinite(data.age_to)
        ages = np.where(closed, (data.age_from + data.age_to) / 2, data.age_from)
        events = np.where(closed, data.counts, 0)
        return Tally(ages, data.counts, events, data.age_from[:1], data.counts.sum(keepdims=True))
    ages, index, leaving = np.unique(data.ages, return_inverse=True, return_counts=True)
    events = np.bincount(index[~data.censored], minlength=len(ages))
    entry = np.zeros(len(data.ages)) if data.entry is None else data.entry
    return Tally(ages, leaving, events, *np.unique(entry, return_counts=True))


def time_observed(data: Lifetimes | LifeTable) -> float:
    """The total time in which a catastrophe could have been seen."""
    if isinstance(data, LifeTable):
        return float(life_table_bins(data).exposure.sum())
    return float((data.ages if data.entry is None else data.ages - data.entry).sum())


def frequency(events: int, time: float) -> Estimate:
    """Events over time, with Garwood's exact limits for a Poisson count."""
    if time <= 0:
        return Estimate()
    low = float(gammaincinv(events, _TAIL)) if events else 0.0
    return Estimate(events / time, low / time, float(gammaincinv(events + 1, 1 - _TAIL)) / time)


def frequency_ratio(events: int, time: float, first_events: int, first_time: float) -> Estimate:
    """Given the total, a group's events are binomial: these are Clopper and Pearson's limits."""
    if min(time, first_time) <= 0 or events + first_events == 0:
        return Estimate()

    def ratio(share: float) -> float:
        return share / (1 - share) * first_time / time

    low = ratio(float(betaincinv(events, first_events + 1, _TAIL))) if events else 0.0
    if first_events == 0:
        return Estimate(math.nan, low, math.inf)
    high = ratio(float(betaincinv(events + 1, first_events, 1 - _TAIL)))
    return Estimate(events / time / (first_events / first_time), low, high)


def median_lifetime(data: Lifetimes | LifeTable) -> Estimate:
    """Where survival and its band fall to one half (Brookmeyer and Crowley's interval)."""
    binned, start = isinstance(data, LifeTable), earliest_entry(data)
    curve = life_table_bins(data).survival() if isinstance(data, LifeTable) else kaplan_meier(data)
    ages = np.append(start, curve.ages)

    def crossing(heights: Floats) -> float:
        heights = np.append(1, heights)
        reached, passed = heights <= 0.5 + _ROUNDING, heights < 0.5 - _ROUNDING
        if not reached.any():
            return math.nan
        at = int(reached.argmax())
        if not passed[at] and passed.any():  # level at one half: the middle of that stretch
            end = passed.argmax() - 1 if binned else passed.argmax()
            return float(ages[at] + ages[end]) / 2
        if binned:
            return float(np.interp(0.5, heights[[at, at - 1]], ages[[at, at - 1]]))
        return float(ages[at])

    # The band has no width at survival 0 or 1, so there it says nothing about the median.
    alive = curve.estimate > 0
    low, high = crossing(curve.low[alive] if binned else curve.low), crossing(curve.high[alive])
    if binned and math.isnan(low) and not alive.all():
        low = float(ages[alive.sum()])
    if isinstance(data, Lifetimes) and low == data.ages[~data.censored].min(initial=math.inf):
        # So few may all outlive the median by chance.
        low = start if 0.5 ** risk_sets(data, np.array([low]))[0] > _TAIL else low
    is_lost_in_a_gap = np.isnan(curve.estimate).any() and math.isnan(crossing(curve.estimate))
    if math.isnan(low) or is_lost_in_a_gap:
        return Estimate()
    return Estimate(crossing(curve.estimate), low, math.inf if math.isnan(high) else high)
