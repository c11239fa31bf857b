"""Tests of whether the groups of a joint fit could share a rate, and what follows from them."""

import math
from dataclasses import dataclass, field

from scipy.special import chdtrc, fdtrc

from mtcat.arrays import Floats
from mtcat.effects import Effect
from mtcat.fitting import ratios
from mtcat.fitting.goodness import Goodness
from mtcat.fitting.objective import Objective
from mtcat.fitting.optimiser import Peak
from mtcat.fitting.profile import scatter_freedom
from mtcat.fitting.search import peaks, scanned_starts, sharpened
from mtcat.replicates import Design

# A fit with fewer separate rates, and its best point.
Restricted = tuple[Objective, Peak]


@dataclass
class Differences:
    """What a fit says of its separate rates. `Fit` describes each."""

    sharing_tests: dict[str, Goodness] = field(default_factory=dict)
    effects: list[Effect] = field(default_factory=list)
    alternatives: list[ratios.Alternative] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def restricted_fits(objective: Objective) -> dict[str, Restricted]:
    """The fits that share all the separate rates, and each alone, by the rates that they share."""
    shared = objective.with_separate({})
    best = sharpened(shared, peaks(shared, scanned_starts(shared)))[0]
    fits = {}
    for rate in objective.separate if len(objective.separate) > 1 else []:
        others = {other: levels for other, levels in objective.separate.items() if other != rate}
        partly = objective.with_separate(others)
        found = peaks(partly, starts_from(partly, [(shared, best)]))
        fits[rate] = partly, sharpened(partly, found)[0]
    return fits | {"+".join(objective.separate): (shared, best)}


def starts_from(objective: Objective, fits: list[Restricted]) -> list[Floats]:
    """The given start and these fits' estimates, so that separate rates never fit worse."""
    return [objective.start, *(objective.point_of(o.models(peak.point)) for o, peak in fits)]


def differences(
    objective: Objective,
    best: Peak,
    restricted: dict[str, Restricted],
    designs: dict[str, Design],
    with_ratios: list[str],
) -> Differences:
    """`designs` has the replicates for each separate rate, or is empty if they are pooled."""
    found = Differences()
    for key, (fewer, peak) in restricted.items():
        # The full fit may have found a better ridge, which the restricted one must be offered too.
        peak = peaks(fewer, [peak.point, fewer.point_of(objective.models(best.point))])[0]
        restricted[key] = fewer, peak
        if not designs:
            found.sharing_tests[key] = _likelihood_ratio_test(objective, best, fewer, peak)
        elif key in designs and not designs[key].too_few:
            test = ratios.residual_analysis(designs[key], fewer.models(peak.point), fewer.order)
            found.sharing_tests[key] = Goodness(test.f_ratio, len(test.contrasts), test.p_value)

    in_ratios = ratios.Ratios(objective, best)
    for rate in with_ratios:
        if designs:
            effects, notes = in_ratios.by_replicate(rate, designs[rate])
            found.effects += effects
            found.notes += notes
        else:
            found.effects += in_ratios.pooled(rate, found.sharing_tests[rate])
    if designs:
        found.notes.append("The intervals of the rates themselves still pool the replicates.")
    if len(objective.separate) == 1 and with_ratios:
        ((rate, levels),) = objective.separate.items()
        found.alternatives = ratios.alternatives(*restricted[rate], rate, levels)
    return found


def _likelihood_ratio_test(
    objective: Objective, best: Peak, fewer: Objective, peak: Peak
) -> Goodness:
    """A small p-value says that the groups differ in a rate that `fewer` shares."""
    order = max(objective.order, fewer.order) + 1
    statistic = max(2 * (objective(best.point, order) - fewer(peak.point, order)), 0)
    freedom = len(objective.names) - len(fewer.names)
    if objective.unknown_scatters < len(objective.conditions):
        return Goodness(statistic, freedom, float(chdtrc(freedom, statistic)))
    # A scatter estimated from few points calls for Fisher's F.
    left = scatter_freedom(objective)
    ratio = math.expm1(statistic / objective.observations) * left / freedom
    return Goodness(statistic, freedom, float(fdtrc(freedom, left, ratio)))
