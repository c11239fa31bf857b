"""The three kinds of data that can be fitted, in seconds and per second."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from mtcat.arrays import Flags, Floats, Integers


@dataclass(frozen=True)
class Lifetimes:
    """Ages at catastrophe or, where `censored`, at the end of observation."""

    ages: Floats
    censored: Flags

    @classmethod
    def cut_at(cls, ages: Floats, max_age: float) -> Self:
        """Lifetimes as seen by an observer who stops at `max_age`."""
        return cls(np.minimum(ages, max_age), ages > max_age)


@dataclass(frozen=True)
class LifeTable:
    """Catastrophes with age in (age_from, age_to]. The last `age_to` may be infinite."""

    age_from: Floats
    age_to: Floats
    counts: Integers


@dataclass(frozen=True)
class Rates:
    """Catastrophe frequency against growth rate, with standard errors if known."""

    k_g: Floats
    frequency: Floats
    error: Floats | None = None


Measurements = Lifetimes | LifeTable | Rates
