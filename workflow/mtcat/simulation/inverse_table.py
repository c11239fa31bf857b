"""The table from which the fast engine draws the time to a protofilament's next catastrophe."""

from dataclasses import dataclass

import numpy as np

from mtcat.arrays import Floats
from mtcat.simulation.kernels import GUIDE_SHIFT, Inverse
from mtcat.theory.cap_chain import CapChain
from mtcat.theory.first_catastrophe import waiting_time

# The sampled distribution function stays this close to the true one at every age.
MAX_TABLE_ERROR = 1e-6


@dataclass(frozen=True)
class InverseTable:
    """A piecewise exponential law, and its distance from the true one at the cells' midpoints."""

    arrays: Inverse
    error: float


def inverse_table(chain: CapChain, start: Floats, max_age: float) -> InverseTable:
    """Refines the grid until the error is below MAX_TABLE_ERROR."""
    steps, error = 256, np.inf
    while error > MAX_TABLE_ERROR:
        steps *= 2
        law = waiting_time(chain, start, max_age, steps)
        ages, cumulative = law.ages[::2].copy(), law.cumulative[::2].copy()
        chord = (cumulative[:-1] + cumulative[1:]) / 2
        error = float(np.abs(np.exp(-chord) - np.exp(-law.cumulative[1::2][: len(chord)])).max())

    rises = np.diff(cumulative)
    slopes = np.divide(np.diff(ages), rises, out=np.zeros_like(rises), where=rises > 1e-280)
    lowest, highest = np.array([1e-9, max(cumulative[-1], 1e-9)]).view(np.int64) >> GUIDE_SHIFT
    cell_edges = (np.arange(lowest, highest + 1) << GUIDE_SHIFT).view(np.float64)
    guide = (np.searchsorted(cumulative, cell_edges, "right") - 1).astype(np.int32)
    guide[0] = 0  # the first cell also takes every smaller level
    return InverseTable((cumulative, ages, slopes, guide, int(lowest)), error)
