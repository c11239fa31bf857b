"""Gillespie's algorithm for one microtubule, written to be read. It keeps every event.

The engines in simulation/ keep only lifetimes, and are far faster. This shares no code with them,
nor with the solver, so each is a check on the others.
"""

import math
from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple, TypeVar, cast

import numba
import numpy as np

from mtcat.arrays import Flags, Floats

Function = TypeVar("Function", bound=Callable[..., Any])


class Event(IntEnum):
    """What happened to a protofilament."""

    START = 0  # its state at age 0
    GAIN = 1  # a dimer joined the cap
    DETACHMENT = 2  # the cap lost one of several dimers, at rate k_h
    HYDROLYSIS = 3  # a dimer below the tip was hydrolysed, which cut the cap short
    PAUSE = 4  # the tip was hydrolysed, with GTP dimers beneath it
    LOSS = 5  # the cap lost its last dimer, so the protofilament is catastrophed
    RESCUE = 6  # a paused or catastrophed protofilament got a new cap


class Ending(IntEnum):
    """Why the history stops."""

    CATASTROPHE = 0
    STALLED = 1  # nothing can happen any more
    MAX_AGE = 2
    MAX_EVENTS = 3


class Rules(NamedTuple):
    """A Model in a form that Numba can read. Without a switch, `switch_age` is infinite."""

    n_star: int
    k_g: float
    r: float
    k_h: float
    rescue: float
    initial_cap: int
    rescue_cap: int
    protofilaments: int
    adjacent: bool
    switch_age: float
    k_g_after: float
    rescue_after: float


def _compiled(function: Function) -> Function:
    """Numba compiles it anew in each process. That takes seconds, and leaves no stale cache."""
    return cast(Function, numba.njit(function))


@_compiled
def draw_events(
    rules: Rules, random: np.random.Generator, max_age: float, max_events: int
) -> tuple[Floats, float, Ending]:
    """A row for each event, the age at which the history stops, and why it stops.

    A row has the age, the protofilament, the Event, and the cap and length in dimers after it.
    """
    size = rules.protofilaments
    caps = np.full(size, rules.initial_cap)
    lengths = np.full(size, rules.initial_cap)
    catastrophed = np.zeros(size, np.bool_)
    rates = np.zeros(size)
    age = 0.0
    first_cap = float(rules.initial_cap)
    rows = [(age, float(i), float(Event.START.value), first_cap, first_cap) for i in range(size)]

    while len(rows) < size + max_events:
        if age < rules.switch_age:
            k_g, rescue, rates_hold_until = rules.k_g, rules.rescue, rules.switch_age
        else:
            k_g, rescue, rates_hold_until = rules.k_g_after, rules.rescue_after, math.inf

        # When does the next event come?
        total = 0.0
        for i in range(size):
            if caps[i] > 0:
                rates[i] = k_g + rules.k_h + rules.r * caps[i]
            else:
                rates[i] = rescue
            total += rates[i]
        if total > 0:
            next_age = age + random.standard_exponential() / total
        elif rates_hold_until < math.inf:
            next_age = math.inf
        else:
            return np.array(rows), age, Ending.STALLED
        if min(next_age, rates_hold_until) > max_age:
            return np.array(rows), max_age, Ending.MAX_AGE
        if next_age > rates_hold_until:
            # A wait has no memory, so it can be drawn afresh under the new rates.
            age = rates_hold_until
            continue
        age = next_age

        # Which protofilament does it happen to? Each has a chance in proportion to its rate.
        draw = random.random() * total
        chosen = 0
        passed = rates[0]
        while passed <= draw:
            chosen += 1
            passed += rates[chosen]

        # What happens to it?
        event, new_cap, added = _next_event(caps[chosen], k_g, rules, random)
        caps[chosen] = new_cap
        lengths[chosen] += added
        catastrophed[chosen] = event == Event.LOSS
        rows.append(
            (age, float(chosen), float(event.value), float(new_cap), float(lengths[chosen]))
        )
        if event == Event.LOSS and _ends_life(catastrophed, rules):
            return np.array(rows), age, Ending.CATASTROPHE
    return np.array(rows), age, Ending.MAX_EVENTS


@_compiled
def _next_event(
    cap: int, k_g: float, rules: Rules, random: np.random.Generator
) -> tuple[Event, int, int]:
    """The event of a protofilament with this cap, its new cap, and the dimers that it gains.

    A step at rate k_h takes a dimer off the length, which reads k_h as detachment.
    """
    if cap == 0:
        return Event.RESCUE, rules.rescue_cap, rules.rescue_cap
    draw = random.random() * (k_g + rules.k_h + rules.r * cap)
    if draw < k_g:
        return Event.GAIN, cap + 1, 1
    if draw < k_g + rules.k_h:
        if cap == 1:
            return Event.LOSS, 0, -1
        return Event.DETACHMENT, cap - 1, -1
    if cap == 1:
        return Event.LOSS, 0, 0
    # Any dimer of the cap is as likely to be hydrolysed, and those above it are the new cap.
    above = int(random.random() * cap)
    if above == 0:
        return Event.PAUSE, 0, 0
    return Event.HYDROLYSIS, above, 0


@_compiled
def _ends_life(catastrophed: Flags, rules: Rules) -> bool:
    if not rules.adjacent:
        count = 0
        for is_catastrophed in catastrophed:
            count += is_catastrophed
        return count >= rules.n_star
    in_a_row = 0
    for step in range(2 * rules.protofilaments):  # twice round the ring, to cross its seam
        if catastrophed[step % rules.protofilaments]:
            in_a_row += 1
        else:
            in_a_row = 0
        if in_a_row >= rules.n_star:
            return True
    return False
