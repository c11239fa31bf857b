"""Parameters of the model of V. Jemseena and M. Gopalakrishnan (2013).

A microtubule is a bundle of independent protofilaments. Lateral bonds, shrinkage and the rescue
of a whole microtubule are left out. Rates are per second and ages are in seconds.
"""

import math
from dataclasses import dataclass, fields, replace
from numbers import Real
from typing import Any, Self

from mtcat.errors import InputError

DIMER_LENGTH_NM = 8.0
RATES = ("k_g", "r", "k_h", "rescue")
MIN_RATE = 1e-12
MAX_RATE = 1e6
MAX_CAP = 500
MAX_PROTOFILAMENTS = 100
AGE_CEILING = 1e7  # seconds, about 116 days


def checked_rate(name: str, value: object) -> float:
    """`value` as a float, if it is a rate that the numerics can handle."""
    if isinstance(value, bool) or not isinstance(value, Real) or math.isnan(value):
        raise InputError(f"{name} must be a number, not {value!r}")
    rate = float(value)
    if rate != 0 and not MIN_RATE <= rate <= MAX_RATE:
        raise InputError(
            f"{name} must be 0 or between {MIN_RATE:g} and {MAX_RATE:g} per second, not {rate:g}"
        )
    return abs(rate)  # -0.0 and 0.0 are one point


def checked_whole(name: str, value: object, low: int, high: int) -> int:
    """`value` as an int, if it is a whole number from `low` to `high`."""
    if isinstance(value, Real) and not isinstance(value, bool):
        number: Any = value
        if low <= number <= high and number == int(number):
            return int(number)
    raise InputError(f"{name} must be a whole number from {low:,} to {high:,}, not {value!r}")


def _checked_switch_age(value: object) -> float:
    if isinstance(value, Real) and not isinstance(value, bool):
        number: Any = value
        if 0 <= number <= AGE_CEILING:
            return abs(float(number))
    raise InputError(f"switch_age must be between 0 and {AGE_CEILING:g} s, not {value!r}")


@dataclass(frozen=True, kw_only=True)
class Model:
    """One point of parameter space. Values are checked and normalised, so 3 and 3.0 are equal.

    Attributes:
        n_star: The lifetime ends when this many protofilaments are catastrophed at once.
        k_g: Rate at which a capped protofilament gains a GTP dimer.
        r: Rate of spontaneous hydrolysis of each dimer in the cap.
        k_h: Rate at which the cap loses one dimer (vectorial hydrolysis plus detachment).
        rescue: Rate at which an uncapped protofilament gets a new cap (the paper's ν_r′).
        initial_cap: Cap of every protofilament at age 0. With 0 they all start paused.
        rescue_cap: Cap after a rescue.
        protofilaments: Protofilaments in a microtubule.
        adjacent: The protofilaments form a ring, and the `n_star` must be neighbours in a row.
        switch_age: Age from which `k_g_after` and `rescue_after` hold.
        k_g_after: Growth from `switch_age` on. None leaves it at `k_g`.
        rescue_after: Rescue from `switch_age` on. None leaves it at `rescue`.
    """

    n_star: int
    k_g: float
    r: float
    k_h: float
    rescue: float = 0.001
    initial_cap: int = 0
    rescue_cap: int = 1
    protofilaments: int = 13
    adjacent: bool = False
    switch_age: float | None = None
    k_g_after: float | None = None
    rescue_after: float | None = None

    def __post_init__(self) -> None:
        protofilaments = checked_whole("protofilaments", self.protofilaments, 1, MAX_PROTOFILAMENTS)
        normalised = {
            "protofilaments": protofilaments,
            "n_star": checked_whole("n_star", self.n_star, 1, protofilaments),
            "initial_cap": checked_whole("initial_cap", self.initial_cap, 0, MAX_CAP),
            "rescue_cap": checked_whole("rescue_cap", self.rescue_cap, 1, MAX_CAP),
            **{name: checked_rate(name, getattr(self, name)) for name in RATES},
        }
        if self.adjacent not in (True, False):
            raise InputError(f"adjacent must be true or false, not {self.adjacent!r}")
        normalised["adjacent"] = bool(self.adjacent)
        if self.switch_age is not None:
            normalised["switch_age"] = _checked_switch_age(self.switch_age)
        for name in ("k_g_after", "rescue_after"):
            if getattr(self, name) is not None:
                normalised[name] = checked_rate(name, getattr(self, name))
                if self.switch_age is None:
                    raise InputError(
                        f"{name} must come with switch_age, the age in seconds from which it holds"
                    )
        for name, value in normalised.items():
            object.__setattr__(self, name, value)

    def replace(self, **changes: Any) -> Self:
        """A copy with some parameters changed."""
        return replace(self, **changes)

    def as_dict(self) -> dict[str, Any]:
        """The parameters by name. An extension is there only if it is set."""
        return {name: getattr(self, name) for name in (*PARAMETERS, *self._extensions_set())}

    @property
    def is_plain(self) -> bool:
        """Whether this is the paper's own model, with no extension set."""
        return not self._extensions_set()

    def require_plain(self, what: str) -> None:
        """Refuses an extension on behalf of `what`, such as "the solver"."""
        if not self.is_plain:
            names = " and ".join(self._extensions_set())
            raise InputError(
                f"{what} cannot handle a model with {names}. Only simulation can: use "
                f"`mtcat simulate` (mtcat.simulate in Python), or leave out {names}"
            )

    def _extensions_set(self) -> list[str]:
        # Compared with the default, None or False, by identity: an age or a rate of 0 is set.
        return [name for name in EXTENSIONS if getattr(self, name) is not getattr(Model, name)]


EXTENSIONS = ("adjacent", "switch_age", "k_g_after", "rescue_after")
PARAMETERS = tuple(field.name for field in fields(Model) if field.name not in EXTENSIONS)


def k_g_from_velocity(
    nm_per_s: float,
    protofilaments: int = 13,
    *,
    conversion: str = "paper",
    k_h: float | None = None,
) -> float:
    """The growth rate of each protofilament in a microtubule that lengthens at this velocity.

    `paper` gives every protofilament the whole microtubule's rate, v / (8 nm / 13). `net` gives it
    its own, v / 8 nm, plus the k_h that it loses by detachment.
    """
    if conversion == "paper":
        return nm_per_s * protofilaments / DIMER_LENGTH_NM
    if conversion != "net":
        raise InputError(f"conversion must be paper or net, not {conversion!r}")
    if k_h is None:
        raise InputError("the conversion net needs a value for k_h")
    return nm_per_s / DIMER_LENGTH_NM + checked_rate("k_h", k_h)


def velocity_from_k_g(k_g: float, protofilaments: int = 13) -> float:
    """Growth velocity in nm/s, by the paper's conversion."""
    return k_g * DIMER_LENGTH_NM / protofilaments
