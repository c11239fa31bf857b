"""Log-likelihoods of the three kinds of data, for any law of lifetimes or of frequency."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import kl_div

from mtcat.arrays import Floats, Integers
from mtcat.curve import Curve
from mtcat.measurements import LifeTable, Lifetimes, Rates
from mtcat.round_off import without_round_off

# Survival and hazard at rising ages.
Law = Callable[[Floats], Curve]

_FEWEST_NODES, _MOST_NODES = 100, 400
_NODE_SPACING = 0.04  # in the logarithm of age
_MOST_RESIDUALS = 60
_FEWEST_IN_A_CELL, _MOST_CELLS = 10, 30
_TINY = 1e-300  # keeps an impossible observation finite, so that a search can leave it


def observations(data: Lifetimes | LifeTable | Rates) -> int:
    """Microtubules, or rate points."""
    if isinstance(data, LifeTable):
        return int(data.counts.sum())
    return len(data.k_g if isinstance(data, Rates) else data.ages)


@dataclass(frozen=True)
class Score:
    """A log-likelihood, with what the search and the test of fit need.

    Attributes:
        residuals: Their squares fall by about twice as much as `value` rises.
        misfit: The statistic of the test of fit, which has `freedom` degrees of freedom.
    """

    value: float
    residuals: Floats
    misfit: float
    freedom: int


class AgeLikelihood:
    """Σ ln S(t), plus ln hazard for each catastrophe; or Σ count · ln(S(from) − S(to)).

    A microtubule that could be seen only from some age on has S divided by S at that age.
    """

    def __init__(self, data: Lifetimes | LifeTable) -> None:
        if isinstance(data, Lifetimes):
            (data,) = without_round_off([data])
        self.data = data
        if isinstance(data, LifeTable):
            self.ages, self._events = data.age_to[np.isfinite(data.age_to)], data.counts
            if len(self.ages) == len(data.counts):  # nobody outlived the table
                self._events = np.append(data.counts, 0)
            self._cells = _cell_starts(self._events)
        else:
            ages, places = np.unique(data.ages, return_inverse=True)
            cuts = _cell_starts(np.bincount(places[~data.censored]))[1:]
            # Cells end between recorded ages, so that rounding them moves no event across.
            edges = (ages[cuts - 1] + ages[cuts]) / 2
            self.ages, self._at_risk = risk_sets(data, edges)
            died = np.searchsorted(self.ages, data.ages[~data.censored])
            self._events = np.bincount(died, minlength=len(self.ages))
            self._cells = np.append(0, np.searchsorted(self.ages, edges, "right"))
        # The search needs finer groups of age than the test, however few the catastrophes.
        self._pools = np.arange(0, len(self._events), len(self._events) // _MOST_RESIDUALS + 1)

    def __call__(self, law: Law) -> float:
        return self.score(law).value

    def score(self, law: Law) -> Score:
        if isinstance(self.data, LifeTable):
            log_shares = log_bin_shares(law, np.append(self.data.entry, self.ages))
            expected = self._events.sum() * np.exp(log_shares)
            value = self.data.counts @ log_shares[: len(self.data.counts)]
            freedom = len(self._cells) - 1  # the total is fixed
        else:
            curve = curve_at(law, self.ages)
            expected = self._at_risk * -np.diff(curve.log_survival, prepend=0)
            value = self._events @ np.log(np.maximum(curve.hazard, _TINY)) - expected.sum()
            freedom = len(self._cells)
        misfit = (self._residuals(expected, self._cells) ** 2).sum()
        return Score(float(value), self._residuals(expected, self._pools), float(misfit), freedom)

    def _residuals(self, expected: Floats, firsts: Integers) -> Floats:
        """The signed root of 2 (O ln(O / E) − O + E), for the groups that begin at `firsts`."""
        seen = np.add.reduceat(self._events, firsts)
        due = np.maximum(np.add.reduceat(expected, firsts), _TINY)
        return np.asarray(np.sign(seen - due) * np.sqrt(2 * np.maximum(kl_div(seen, due), 0)))


def _cell_starts(counts: Integers) -> Integers:
    """Where the test's cells begin. Each ends when it has enough, and the rest joins the last."""
    enough = max(_FEWEST_IN_A_CELL, counts.sum() / _MOST_CELLS)
    firsts, gathered = [0], 0
    for index, count in enumerate(counts.tolist()):
        gathered += count
        if gathered >= enough:
            firsts.append(index + 1)
            gathered = 0
    return np.array(firsts[:-1] or [0])


