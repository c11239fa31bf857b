"""The time between a film's frames, from lifetimes that are all multiples of it."""

import math

import numpy as np

from mtcat.arrays import Floats
from mtcat.readers.film import in_whole_frames

_MOST_TICKS = 200  # in twice the median lifetime; a finer clock could not matter
_SAMPLE = 1000


def clock_step(ages: Floats, min_age: float) -> float | None:
    """None unless the lifetimes show a clock, and it matters to --min-age."""
    ages = ages[(ages > 0.99 * min_age) & (ages < 1e9)]
    if len(ages) < 20:
        return None
    span = 2 * float(np.median(ages))
    young = ages[ages <= span]
    young = young[:: len(young) // _SAMPLE + 1]

    # The cosine is near 1 for every lifetime only if the step is the clock's, or a part of it.
    steps = span / np.arange(5, _MOST_TICKS, 1 / 16)
    agreement = np.cos(2 * np.pi * young / steps[:, None]).mean(axis=1)
    if agreement.max() < 0.8:
        return None
    ticks = np.round(young / steps[np.argmax(agreement >= 0.8)])
    step = _with_fewest_digits(float(ticks @ young / (ticks @ ticks)))

    # Half a frame moves an estimate by about this many of its standard errors.
    effect = (ages < min_age + 0.9 * step).sum() / math.sqrt(len(ages))
    is_shown = len(np.unique(np.round(ages / step))) >= 5 and in_whole_frames(ages, step)
    return step if is_shown and effect > 0.25 else None


def _with_fewest_digits(step: float) -> float:
    rounded = (float(f"{step:.{digits}g}") for digits in range(1, 6))
    return next(value for value in rounded if abs(value / step - 1) < 3e-4)
