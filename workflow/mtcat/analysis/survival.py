"""Survival and hazard from right-censored lifetimes.

Where observation begins late (`entry`), survival is that of those alive at the earliest entry.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from mtcat.arrays import Floats, Integers
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.round_off import without_round_off

Z_95 = 1.959963984540054
_MOST_BINS = 500
_MOST_STEPS = 1000


@dataclass(frozen=True)
class Survival:
    """Survival just after each age, with its pointwise 95% band."""

    ages: Floats
    estimate: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class AgeBins:
    """Catastrophes in each bin (from, to], how many entered it, and the time they spent in it."""

    age_from: Floats
    age_to: Floats
    at_risk: Integers
    events: Integers
    exposure: Floats
    joining: Integers | None = None  # those of `at_risk` who were in no earlier bin, if known

    @property
    def middle(self) -> Floats:
        return (self.age_from + self.age_to) / 2

    def survival(self) -> Survival:
        """Survival at the bins' ends. Exact when censoring and entry fall on those."""
        return _product_limit(self.age_to, self.at_risk, self.events)

    def hazard(self) -> tuple[Floats, Floats, Floats]:
        """Events over exposure, with Byar's 95% limits for a Poisson count."""
        some, more = np.maximum(self.events, 1), self.events + 1
        low = self.events * (1 - 1 / (9 * some) - Z_95 / (3 * np.sqrt(some))) ** 3
        high = more * (1 - 1 / (9 * more) + Z_95 / (3 * np.sqrt(more))) ** 3
        return self.events / self.exposure, low / self.exposure, high / self.exposure

    def merged(self, min_events: float, min_width: float = 0.0) -> "AgeBins":
        """Neighbours joined until each is that full and that wide; the rest joins the last."""
        starts, gathered = [0], 0
        for index, events in enumerate(self.events):
            gathered += events
            if (
                gathered >= min_events
                and self.age_to[index] - self.age_from[starts[-1]] >= min_width
            ):
                starts.append(index + 1)
                gathered = 0
        first = np.array(starts[:-1] or [0])
        at_risk, joining = self.at_risk[first], None
        if self.joining is not None:
            joining = np.add.reduceat(self.joining, first)
            at_risk = at_risk + joining - self.joining[first]
        return AgeBins(
            self.age_from[first],
            np.append(self.age_from[first[1:]], self.age_to[-1]),
            at_risk,
            np.add.reduceat(self.events, first),
            np.add.reduceat(self.exposure, first),
            joining,
        )


def earliest_entry(data: Lifetimes | LifeTable) -> float:
    """The age at which the measured survival starts from 1."""
    return 0.0 if data.entry is None else float(np.min(data.entry))


def risk_sets(lifetimes: Lifetimes, ages: Floats) -> Integers:
    """How many could have been seen to end at each age, their own age of entry included."""
    gone = np.searchsorted(np.sort(lifetimes.ages), ages)
    if lifetimes.entry is None:
        return len(lifetimes.ages) - gone
    return np.searchsorted(np.sort(lifetimes.entry), ages, side="right") - gone


def kaplan_meier(lifetimes: Lifetimes) -> Survival:
    """The product-limit estimate at each distinct age, with Greenwood's log-log band.

    After a stretch of ages with nobody at risk, survival is not known, and is NaN.
    """
    (lifetimes,) = without_round_off([lifetimes])
    ages, index = np.unique(lifetimes.ages, return_inverse=True)
    events = np.bincount(index[~lifetimes.censored], minlength=len(ages))
    curve = _product_limit(ages, risk_sets(lifetimes, ages), events)
    if gap := first_gap(lifetimes):
        # A fall to 0 just before the gap only shows that the few early ones are gone.
        unknown = (ages > gap[0]) | (curve.estimate == 0)
        for heights in (curve.estimate, curve.low, curve.high):
            heights[unknown] = np.nan
    return curve


def first_gap(lifetimes: Lifetimes) -> tuple[float, float] | None:
    """The first stretch of ages in which nobody is at risk, though others enter later."""
    if lifetimes.entry is None:
        return None
    order = np.argsort(lifetimes.entry)
    watched_until = np.maximum.accumulate(lifetimes.ages[order])[:-1]
    next_entry = lifetimes.entry[order][1:]
    gaps = np.flatnonzero(next_entry > watched_until)
    if len(gaps) == 0:
        return None
    return float(watched_until[gaps[0]]), float(next_entry[gaps[0]])


