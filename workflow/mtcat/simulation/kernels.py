"""The two engines' inner loops.

Each microtubule has its own random stream, set by the point's key and the microtubule's index, so
no result depends on chunks or threads. A lifetime past `max_age` is written as infinity.
"""

import math

import numpy as np
from numpy.typing import NDArray

from mtcat.arrays import Floats
from mtcat.simulation.jit import compiled

PAUSED, CATASTROPHED = 0, -1
# A guide entry for each value of a float's exponent and leading 7 mantissa bits.
GUIDE_SHIFT = 45
_GAMMA = np.uint64(0x9E3779B97F4A7C15)

Inverse = tuple[Floats, Floats, Floats, NDArray[np.int32], int]


@compiled
def _mix(state: np.uint64) -> np.uint64:
    """The output function of SplitMix64 (Steele, Lea and Flood, 2014)."""
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@compiled
def _stream(key: np.uint64, index: int) -> np.uint64:
    return _mix(key + np.uint64(index) * _GAMMA)


@compiled
def _uniform(state: np.uint64) -> tuple[np.uint64, float]:
    """The next state, and a number strictly between 0 and 1."""
    state += _GAMMA
    return state, (float(np.int64(_mix(state) >> np.uint64(12))) + 0.5) * 2.0**-52


@compiled
def _exponential(state: np.uint64) -> tuple[np.uint64, float]:
    state, uniform = _uniform(state)
    return state, -math.log(uniform)


@compiled
def draw_exponentials(key: np.uint64, count: int) -> float:
    """The sum of `count` draws: the floor against which the benchmark measures `fast`."""
    total = 0.0
    for _ in range(count):
        key, draw = _exponential(key)
        total += draw
    return total


@compiled
def direct(
    out: Floats,
    key: np.uint64,
    first: int,
    sizes: tuple[int, int, int, int],
    rates: tuple[float, float, float, float],
    max_age: float,
    inspection_step: float,
    escape_cap: float,
) -> int:
    """Gillespie's algorithm, event by event. Returns the number of events.

    With an inspection step, a catastrophe counts only if it still holds at a multiple of the step.
    A cap of `escape_cap` is taken never to be lost.
    """
    protofilaments, n_star, initial_cap, rescue_cap = sizes
    k_g, r, k_h, rescue = rates
    caps = np.empty(protofilaments, np.int64)
    activity = np.empty(protofilaments)
    events = 0
    for index in range(len(out)):
        state = _stream(key, first + index)
        caps[:] = initial_cap
        activity[:] = k_g + k_h + r * initial_cap if initial_cap > 0 else rescue
        age, catastrophed, escaped = 0.0, 0, 0
        out[index] = np.inf
        while protofilaments - escaped >= n_star:
            total = 0.0
            for filament in range(protofilaments):
                total += activity[filament]
            state, wait = _exponential(state)
            next_age = age + wait / total if total > 0 else np.inf
            if catastrophed >= n_star:
                seen = np.ceil(age / inspection_step) * inspection_step if inspection_step else age
                if seen <= min(next_age, max_age):
                    out[index] = seen
                    break
            if next_age > max_age:
                break
            age = next_age
            events += 1

            state, choice = _uniform(state)
            choice *= total
            filament = 0
            while choice >= activity[filament] and filament < protofilaments - 1:
                choice -= activity[filament]
                filament += 1
            if choice >= activity[filament]:  # rounding ran past the last event
                continue

            cap = caps[filament]
            if cap <= PAUSED:
                catastrophed -= cap == CATASTROPHED
                cap = rescue_cap
            elif choice < k_g:
                cap += 1
            elif cap == 1:
                catastrophed += 1
                cap = CATASTROPHED
            elif choice < k_g + k_h:
                cap -= 1
            else:  # hydrolysis leaves 0 … cap−1 dimers, and 0 is a pause
                cap = min(int((choice - k_g - k_h) / r), cap - 1)
            caps[filament] = cap
            activity[filament] = k_g + k_h + r * cap if cap > 0 else rescue
            if cap >= escape_cap:
                activity[filament] = 0.0
                escaped += 1
    return events


@compiled
def _age_at(table: Inverse, level: float) -> float:
    """The age at which the cumulative hazard reaches `level`; infinite past the table's end."""
    cumulative, ages, slopes, guide, offset = table
    if level >= cumulative[-1]:
        return np.inf
    cell = (np.float64(level).view(np.int64) >> GUIDE_SHIFT) - offset
    node = guide[max(cell, 0)]
    while cumulative[node + 1] <= level:
        node += 1
    return float(ages[node] + (level - cumulative[node]) * slopes[node])


@compiled
def fast(
    out: Floats,
    key: np.uint64,
    first: int,
    protofilaments: int,
    n_star: int,
    rescue: float,
    from_start: Inverse,
    from_rescue: Inverse,
    max_age: float,
) -> int:
    """Renewal sampling, from catastrophe to rescue to catastrophe. Returns the number of draws.

    First catastrophes are drawn in order of age, as order statistics, so those that would come
    after the microtubule's end cost nothing.
    """
    due = np.empty(protofilaments)  # next catastrophes of rescued protofilaments, latest first
    draws = 0
    for index in range(len(out)):
        state, level = _exponential(_stream(key, first + index))
        draws += 1
        untouched, waiting, catastrophed = protofilaments, 0, 0
        level /= untouched
        next_first, next_rescue = _age_at(from_start, level), np.inf
        out[index] = np.inf
        while True:
            next_repeat = due[waiting - 1] if waiting else np.inf
            age = min(next_first, next_repeat, next_rescue)
            if age > max_age:
                break
            if age == next_rescue:
                catastrophed -= 1
                state, draw = _exponential(state)
                draws += 1
                repeat, place = age + _age_at(from_rescue, draw), waiting
                while place > 0 and due[place - 1] < repeat:
                    due[place] = due[place - 1]
                    place -= 1
                due[place] = repeat
                waiting += 1
            else:
                catastrophed += 1
                if catastrophed == n_star:
                    out[index] = age
                    break
                if age == next_repeat:
                    waiting -= 1
                else:
                    untouched -= 1
                    next_first = np.inf
                    if untouched:
                        state, draw = _exponential(state)
                        draws += 1
                        level += draw / untouched
                        next_first = _age_at(from_start, level)
            next_rescue = np.inf
            if catastrophed and rescue > 0:
                state, draw = _exponential(state)
                draws += 1
                next_rescue = age + draw / (catastrophed * rescue)
    return draws
