"""Likelihood-ratio tests of whether the groups of a joint fit could share a rate."""

import math

from scipy.special import chdtrc, fdtrc

from mtcat.arrays import Floats
from mtcat.fitting.goodness import Goodness
from mtcat.fitting.objective import Objective
from mtcat.fitting.optimiser import Peak
from mtcat.fitting.profile import profiled, scatter_freedom
from mtcat.fitting.search import peaks, scanned_starts, sharpened

# A fit with fewer separate rates, and its best point.
Restricted = tuple[Objective, Peak]


def restricted_fits(objective: Objective) -> dict[str, Restricted]:
    """The fits that share all the separate rates, and each alone, by the rates that they share."""
    shared = objective.with_separate(())
    best = profiled(shared, scanned_starts(shared))[0]
    if len(objective.separate) == 1:
        return {objective.separate[0]: (shared, best)}
    fits = {}
    for rate in objective.separate:
        partly = objective.with_separate([other for other in objective.separate if other != rate])
        found = peaks(partly, starts_from(partly, [(shared, best)]))
        fits[rate] = partly, sharpened(partly, found)[0]
    return fits | {"+".join(objective.separate): (shared, best)}


def starts_from(objective: Objective, fits: list[Restricted]) -> list[Floats]:
    """The given start and these fits' estimates, so that separate rates never fit worse."""
    return [objective.start, *(objective.point_of(o.models(peak.point)) for o, peak in fits)]


def sharing_test(objective: Objective, best: Peak, restricted: Restricted) -> Goodness:
    """A small p-value says that the groups differ in a rate that `restricted` shares."""
    fewer, peak = restricted
    # The full fit may have found a better ridge, which the restricted one must be offered too.
    peak = peaks(fewer, [peak.point, fewer.point_of(objective.models(best.point))])[0]
    order = max(objective.order, fewer.order) + 1
    statistic = max(2 * (objective(best.point, order) - fewer(peak.point, order)), 0)
    freedom = len(objective.names) - len(fewer.names)
    if objective.unknown_scatters < len(objective.conditions):
        return Goodness(statistic, freedom, float(chdtrc(freedom, statistic)))
    # A scatter estimated from few points calls for Fisher's F.
    left = scatter_freedom(objective)
    ratio = math.expm1(statistic / objective.observations) * left / freedom
    return Goodness(statistic, freedom, float(fdtrc(freedom, left, ratio)))