def _product_limit(ages: Floats, at_risk: Integers, events: Integers) -> Survival:
    at_risk = np.maximum(at_risk, 1)  # late entry can leave a bin with nobody in it
    estimate = np.cumprod(1 - events / at_risk)
    with np.errstate(divide="ignore", invalid="ignore"):
        variance = np.cumsum(events / (at_risk * (at_risk - events).astype(float)))
        power = np.exp(Z_95 * np.sqrt(variance) / -np.log(estimate))
    power[~np.isfinite(power)] = 1  # the band has no width at survival 0 or 1
    return Survival(ages, estimate, estimate**power, estimate ** (1 / power))


def bin_lifetimes(chunks: Callable[[], Iterable[Lifetimes]]) -> AgeBins:
    """At most about 500 bins of a round width. `chunks` is read twice, and never held whole."""
    start, last_event, oldest = math.inf, 0.0, 0.0
    for chunk in chunks():
        start = min(start, earliest_entry(chunk))
        last_event = max(last_event, chunk.ages[~chunk.censored].max(initial=0))
        oldest = max(oldest, chunk.ages.max())
    end = last_event if last_event > start else oldest
    span = end - start if end > start else 1.0
    decade = 10.0 ** math.floor(math.log10(span / _MOST_BINS))
    width = next(decade * m for m in (1, 2, 5, 10) if decade * m * _MOST_BINS >= span)
    later = start + width * np.arange(1, math.ceil(span / width) + 1)
    age_from = np.append(start, later[later < oldest])

    size = len(age_from)
    leaving, events, partial = np.zeros(size, np.int64), np.zeros(size, np.int64), np.zeros(size)
    joining = np.zeros(size, np.int64)
    for chunk in chunks():
        index = np.maximum(np.searchsorted(age_from, chunk.ages) - 1, 0)
        leaving += np.bincount(index, minlength=size)
        events += np.bincount(index[~chunk.censored], minlength=size)
        partial += np.bincount(index, chunk.ages - age_from[index], minlength=size)
        if chunk.entry is None:
            joining[0] += len(index)
        else:
            first = np.minimum(np.searchsorted(age_from, chunk.entry, side="right") - 1, index)
            joining += np.bincount(first, minlength=size)
            partial -= np.bincount(first, chunk.entry - age_from[first], minlength=size)
    staying = np.cumsum(joining - leaving)
    age_to = np.append(age_from[1:], oldest)
    return AgeBins(age_from, age_to, staying + leaving, events, partial + width * staying, joining)


def life_table_bins(table: LifeTable) -> AgeBins:
    """A life table's bins, with the actuarial exposure: those who die live half of their bin.

    An open last bin is left out, having no known exposure.
    """
    at_risk = np.cumsum(table.counts[::-1])[::-1]
    kept = (at_risk > 0) & np.isfinite(table.age_to)
    age_from, age_to, events = table.age_from[kept], table.age_to[kept], table.counts[kept]
    exposure = (age_to - age_from) * (at_risk[kept] - events / 2)
    return AgeBins(age_from, age_to, at_risk[kept], events, exposure)


def measured_survival(data: Lifetimes | LifeTable) -> Survival:
    """At a resolution that suits a plot."""
    if isinstance(data, LifeTable):
        return life_table_bins(data).survival()
    full = kaplan_meier(data)
    kept = np.unique(np.linspace(0, len(full.ages) - 1, _MOST_STEPS).astype(int))
    return Survival(full.ages[kept], full.estimate[kept], full.low[kept], full.high[kept])


def measured_hazard(data: Lifetimes | LifeTable) -> AgeBins:
    """Bins wide enough for an error bar to mean something, finer where there are more data."""
    bins = life_table_bins(data) if isinstance(data, LifeTable) else bin_lifetimes(lambda: [data])
    total, span = bins.events.sum(), bins.age_to[-1] - bins.age_from[0]
    return bins.merged(max(0.6 * math.sqrt(total), total / 50), min_width=span / 40)
