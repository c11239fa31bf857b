"""What the solver and the simple laws of lifetimes both return."""

from dataclasses import dataclass

from mtcat.arrays import Floats


@dataclass(frozen=True)
class Curve:
    """Survival, by its logarithm, and hazard at some ages."""

    log_survival: Floats
    hazard: Floats