def risk_sets(data: Lifetimes, extra_ages: Floats | None = None) -> tuple[Floats, Floats]:
    """Every age at which a microtubule enters or leaves, and how many are watched just before."""
    entry = np.empty(0) if data.entry is None else np.sort(data.entry[data.entry > 0])
    ages = np.unique(np.concatenate([data.ages, entry, [] if extra_ages is None else extra_ages]))
    left = np.searchsorted(np.sort(data.ages), ages)
    yet_to_enter = len(entry) - np.searchsorted(entry, ages)
    return ages, (len(data.ages) - left - yet_to_enter).astype(float)


def log_bin_shares(law: Law, edges: Floats) -> Floats:
    """ln(S(from) − S(to)) − ln S(first edge), for the bins between the edges and one beyond."""
    log_survival = np.zeros(len(edges))
    log_survival[edges > 0] = law(edges[edges > 0]).log_survival
    dying = np.append(-np.expm1(np.minimum(np.diff(log_survival), 0)), 1)
    return np.asarray(log_survival - log_survival[0] + np.log(np.maximum(dying, _TINY)))


def curve_at(law: Law, ages: Floats) -> Curve:
    """The law at rising ages above 0, through a spline where there are many."""
    if len(ages) <= _MOST_NODES:
        return law(ages)
    from scipy.interpolate import CubicSpline  # slow to import, and most jobs do not need it

    count = np.clip(math.log(ages[-1] / ages[0]) / _NODE_SPACING, _FEWEST_NODES, _MOST_NODES)
    nodes = np.linspace(math.log(ages[0]), math.log(ages[-1]), int(count))
    curve = law(np.exp(nodes))
    values = np.column_stack([curve.log_survival, np.log(np.maximum(curve.hazard, _TINY))])
    log_survival, log_hazard = CubicSpline(nodes, values)(np.log(ages)).T
    return Curve(log_survival, np.exp(log_hazard))


def rate_residuals(data: Rates, predicted: Floats) -> Floats:
    """In standard deviations of a normal law or, without error bars, as log ratios."""
    if data.error is None:
        return np.log(data.frequency) - np.log(np.maximum(predicted, _TINY))
    plain = (data.frequency - predicted) / data.error
    if data.counts is None or not data.frequency.all():
        return plain
    # A mean of few lifetimes is skewed, as a gamma law is. This is that law's squared residual.
    ratio = np.maximum(predicted, _TINY) / data.frequency
    squared = 2 * (data.frequency / data.error) ** 2 * np.maximum(ratio - 1 - np.log(ratio), 0)
    # Its error is an estimate too, so this is Student's t, which we turn into a normal deviate.
    freedom = np.maximum(data.counts - 1, 1)
    return np.asarray(np.sign(plain) * np.sqrt((freedom - 0.5) * np.log1p(squared / freedom)))


def rate_log_likelihood(data: Rates, predicted: Floats) -> float:
    """Normal with the given errors; else log-normal, with the scatter at its best value."""
    return rate_score(data, predicted).value


def rate_score(data: Rates, predicted: Floats) -> Score:
    residuals = rate_residuals(data, predicted)
    squares, count = float(residuals @ residuals), len(predicted)
    if data.error is not None:
        value = -squares / 2 - float(np.log(math.sqrt(2 * math.pi) * data.error).sum())
        return Score(value, residuals, squares, count)
    variance = max(squares / count, 1e-8)  # no finer than the solver's accuracy
    spread = count * math.log(2 * math.pi * variance) + squares / variance
    value = -spread / 2 - float(np.log(data.frequency).sum())
    return Score(value, residuals / math.sqrt(variance), squares, 0)
