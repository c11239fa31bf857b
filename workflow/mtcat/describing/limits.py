"""The notes that say where a group's numbers cannot be trusted, or were left out."""

import math
from typing import Any

import numpy as np

from mtcat.analysis.survival import first_gap, risk_sets
from mtcat.fitting.goodness import Goodness
from mtcat.measurements import LifeTable, Lifetimes

_FEW = 10  # catastrophes
_FEW_AT_RISK = 5
_FEW_AGES = 6
_REJECTED = 0.001  # the p below which a gamma law is said not to fit


def notes_on(group: dict[str, Any], data: Lifetimes | LifeTable, fit: Goodness | None) -> list[str]:
    """`fit` is the test of the gamma law."""
    events, entry = group["catastrophes"], group["earliest_entry_s"]
    notes = []
    if isinstance(data, LifeTable):
        notes.append(
            "The ages are binned. Each catastrophe counts at the middle of its bin, the median is "
            "interpolated, and the gamma law is fitted to the counts."
        )
    if entry > 0:
        notes.append(f"Survival and the median are those of microtubules that reached {entry:g} s.")
    if group["time_observed_s"] <= 0:
        notes.append("No time was observed, so there is no frequency.")
    elif events == 0:
        notes.append("No catastrophe was seen, so only an upper limit of the frequency is known.")
    if events > 0:
        notes += _notes_on_survival(group, data) + _notes_on_the_gamma_law(group, data, fit)
    return notes


def _notes_on_survival(group: dict[str, Any], data: Lifetimes | LifeTable) -> list[str]:
    has_median = not math.isnan(group["median_lifetime_s"])
    if isinstance(data, Lifetimes) and (gap := first_gap(data)):
        lost = "survival after that is not known" + ("" if has_median else ", nor is the median")
        return [
            f"Nobody is at risk from {gap[0]:g} to {gap[1]:g} s, so {lost}. "
            f"With --min-age {gap[1]:g}, the later ages are described on their own."
        ]
    if not has_median:
        return ["Survival never falls to one half, so the median cannot be estimated."]
    if isinstance(data, Lifetimes) and (age := _last_thin_age(data)):
        return [
            f"Fewer than {_FEW_AT_RISK} were at risk at the catastrophe at {age:g} s, before most "
            "had entered. Survival and the median hang on those few, and cannot be trusted: "
            "give a --min-age above that age."
        ]
    low, high = group["intervals"]["median_lifetime_s"]
    if low == high:
        return [
            "The median's interval has no width only because many lifetimes are recorded as "
            "that very age. The median is known no better than the step between recorded ages."
        ]
    return []


def _last_thin_age(data: Lifetimes) -> float | None:
    """With late entry, one early catastrophe among a few can halve the whole curve."""
    if data.entry is None:
        return None
    ages = np.unique(data.ages[~data.censored])
    ages = ages[ages < np.median(data.entry)]
    thin = ages[risk_sets(data, ages) < _FEW_AT_RISK]
    return float(thin[-1]) if len(thin) else None


def _notes_on_the_gamma_law(
    group: dict[str, Any], data: Lifetimes | LifeTable, fit: Goodness | None
) -> list[str]:
    if math.isnan(group["gamma_shape"]):
        return [
            "The gamma law cannot be estimated: the catastrophes are too few, or their ages do not "
            "settle its shape."
        ]
    if group["catastrophes"] < _FEW:
        return [
            f"With fewer than {_FEW} catastrophes, the intervals of the median and the gamma law "
            "are rough, and the shape tends to come out too high."
        ]
    if isinstance(data, Lifetimes) and len(np.unique(data.ages[~data.censored])) < _FEW_AGES:
        return [
            f"The catastrophes have fewer than {_FEW_AGES} different ages, but the gamma law takes "
            "them as exact, so its shape cannot be trusted. A life table allows for coarse ages."
        ]
    if fit and fit.p_value < _REJECTED:
        return [
            f"A gamma law does not describe these lifetimes (p < {_REJECTED:g} in the test of "
            "fit), so its shape is only a summary, and its intervals are too narrow."
        ]
    return []
