"""The three kinds of data that can be fitted, in seconds and per second."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from mtcat.arrays import Flags, Floats, Integers
from mtcat.errors import InputError


@dataclass(frozen=True)
class Lifetimes:
    """Ages at catastrophe or, where `censored`, at the end of observation.

    `entry` is the age from which each one could have been seen to end; None means from birth.
    """

    ages: Floats
    censored: Flags
    entry: Floats | None = None

    def __post_init__(self) -> None:
        _require(np.isin(self.censored, (0, 1)), "censored must be true or false")
        _as_arrays(self, ages=float, censored=bool)
        _require(_positive(self.ages), "ages must be finite and above 0")
        if self.entry is not None:
            _as_arrays(self, ages=float, entry=float)
            in_time = self.entry <= self.ages * (1 + 1e-12)  # but for round-off
            _require((self.entry >= 0) & in_time, "entry must be from 0 to ages")
            object.__setattr__(self, "entry", np.minimum(self.entry, self.ages))

    @classmethod
    def cut_at(cls, ages: Floats, max_age: float) -> Self:
        """Lifetimes as seen by an observer who stops at `max_age`."""
        return cls(np.minimum(ages, max_age), ages > max_age)


@dataclass(frozen=True)
class LifeTable:
    """Catastrophes with age in (age_from, age_to]. The last `age_to` may be infinite.

    The bins begin at `entry`, the age from which a catastrophe could have been seen.
    """

    age_from: Floats
    age_to: Floats
    counts: Integers
    entry: float = 0.0

    def __post_init__(self) -> None:
        _as_arrays(self, age_from=float, age_to=float, counts=float)
        _require((self.counts >= 0) & (self.counts % 1 == 0), "counts must be whole numbers from 0")
        _as_arrays(self, counts=np.int64)
        touching = self.age_from == np.append(self.entry, self.age_to[:-1])
        rising = touching & (self.age_to > self.age_from) & (self.age_from >= 0)
        _require(rising, f"bins must rise from {self.entry:g} without gaps")


@dataclass(frozen=True)
class Rates:
    """Catastrophe frequency against growth rate, with standard errors if known.

    Attributes:
        counts: How many values are behind each point, if its error was estimated from them.
        velocity_nm_s: The measured velocities, if `k_g` is only the paper's conversion of them.
        meaning: What the frequency measures, if that is known: steady_hazard or inverse_mean.
    """

    k_g: Floats
    frequency: Floats
    error: Floats | None = None
    counts: Floats | None = None
    velocity_nm_s: Floats | None = None
    meaning: str | None = None

    def __post_init__(self) -> None:
        _as_arrays(self, k_g=float, frequency=float)
        _require(_positive(self.k_g), "k_g must be finite and above 0")
        if self.error is None:
            _require(_positive(self.frequency), "frequency must be above 0, or have an error")
        else:
            _as_arrays(self, k_g=float, error=float)
            _require(_positive(self.error), "error must be finite and above 0")
            usable = _positive(self.frequency) | (self.frequency == 0)
            _require(usable, "frequency must be finite and not negative")
        for name in ("counts", "velocity_nm_s"):
            if getattr(self, name) is not None:
                _as_arrays(self, k_g=float, **{name: float})
                _require(_positive(getattr(self, name)), f"{name} must be finite and above 0")


Measurements = Lifetimes | LifeTable | Rates


def _as_arrays(data: object, **types: Any) -> None:
    for name, kind in types.items():
        object.__setattr__(data, name, np.asarray(getattr(data, name), dtype=kind))
    shapes = {getattr(data, name).shape for name in types}
    if len(shapes) > 1 or len(shapes.pop()) != 1:
        raise InputError(f"{' and '.join(types)} must be lists of one length")


def _positive(values: Floats) -> Flags:
    return (values > 0) & (values < np.inf)


def _require(holds: Flags, message: str) -> None:
    if not holds.all():
        raise InputError(f"{message}; entry {holds.argmin()} is not")
