"""The log-rank test and its ratio of hazards. SciPy's test takes two groups, and no late entry."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import chdtrc

from mtcat.analysis.survival import Z_95
from mtcat.arrays import Floats
from mtcat.describing.summaries import Estimate, Tally

_AGES_AT_ONCE = 10_000  # all at once would take gigabytes for 100 large groups
_LARGEST_LOG_RATIO = 50  # beyond this, a ratio is taken to be 0 or infinite


@dataclass(frozen=True)
class LogRank:
    statistic: float
    degrees_of_freedom: int
    p: float


def log_rank(groups: Sequence[Tally]) -> LogRank | None:
    """None if no event had two of the groups at risk."""
    ages = event_ages(groups)
    excess, overlap = np.zeros(len(groups)), np.zeros((len(groups), len(groups)))
    for start in range(0, len(ages), _AGES_AT_ONCE):
        at_risk, events = risk_table(groups, ages[start : start + _AGES_AT_ONCE])
        all_at_risk, all_events = at_risk.sum(axis=0), events.sum(axis=0)
        shares = at_risk / all_at_risk
        excess += events.sum(axis=1) - shares @ all_events
        # The hypergeometric law, which allows for ties.
        spread = all_events * (all_at_risk - all_events) / np.maximum(all_at_risk - 1, 1)
        overlap += (shares * spread) @ shares.T
    np.fill_diagonal(overlap, 0)
    covariance = np.diag(overlap.sum(axis=1)) - overlap  # each of its rows sums to zero
    solution, _, freedom, _ = np.linalg.lstsq(covariance, excess, rcond=1e-12)
    if freedom == 0:
        return None
    statistic = max(float(excess @ solution), 0.0)
    return LogRank(statistic, int(freedom), float(chdtrc(freedom, statistic)))


def hazard_ratio(group: Tally, first: Tally) -> Estimate:
    """The ratio at which the log-rank test expects as many events as the group has.

    That is Cox's estimate. Its interval holds the ratios that the test does not reject.
    """
    return within_strata([(group, first)])[0]


def within_strata(pairs: Sequence[tuple[Tally, Tally]]) -> tuple[Estimate, float | None]:
    """The one hazard ratio of several pairs of a group and its first, and the p that it is 1."""
    tables = [risk_table(pair, event_ages(pair)) for pair in pairs]
    at_risk, events = (np.hstack([table[part] for table in tables]) for part in (0, 1))
    shared = at_risk.all(axis=0)
    if not shared.any():
        return Estimate(), None
    at_risk, events = at_risk[:, shared], events[:, shared]
    # Tied events really came one after another. This is the mean number at risk meanwhile.
    tied = events.sum(axis=0)
    at_risk -= events * (tied - 1) / (2 * tied)

    def z_score(log_ratio: float) -> float:
        odds = math.exp(log_ratio) * at_risk[0] / at_risk[1]
        share, first_share = odds / (1 + odds), 1 / (1 + odds)
        excess = events[0] @ first_share - events[1] @ share
        return float(excess / math.sqrt(tied @ (share * first_share)))

    def ratio_at(z: float) -> float:
        if z_score(-_LARGEST_LOG_RATIO) < z:
            return 0.0
        if z_score(_LARGEST_LOG_RATIO) > z:
            return math.inf
        return math.exp(brentq(lambda x: z_score(x) - z, -_LARGEST_LOG_RATIO, _LARGEST_LOG_RATIO))

    best = ratio_at(0)
    estimate = Estimate(best if best < math.inf else math.nan, ratio_at(Z_95), ratio_at(-Z_95))
    return estimate, float(chdtrc(1, z_score(0) ** 2))


def expected_events(groups: Sequence[Tally]) -> Floats:
    """How many events each group would have if all had one survival curve."""
    ages, expected = event_ages(groups), np.zeros(len(groups))
    for start in range(0, len(ages), _AGES_AT_ONCE):
        at_risk, events = risk_table(groups, ages[start : start + _AGES_AT_ONCE])
        expected += at_risk / at_risk.sum(axis=0) @ events.sum(axis=0)
    return expected


def event_ages(groups: Sequence[Tally]) -> Floats:
    return np.unique(np.concatenate([group.ages[group.events > 0] for group in groups]))


def risk_table(groups: Sequence[Tally], ages: Floats) -> tuple[Floats, Floats]:
    """How many were at risk, and how many had an event. Rows are groups, and columns are ages."""
    counts = np.array([group.counts_at(ages) for group in groups], dtype=float)
    return counts[:, 0], counts[:, 1]
