"""Refuses the options of `mtcat fit` that would change nothing."""

from typing import Any

from mtcat.cli.options import numbers
from mtcat.errors import InputError
from mtcat.model import RATES
from mtcat.readers.dataset import Reading
from mtcat.readers.options import VELOCITY_UNITS, flag

Options = dict[str, Any]


def check_unit_of_velocity(options: Options) -> None:
    """--growth-unit speaks of the file's column, so beside a typed velocity it can only mislead."""
    unit = options["growth_unit"]
    for name in ("velocity", "velocity_each"):
        if options[name] is None or unit is None:
            continue
        mend = "leave out one of the two"
        scale = VELOCITY_UNITS.get(unit.replace("µ", "u").replace("μ", "u"))
        if scale:
            given = numbers(str(options[name]), flag(name))
            converted = ",".join(f"{velocity * scale:.6g}" for velocity in given)
            mend = f"leave it out and, if you meant {unit}, give {flag(name)} {converted}"
        raise InputError(
            f"{flag(name)} is always in nm/s, and --growth-unit is only the unit of a column in "
            f"the file, which {flag(name)} replaces: {mend}"
        )


def check_against_the_data(options: Options, readings: list[Reading]) -> None:
    has_points = any(reading.kind == "rates" for reading in readings)
    for name in ("k_g", "k_g_each", "velocity", "velocity_each"):
        if has_points and options[name] is not None:
            raise InputError(f"rate points bring their own growth: leave out {flag(name)}")
    if options["frequency"] and not has_points:
        raise InputError(
            "--frequency has no effect, since it says what rate points measure and the file "
            "holds lifetimes: leave it out"
        )


def check_bounds(bounds: dict[str, list[float]], free: list[str]) -> None:
    for name in bounds:
        if name in RATES and name not in free:
            raise InputError(
                f"--bounds has no effect on {name}, which is not fitted: "
                f"leave it out, or give --free {name}"
            )


def check_replicate(options: Options, separate: list[str]) -> None:
    if options["replicate"] and not separate:
        raise InputError(
            "--replicate has no effect, since it is the unit for testing a separate rate and none "
            "is separate: leave it out, or name a free rate and a factor, as in --separate r:MAP"
        )
