"""Times that differ only by round-off are one time.

700.3 − 178.6 is not 521.7 in a computer. Left alone, such differences break ties, and put
intervals of almost no length into a likelihood.
"""

from collections.abc import Sequence

import numpy as np

from mtcat.arrays import Floats
from mtcat.measurements import Lifetimes

# Shares of the typical time. The first is also the tolerance of R's survival package.
_OF_ARITHMETIC = 1.5e-8
_OF_PRINTING = 5e-5  # as of minutes that were written with four decimals
_FINEST_CLOCK = 1e-3


def without_round_off(datasets: Sequence[Lifetimes]) -> list[Lifetimes]:
    """The same lifetimes, with ages and entries that all but agree made equal across them all."""
    every = [data.ages for data in datasets]
    every += [data.entry for data in datasets if data.entry is not None]
    if not every:
        return []
    distinct = np.unique(np.concatenate(every))
    if len(distinct) < 2:
        return list(datasets)

    # Each run of near neighbours takes the value of its first. An entry of 0 stands alone.
    begins_run = np.append(True, np.diff(distinct) > _tolerance(distinct))
    begins_run[1] |= distinct[0] == 0
    if begins_run.all():
        return list(datasets)
    firsts = distinct[begins_run]

    def merged(times: Floats) -> Floats:
        return np.asarray(firsts[np.searchsorted(firsts, times, side="right") - 1])

    cleaned = []
    for data in datasets:
        entry = None if data.entry is None else merged(data.entry)
        cleaned.append(Lifetimes(merged(data.ages), data.censored, entry))
    return cleaned


def _tolerance(distinct: Floats) -> float:
    """A wider one if the times lie in tight clusters, which only the ticks of a clock explain."""
    typical = float(np.median(distinct))
    gaps = np.diff(distinct) / typical
    within_clusters = gaps <= _OF_PRINTING
    if within_clusters.sum() >= 3 and np.all(gaps[~within_clusters] > _FINEST_CLOCK):
        return _OF_PRINTING * typical
    return _OF_ARITHMETIC * typical
