"""The two engines' inner loops.

Each microtubule has its own random stream, set by the point's key and the microtubule's index, so
no result depends on chunks or threads. A lifetime past `max_age` is written as infinity.
Arrays arrive as bare pointers, with the signatures in abi.py, and native.py compiles the functions.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from mtcat.arrays import Floats, Integers
from mtcat.simulation.abi import FIRST_CELL, GUIDE_SHIFT

PAUSED, CATASTROPHED = 0, -1
_GAMMA = np.uint64(0x9E3779B97F4A7C15)

Function = TypeVar("Function", bound=Callable[..., Any])


def _inlined(function: Function) -> Function:
    return cast(Function, numba.njit(function, inline="always"))


@_inlined
def _mix(state: np.uint64) -> np.uint64:
    """The output function of SplitMix64 (Steele, Lea and Flood, 2014)."""
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@_inlined
def _stream(key: np.uint64, index: int) -> np.uint64:
    return _mix(key + np.uint64(index) * _GAMMA)


@_inlined
def _uniform(state: np.uint64) -> tuple[np.uint64, float]:
    """The next state, and a number strictly between 0 and 1."""
    state += _GAMMA
    return state, (float(np.int64(_mix(state) >> np.uint64(12))) + 0.5) * 2.0**-52


@_inlined
def _exponential(state: np.uint64) -> tuple[np.uint64, float]:
    state, uniform = _uniform(state)
    return state, -math.log(uniform)


def draw_exponentials(key: np.uint64, count: int) -> float:
    """The sum of `count` draws: the floor against which the benchmark measures `fast`."""
    total = 0.0
    for _ in range(count):
        key, draw = _exponential(key)
        total += draw
    return total


def direct(
    out: Floats,
    count: int,
    first: int,
    key: np.uint64,
    caps: Integers,
    activity: Floats,
    protofilaments: int,
    n_star: int,
    initial_cap: int,
    rescue_cap: int,
    k_g: float,
    r: float,
    k_h: float,
    rescue: float,
    max_age: float,
    inspection_step: float,
    escape_cap: float,
) -> int:
    """Gillespie's algorithm, event by event. Returns the number of events.

    With an inspection step, a catastrophe counts only if it still holds at a multiple of the step.
    A cap of `escape_cap` is taken never to be lost. `caps` and `activity` are working space:
    each protofilament's cap, and the total rate of its events.
    """
    events = 0
    for index in range(count):
        state = _stream(key, first + index)
        for filament in range(protofilaments):
            caps[filament] = initial_cap
            activity[filament] = k_g + k_h + r * initial_cap if initial_cap > 0 else rescue
        age, catastrophed, escaped = 0.0, 0, 0
        capped, dimers = protofilaments * (initial_cap > 0), protofilaments * initial_cap
        out[index] = np.inf
        while protofilaments - escaped >= n_star:
            uncapped = protofilaments - capped - escaped
            total = capped * (k_g + k_h) + dimers * r + uncapped * rescue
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
                # Protofilaments are alike, and the search above is short if the busy ones lead.
                for place in range(filament, 0, -1):
                    caps[place], activity[place] = caps[place - 1], activity[place - 1]
                filament, caps[0], cap = 0, cap, rescue_cap
            elif choice < k_g:
                cap += 1
            elif cap == 1:
                catastrophed += 1
                cap = CATASTROPHED
            elif choice < k_g + k_h:
                cap -= 1
            else:  # hydrolysis leaves 0 … cap−1 dimers, and 0 is a pause
                cap = min(int((choice - k_g - k_h) / r), cap - 1)
            capped += (cap > 0) - (caps[filament] > 0)
            dimers += max(cap, 0) - max(caps[filament], 0)
            caps[filament] = cap
            activity[filament] = k_g + k_h + r * cap if cap > 0 else rescue
            if cap >= escape_cap:
                activity[filament] = 0.0
                capped, dimers, escaped = capped - 1, dimers - cap, escaped + 1
    return events


@_inlined
def _age_at(nodes: Floats, guide: Integers, level: float) -> float:
    """The age at which the cumulative hazard reaches `level`; see InverseTable."""
    cell = int(np.float64(level).view(np.int64) >> GUIDE_SHIFT) - FIRST_CELL
    node = 3 * guide[max(cell, 0)]
    while nodes[node + 3] <= level:
        node += 3
    return float(nodes[node + 1] + (level - nodes[node]) * nodes[node + 2])


def fast(
    out: Floats,
    count: int,
    first: int,
    key: np.uint64,
    due: Floats,
    protofilaments: int,
    n_star: int,
    rescue: float,
    max_age: float,
    start_nodes: Floats,
    start_guide: Integers,
    rescue_nodes: Floats,
    rescue_guide: Integers,
) -> int:
    """Renewal sampling, from catastrophe to rescue to catastrophe. Returns the number of draws.

    First catastrophes are drawn in order of age, as order statistics, so those that would come
    after the microtubule's end cost nothing. `due` is working space: the next catastrophes of
    rescued protofilaments, latest first.
    """
    draws = 0
    for index in range(count):
        state, level = _exponential(_stream(key, first + index))
        draws += 1
        untouched, waiting, catastrophed = protofilaments, 0, 0
        level /= untouched
        next_first, next_rescue = _age_at(start_nodes, start_guide, level), np.inf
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
                repeat, place = age + _age_at(rescue_nodes, rescue_guide, draw), waiting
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
                        next_first = _age_at(start_nodes, start_guide, level)
            next_rescue = np.inf
            if catastrophed and rescue > 0:
                state, draw = _exponential(state)
                draws += 1
                next_rescue = age + draw / (catastrophed * rescue)
    return draws
