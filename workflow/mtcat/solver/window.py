"""The hazard's average over a window of ages, weighted by survival."""

import math

import numpy as np

from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.model import Model
from mtcat.solver.long_time import Estimate, logarithmic_step, mean_lifetime
from mtcat.solver.reduced_model import Protofilament
from mtcat.solver.refinement import MAX_AGE, TOLERANCE, curve_quantity


def mean_hazard(
    model: Model, age_from: float, age_to: float, tolerance: float = TOLERANCE
) -> Estimate:
    """Expected catastrophes over expected time at risk."""
    if not 0 <= age_from < min(age_to, MAX_AGE):
        return Estimate(math.nan, math.inf, False)
    if age_to > MAX_AGE:
        left = mean_lifetime(model, tolerance, age=age_from)
        return Estimate(1 / left.value, left.error, left.converged)

    # The trapezoid rule in the logit of the share of the window, whose nodes crowd at both ends.
    protofilament, width = Protofilament(model, age_to), age_to - age_from
    step = logarithmic_step(model)
    youngest = 1e-8 * min(protofilament.age_at(0.9) / width, 1)
    odds = np.exp(np.arange(math.log(youngest), math.log(1e8), step))
    ages = np.concatenate([[age_from], age_from + width * odds / (1 + odds), [age_to]])
    weights = np.pad(step * width * odds / (1 + odds) ** 2, 1)

    def average(curve: Curve) -> Floats:
        survival = np.exp(curve.log_survival - curve.log_survival[0])
        lost = 1 - survival[-1]
        if lost < 1e-2:  # the difference would lose digits
            lost = weights @ (survival * curve.hazard)
        return np.array([lost / (weights @ survival)])

    (value,), (error,) = curve_quantity(protofilament, ages, average, lambda v: tolerance * v)
    relative = float(error / value) if value > 0 else (math.inf if error > 0 else 0.0)
    return Estimate(float(value), relative, relative <= tolerance)
