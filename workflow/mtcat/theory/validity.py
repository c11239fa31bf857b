"""Refuses a closed form outside the range for which the paper derives it."""

from mtcat.errors import InputError
from mtcat.model import checked_rate

# Where the paper writes a ≫ b, mtcat asks for a ≥ MUCH × b.
MUCH = 10


def require(equation: str, holds: bool, condition: str, **rates: float) -> None:
    """Raises InputError unless the rates are valid and the condition holds."""
    for name, value in rates.items():
        checked_rate(name, value)
    if not holds:
        given = ", ".join(f"{name} = {value:g}" for name, value in rates.items())
        raise InputError(f"{equation} needs {condition}; got {given}")
