"""Profile-likelihood intervals: one rate is held, and the others are fitted again."""

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtri, stdtrit

from mtcat.arrays import Floats
from mtcat.fitting.objective import Objective
from mtcat.fitting.optimiser import Peak, climb
from mtcat.fitting.search import ACCURACY, peaks, sharpened

_MAX_POINTS = 30
_REFIT_WITHIN = 0.02  # the gain of a refit's last step; what remains after it is far less
_FIRST_STEP, _LONGEST_STEP = 0.15, 3  # in the logarithm of a rate
_KINK = 0.1  # in the root of the loss of log-likelihood


@dataclass(frozen=True)
class Side:
    """Half a profile: the points visited, and the point at the interval's end.

    Attributes:
        open: The end is a bound.
        settled: False if the profile jumps at the end, so that its place is uncertain.
    """

    points: list[Peak]
    end: Floats
    open: bool = False
    settled: bool = True


def critical_drop(objective: Objective) -> float:
    """How far the log-likelihood falls at the ends of a 95% interval."""
    if objective.unknown_scatters < len(objective.conditions):
        return float(chdtri(1, 0.05)) / 2
    # A scatter estimated from few points calls for Student's t.
    freedom = scatter_freedom(objective)
    return objective.observations / 2 * math.log1p(float(stdtrit(freedom, 0.975)) ** 2 / freedom)


def scatter_freedom(objective: Objective) -> int:
    """The degrees of freedom that are left to estimate the scatter of rate points."""
    return max(objective.observations - len(objective.names) - objective.unknown_scatters + 1, 1)


def profiled(objective: Objective, starts: list[Floats]) -> tuple[Peak, list[tuple[Side, Side]]]:
    """The highest peak from these starts, and the two sides of each rate's profile."""
    found = peaks(objective, starts)
    while True:
        found = sharpened(objective, found)
        best, sides = found[0], _profiles(objective, found)
        visited = [peak for pair in sides for side in pair for peak in side.points]
        higher = max([best, *visited], key=lambda peak: peak.value)
        if higher.value < best.value + ACCURACY:
            return best, sides
        found = [climb(objective, higher.point), *found]  # a profile found a higher peak


def sides_of(objective: Objective, best: Peak, index: int) -> tuple[Side, Side]:
    """One value's profile alone, along the ridge of the best peak."""
    return _walk(objective, best, best, index, -1), _walk(objective, best, best, index, 1)


def profile_curve(objective: Objective, points: list[Peak], index: int) -> list[Peak]:
    """One rate's points in order, each on the highest ridge that it or its neighbours are on.

    The walks along different ridges overlap, so their points as they come would zigzag.
    """
    curve = sorted(points, key=lambda peak: peak.point[index])
    places, top = [peak.point[index] for peak in curve], max(peak.value for peak in curve)
    middle = list(range(1, len(curve) - 1))
    for k in middle + middle[::-1]:
        before, here, after = (math.sqrt(max(top - p.value, 0)) for p in curve[k - 1 : k + 2])
        # On one ridge the root of the loss is nearly straight, so a point above that is suspect.
        if here > np.interp(places[k], [places[k - 1], places[k + 1]], [before, after]) + _KINK:
            for neighbour in (curve[k - 1], curve[k + 1]):
                start = neighbour.point.copy()
                start[index] = places[k]
                refit = climb(objective, start, index, _REFIT_WITHIN, floor=curve[k].value)
                curve[k] = max(curve[k], refit, key=lambda peak: peak.value)
    return curve


def _profiles(objective: Objective, found: list[Peak]) -> list[tuple[Side, Side]]:
    """Each interval takes in every point known to be within the critical drop, on any ridge."""
    best, size = found[0], len(objective.names)
    ends = list(itertools.product(range(size), (-1, 1)))
    sides = {end: _walk(objective, best, best, *end) for end in ends}
    known = [*found, *(peak for side in sides.values() for peak in side.points)]
    floor = best.value - critical_drop(objective)
    for index, direction in ends:
        if size > 1 and not sides[index, direction].open:
            # With other rates free, the likelihood can come back up far from the peak.
            bounds = objective.high if direction > 0 else objective.low
            start = np.where(np.arange(size) == index, bounds, best.point)
            known.append(climb(objective, start, index, _REFIT_WITHIN, floor - 1))
    for index, direction in ends:
        side = sides[index, direction]
        good = (peak for peak in known if peak.value > floor)
        origin = max(good, key=lambda peak: direction * peak.point[index])
        if direction * (origin.point[index] - side.end[index]) > 1e-3:
            origin = climb(objective, origin.point, index, _REFIT_WITHIN)
            further = _walk(objective, best, origin, index, direction)
            known += further.points
            sides[index, direction] = replace(
                further, points=[*side.points, origin, *further.points]
            )
    return [(sides[index, -1], sides[index, 1]) for index in range(size)]


def _walk(objective: Objective, best: Peak, origin: Peak, index: int, direction: int) -> Side:
    """Follows the profile from `origin` to where it has fallen by the critical drop.

    Each step aims at that place along a line through two points: the last two until one lies
    beyond it, and then the nearest inside and outside.
    """
    goal = math.sqrt(critical_drop(objective))
    floor = best.value - goal**2
    bound = (objective.high if direction > 0 else objective.low)[index]

    def depth(peak: Peak) -> float:
        """The root of the loss, which is nearly straight in the logarithm of the rate."""
        return math.sqrt(max(best.value - peak.value, 0))

    points: list[Peak] = []
    before, inside, outside = origin, origin, None
    while len(points) < _MAX_POINTS:
        room, gap = abs(bound - inside.point[index]), goal - depth(inside)
        if room < 1e-9:
            return Side(points, inside.point, open=True)
        if outside:
            line, share = outside.point - inside.point, gap / (depth(outside) - depth(inside))
            near_in_depth = min(gap, depth(outside) - goal) < 0.05
            if near_in_depth and min(share, 1 - share) * abs(line[index]) < 0.01:
                return Side(points, inside.point + share * line)
            if abs(line[index]) < 0.002 * min(1, abs(outside.point[index] - best.point[index])):
                # The profile seems to jump, so the refit outside may have missed the ridge.
                outside = None
                continue
            start = inside.point + np.clip(share, 0.1, 0.9) * line
        elif inside is origin:
            start = inside.point.copy()
            start[index] += direction * min(_FIRST_STEP, room)
        else:
            line, rise = inside.point - before.point, depth(inside) - depth(before)
            # Aim a little beyond the end, but at most three times as far as the last step.
            factor = min(1.1 * gap / rise + 0.02, 3) if rise > 0 else 3
            start = inside.point + min(factor, min(_LONGEST_STEP, room) / abs(line[index])) * line
        refit = climb(objective, start, index, _REFIT_WITHIN, floor - 1)
        points.append(refit)
        if refit.value > floor:
            before, inside = inside, refit
        else:
            outside = refit
    return Side(points, inside.point, settled=False)
