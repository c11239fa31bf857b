"""The simple laws of lifetimes against which the model is compared.

To add one, write its curve and give it a row of LAWS. Its fits, intervals, plots and help follow.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaincc, gammaln, log_ndtr

from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.errors import InputError


@dataclass(frozen=True)
class Law:
    """A law has a `rate`, per second, which sets its time scale. It may also have a `shape`.

    Attributes:
        curve: Survival and hazard from the ages, and from the parameters by name.
        counts_steps: Whether the curve also takes a whole number `n` of its `protofilaments`.
    """

    meaning: str
    curve: Callable[..., Curve]
    parameters: tuple[str, ...]
    counts_steps: bool = False


def gamma_curve(ages: Floats, rate: float, shape: float = 1.0) -> Curve:
    scaled = rate * ages
    log_density = np.log(rate) + (shape - 1) * np.log(scaled) - scaled - gammaln(shape)
    survival = gammaincc(shape, scaled)
    # Where survival underflows, the hazard has all but reached the rate.
    far = log_density - np.log(rate)
    log_survival = np.where(survival > 1e-300, np.log(np.maximum(survival, 1e-300)), far)
    return Curve(log_survival, np.exp(log_density - log_survival))


def damage_curve(ages: Floats, rate: float, n: int, protofilaments: int = 13) -> Curve:
    """S(t) = P[Binomial(protofilaments, 1 − exp(−rate · t)) < n]."""
    intact, damaged = np.exp(-rate * ages), -np.expm1(-rate * ages)
    # Every term has the factor intact^fewest, which is kept apart so that it cannot underflow.
    fewest = protofilaments - n + 1
    terms = [math.comb(protofilaments, c) * damaged**c * intact ** (n - 1 - c) for c in range(n)]
    alive = np.sum(terms, axis=0)
    return Curve(np.log(alive) - fewest * rate * ages, fewest * rate * terms[-1] / alive)


def lognormal_curve(ages: Floats, rate: float, shape: float) -> Curve:
    """The median is 1 / rate, and `shape` is the standard deviation of the lifetime's logarithm."""
    z = np.log(rate * ages) / shape
    log_density = -(z**2) / 2 - np.log(math.sqrt(2 * math.pi) * shape * ages)
    log_survival = log_ndtr(-z)
    return Curve(log_survival, np.exp(np.minimum(log_density - log_survival, 700)))


LAWS = {
    "exponential": Law("Catastrophe is equally likely at every age.", gamma_curve, ("rate",)),
    "gamma": Law(
        "Catastrophe needs several steps in a row. The shape is about their number.",
        gamma_curve,
        ("rate", "shape"),
    ),
    "damage": Law(
        "Each protofilament is damaged for good at one rate, and the n-th damage is the "
        "catastrophe.",
        damage_curve,
        ("rate",),
        counts_steps=True,
    ),
    "lognormal": Law(
        "The lifetime's logarithm is normal, with the shape as its SD. The rate is 1 / median.",
        lognormal_curve,
        ("rate", "shape"),
    ),
}


def law_named(name: str) -> Law:
    if name not in LAWS:
        raise InputError(f"the laws are {', '.join(LAWS)}, not {name!r}")
    return LAWS[name]
