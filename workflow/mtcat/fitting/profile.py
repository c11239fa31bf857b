"""Profile-likelihood intervals: one rate is held, and the others are fitted again."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri, stdtrit

from mtcat.fitting.objective import Objective
from mtcat.fitting.search import Peak, climb

_MAX_POINTS = 30


@dataclass(frozen=True)
class Side:
    """Half a profile: the points visited, the interval's end, and whether that is a bound."""

    points: list[Peak]
    end: Peak
    open: bool


def critical_drop(objective: Objective) -> float:
    """How far the log-likelihood falls at the ends of a 95% interval."""
    if objective.unknown_scatters < len(objective.conditions):
        return float(chdtri(1, 0.05)) / 2
    # A scatter estimated from few points calls for Student's t.
    count = objective.observations
    freedom = max(count - len(objective.free) - objective.unknown_scatters + 1, 1)
    return count / 2 * math.log1p(float(stdtrit(freedom, 0.975)) ** 2 / freedom)


def walk(objective: Objective, best: Peak, origin: Peak, index: int, direction: int) -> Side:
    """Steps from `origin` until the profile has fallen by the critical drop, then homes in.

    The root of the drop is nearly linear in the logarithm of the rate, so steps are aimed with it.
    """
    goal = math.sqrt(critical_drop(objective))
    bound = (objective.high if direction > 0 else objective.low)[index]

    def depth(peak: Peak) -> float:
        return math.sqrt(max(best.value - peak.value, 0))

    def at(position: float, first: Peak, second: Peak) -> Peak:
        """Starts the other rates on the line through two known points, or at the nearer one."""
        guesses = [np.where(np.arange(len(best.point)) == index, position, second.point)]
        if run := second.point[index] - first.point[index]:
            along = (position - second.point[index]) / run
            guesses.append(second.point + along * (second.point - first.point))
            guesses[1][index] = position
        guesses = [np.clip(guess, objective.low, objective.high) for guess in guesses]
        points.append(climb(objective, max(guesses, key=objective), fixed=index, within=1e-3))
        return points[-1]

    points: list[Peak] = []
    before = inside = outside = origin
    step = min(0.25, 2 / math.sqrt(objective.observations))
    while depth(outside) < goal:
        if (bound - outside.point[index]) * direction < 1e-9:
            return Side(points, outside, open=True)
        before, inside = inside, outside
        position = inside.point[index] + direction * step
        outside = at(
            min(position, bound) if direction > 0 else max(position, bound), before, inside
        )
        gained = max(depth(outside) - depth(inside), 1e-9)
        step = max(min(step * goal / (2.5 * gained), 2.5 * step, 1.5), step / 2)

    while True:
        share = (goal - depth(inside)) / (depth(outside) - depth(inside))
        end = inside.point + share * (outside.point - inside.point)
        close = min(goal - depth(inside), depth(outside) - goal) < 0.02
        if close or len(points) >= _MAX_POINTS:
            return Side(points, Peak(end, best.value - goal**2), open=False)
        width = outside.point[index] - inside.point[index]
        probe = at(inside.point[index] + min(max(share, 0.1), 0.9) * width, outside, inside)
        inside, outside = (probe, outside) if depth(probe) < goal else (inside, probe)
