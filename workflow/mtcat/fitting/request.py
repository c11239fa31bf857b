"""What is asked of a fit, and the checks on that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.factors import Levels, each_group_a_level, levels_of
from mtcat.measurements import LifeTable, Lifetimes, Measurements, Rates
from mtcat.model import EXTENSIONS, MAX_RATE, MIN_RATE, PARAMETERS, RATES, Model
from mtcat.readers.dataset import Reading
from mtcat.velocity import CONVERSIONS, growing_at

FREQUENCIES = ("steady_hazard", "inverse_mean")
BOUNDS = {"r": (1e-5, 1.0), "k_h": (0.01, 100.0), "rescue": (1e-5, 1.0), "k_g": (0.1, 1000.0)}
# Where a free rate starts if it is given no value: the paper's, roughly.
STARTS = {"r": 0.007, "k_h": 4.0, "k_g": 25.0}


@dataclass(frozen=True)
class Condition:
    """Measurements, and the model to hold against them. Rate points bring their own growth.

    Attributes:
        velocity_nm_s: The growth velocity of these lifetimes. It replaces the model's k_g.
        conversion: How a velocity becomes k_g. Under net, k_g follows k_h if that is fitted.
        factors: This group's level of each factor, such as {"MAP": "100"}.
        replicates: The replicate of each lifetime. Effects are then tested against their scatter.
    """

    data: Measurements
    model: Model
    name: str = "data"
    velocity_nm_s: float | None = None
    conversion: str = "paper"
    factors: Mapping[str, str] = field(default_factory=dict)
    replicates: Sequence[str] | None = None

    @classmethod
    def from_reading(
        cls,
        reading: Reading,
        model: Model,
        velocity_nm_s: float | None = None,
        conversion: str = "paper",
    ) -> "Condition":
        """With the reading's name, factors and replicates and, unless one is given, its growth."""
        growth = growth_of({"velocity_nm_s": velocity_nm_s}, reading)
        model = model.replace(k_g=growth.get("k_g", model.k_g))
        return condition_with(reading, model, growth.get("velocity_nm_s"), conversion)

    def __post_init__(self) -> None:
        if self.conversion not in CONVERSIONS:
            raise InputError(f"conversion must be paper or net, not {self.conversion!r}")
        velocity: object = self.velocity_nm_s
        if velocity is not None and not (isinstance(velocity, Real) and float(velocity) >= 0):
            raise InputError(f"a velocity must be a number from 0, in nm/s, not {velocity!r}")
        object.__setattr__(self, "model", self.with_growth(self.model))

    @property
    def conversion_used(self) -> str | None:
        """None if growth was given as k_g."""
        source = self.data if isinstance(self.data, Rates) else self
        return None if source.velocity_nm_s is None else self.conversion

    def with_growth(self, model: Model) -> Model:
        """`model` with the k_g of this condition's velocity, if it has one."""
        if self.velocity_nm_s is None:
            return model
        return growing_at(model, self.velocity_nm_s, self.conversion)

    def growth_rates(self, model: Model) -> Floats:
        """The k_g of each rate point, at this model's k_h."""
        assert isinstance(self.data, Rates)
        velocities = self.data.velocity_nm_s
        if velocities is None or self.conversion == "paper":
            return self.data.k_g
        return np.array([growing_at(model, velocity, "net").k_g for velocity in velocities])


def growth_of(entry: Mapping[str, Any], reading: Reading) -> dict[str, float]:
    """The velocity_nm_s or else the k_g of lifetimes: the user's, or else the file's."""
    if not isinstance(reading.data, Rates):
        for source in (entry, reading.account()):
            for key in ("velocity_nm_s", "k_g"):
                if source.get(key) is not None:
                    return {key: source[key]}
    return {}


def condition_of(entry: Mapping[str, Any], reading: Reading, free: Sequence[str]) -> Condition:
    """From the options of `mtcat fit`, or the keys of a dataset."""
    growth = growth_of(entry, reading)
    given = {key: entry[key] for key in (*PARAMETERS, *EXTENSIONS) if entry.get(key) is not None}
    for name in ("r", "k_h"):
        if name not in given and name not in free:
            option = name.replace("_", "-")
            raise InputError(f"needs a value for {name} (--{option}), or to have it in free")
    if not (growth or "k_g" in free or isinstance(reading.data, Rates)):
        raise InputError(
            "needs a value for k_g or velocity_nm_s (--k-g or --velocity), or to have k_g in free"
        )
    given = {**STARTS, **given, "k_g": growth.get("k_g", STARTS["k_g"])}
    velocity, conversion = growth.get("velocity_nm_s"), entry.get("conversion", "paper")
    return condition_with(reading, Model(**given), velocity, conversion)


def condition_with(
    reading: Reading, model: Model, velocity_nm_s: float | None, conversion: str
) -> Condition:
    """The growth is just as given here, whatever the file has."""
    return Condition(
        reading.data,
        model,
        reading.name,
        velocity_nm_s,
        conversion,
        reading.factors,
        reading.replicates,
    )


def rate_and_factor(text: str) -> tuple[str, str]:
    """From an entry of `separate`, such as "r:MAP". Without a factor, each group has its own."""
    rate, _, factor = text.partition(":")
    return rate.strip().replace("-", "_"), factor.strip()


def separate_levels(conditions: Sequence[Condition], separate: Sequence[str]) -> dict[str, Levels]:
    """For each separate rate, the levels that have their own value."""
    levels = {}
    for rate, factor in map(rate_and_factor, separate):
        if factor and (factor != "group" or all(factor in c.factors for c in conditions)):
            levels[rate] = levels_of(factor, [condition.factors for condition in conditions])
        else:
            levels[rate] = each_group_a_level(group_names(conditions))
    return levels


def frequency_of(conditions: Sequence[Condition], given: str | None) -> str | None:
    """What the rate points measure: as given, or else as their files show. None if neither says."""
    shown = {c.data.meaning for c in conditions if isinstance(c.data, Rates) and c.data.meaning}
    if given is None and len(shown) > 1:
        raise InputError("these groups measure different frequencies: fit them one at a time")
    return given or next(iter(shown), None)


def group_names(conditions: Sequence[Condition]) -> tuple[str, ...]:
    """The conditions' names, numbered if two are the same."""
    names = [condition.name for condition in conditions]
    if len(set(names)) == len(names):
        return tuple(names)
    return tuple(f"{name} {number}" for number, name in enumerate(names, 1))


def estimate_name(rate: str, group: str) -> str:
    """The key of one group's own estimate of a separate rate, such as "r[control]"."""
    return f"{rate}[{group}]"


def bounds_of(name: str, start: float, given: Sequence[float] | None) -> tuple[float, float]:
    """The given bounds, or the default ones widened to hold a start that lies outside them."""
    if given is None:
        low, high = BOUNDS[name]
        low = max(start / 10, MIN_RATE) if 0 < start < low else low
        return low, min(10 * start, MAX_RATE) if start > high else high
    if len(given) != 2 or not MIN_RATE <= given[0] < given[1] <= MAX_RATE:
        raise InputError(
            f"bounds of {name} must be two rising rates from {MIN_RATE:g} to {MAX_RATE:g}, "
            f"not {list(given)}"
        )
    return given[0], given[1]


def check_request(
    conditions: Sequence[Condition],
    free: Sequence[str],
    bounds: Mapping[str, Sequence[float]],
    frequency: str | None,
    separate: Sequence[str] = (),
) -> None:
    """Raises InputError for a fit that makes no sense."""
    if not conditions:
        raise InputError("a fit needs at least one condition")
    _check_rates(conditions, free, separate)
    _check_conversion(conditions, free)
    for name, given in bounds.items():
        if name not in RATES:
            raise InputError(f"bounds are for {', '.join(RATES)}, not {name!r}")
        bounds_of(name, 0, given)
    if frequency not in (None, *FREQUENCIES):
        raise InputError(f"frequency must be steady_hazard or inverse_mean, not {frequency!r}")
    if "k_g" in free and len({c.model.k_g for c in conditions}) > 1 and not conditions[0].model.k_g:
        raise InputError("with k_g free, the first condition's k_g must be above 0")
    for condition in conditions:
        _check_data(condition, free)


def _check_rates(
    conditions: Sequence[Condition], free: Sequence[str], separate: Sequence[str]
) -> None:
    separate_rates = [rate_and_factor(text)[0] for text in separate]
    for what, names in (("free", list(free)), ("separate", separate_rates)):
        if len(set(names)) < len(names) or set(names) - set(RATES):
            raise InputError(f"{what} takes each of {', '.join(RATES)} at most once, not {names}")
    if held := set(separate_rates) - set(free):
        raise InputError(f"only a free rate can be separate: add {min(held)} to the free rates")
    separate_levels(conditions, separate)
    if separate and len(conditions) < 2:
        raise InputError(
            "separate rates need a joint fit: select two or more groups, or leave separate out"
        )
    if len({condition.replicates is None for condition in conditions}) > 1:
        raise InputError("only some of the groups have replicates: give them for all, or for none")


def _check_data(condition: Condition, free: Sequence[str]) -> None:
    condition.model.require_plain("a fit")
    data = condition.data
    if isinstance(data, Rates):
        if len(data.k_g) == 0:
            raise InputError(f"{condition.name} has no rate points")
        if "k_g" in free:
            raise InputError("k_g cannot be free for rate points, which bring their own")
        if data.error is None and len(data.k_g) <= len(free):
            raise InputError(
                f"{condition.name}: {len(data.k_g)} points without error bars cannot fix "
                f"{len(free)} rates and their own scatter: free fewer, or add error bars"
            )
    elif (isinstance(data, Lifetimes) and data.censored.all()) or (
        isinstance(data, LifeTable) and not data.counts[np.isfinite(data.age_to)].any()
    ):
        raise InputError(
            f"{condition.name} has no catastrophe to fit: check the column and the censoring"
        )
    elif isinstance(data, Lifetimes) and np.all(data.ages == data.entry):
        raise InputError(
            f"{condition.name}: every lifetime ends at the age from which it could be seen, "
            "so no time was observed: lower the minimum age, or check the entry ages"
        )


def _check_conversion(conditions: Sequence[Condition], free: Sequence[str]) -> None:
    if any(condition.conversion_used == "net" for condition in conditions):
        if "k_g" in free:
            raise InputError(
                "under the conversion net, k_g follows from the velocity and k_h: "
                "take k_g out of free, or leave the conversion out"
            )
    elif any(condition.conversion == "net" for condition in conditions):
        raise InputError(
            "the conversion net needs growth as a velocity, not as k_g: give --velocity "
            "(velocity_nm_s) or a file with velocities, or leave the conversion out"
        )
