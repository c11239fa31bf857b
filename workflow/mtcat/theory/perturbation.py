"""One protofilament to first order in r (Eqs. 9, 10, 12–14 and the Appendix).

The long-time forms diverge at k_g = k_h. They are accurate while r ≪ |k_g − k_h|³ / k_h².
"""

import math

import numpy as np
from scipy.sparse import block_array
from scipy.sparse.linalg import expm_multiply

from mtcat.model import MAX_CAP, checked_whole
from mtcat.theory.master_equation import tail_sum_matrix
from mtcat.theory.validity import require

_MAX_CAP_STEPS = 10_000


def frequency_at(
    time: float, *, k_g: float, r: float, k_h: float, rescue: float, initial_cap: int = 3
) -> float:
    """Eq. 9: ν_c′(t), from a numerical solution of Eqs. 4 and 5."""
    holds = 0 <= time * (k_g + k_h + rescue) <= _MAX_CAP_STEPS and time >= 0
    condition = f"a time from 0 to {_MAX_CAP_STEPS:,} / (k_g + k_h + rescue)"
    require("Eq. 9", holds, condition, k_g=k_g, r=r, k_h=k_h, rescue=rescue)
    size = checked_whole("initial_cap", initial_cap, 1, MAX_CAP) + 20 + math.ceil(2 * k_g * time)
    walk = tail_sum_matrix(k_g, 0, k_h, rescue, 1, size)
    hydrolysis = tail_sum_matrix(0, 1, 0, 0, 1, size)
    start = (np.arange(2 * size + 2) <= initial_cap).astype(np.float64)
    orders = block_array([[walk, None], [hydrolysis, walk]], format="csc")
    zeroth, first = expm_multiply(orders * time, start).reshape(2, -1)
    capped, tip = zeroth[1], zeroth[1] - zeroth[2]
    uncapped_first, tip_first = -first[1], first[1] - first[2]
    correction = tip + k_h * tip * uncapped_first / capped + k_h * tip_first
    return float((k_h * tip + r * correction) / capped)


def fast_growth(*, k_g: float, r: float, k_h: float) -> float:
    """Eq. 10: long-time ν_c′ with rescue, for k_g > k_h > 0."""
    require("Eq. 10", k_g > k_h > 0, "k_g > k_h > 0", k_g=k_g, r=r, k_h=k_h)
    return r * k_h * (2 * k_g - k_h) / (k_g - k_h) ** 2


def slow_growth(*, k_g: float, r: float, k_h: float, rescue: float) -> float:
    """Eq. 12: long-time ν_c′ with rescue, for k_g < k_h. Rescue cancels, leaving Eq. 13."""
    holds = k_g < k_h and rescue > 0
    require("Eq. 12", holds, "k_g < k_h and rescue > 0", k_g=k_g, r=r, k_h=k_h, rescue=rescue)
    drift = k_h - k_g
    total = drift + rescue
    bracket = (
        k_g / drift - k_g / total + (k_g / drift) ** 2 + k_g * (rescue - k_g) / (total * drift)
    )
    return drift + r * (drift / k_h + total / rescue * bracket)


def slow_growth_rare_rescue(*, k_g: float, r: float, k_h: float) -> float:
    """Eq. 13: the limit of Eq. 12 as rescue → 0."""
    require("Eq. 13", k_g < k_h, "k_g < k_h", k_g=k_g, r=r, k_h=k_h)
    cubic = k_h**3 - k_g**3 - k_g * k_h**2 + 2 * k_h * k_g**2
    return k_h - k_g + r * cubic / (k_h * (k_h - k_g) ** 2)


def fast_growth_no_rescue(*, k_g: float, r: float, k_h: float) -> float:
    """Eq. 14: long-time ν_c′ without rescue, for k_g > k_h > 0."""
    require("Eq. 14", k_g > k_h > 0, "k_g > k_h > 0", k_g=k_g, r=r, k_h=k_h)
    return r * k_h / (k_g - k_h)


def uncapped_transform(
    s: float, *, k_g: float, k_h: float, rescue: float, initial_cap: int = 3
) -> tuple[float, float]:
    """The Appendix's Laplace transforms of P_0: its term without r, and the coefficient of r."""
    holds = s > 0 and k_g > 0 and k_h > 0
    require("The Appendix", holds, "s, k_g and k_h above 0", s=s, k_g=k_g, k_h=k_h, rescue=rescue)
    n = checked_whole("initial_cap", initial_cap, 1, MAX_CAP)
    root = math.sqrt((k_g - k_h) ** 2 + s * (s + 2 * k_g + 2 * k_h))
    z2 = (s + k_g + k_h + root) / (2 * k_g)
    z1 = k_h / (k_g * z2)
    gap, below, excess = z2 - z1, 1 - z1, rescue - k_g
    edge = k_h + excess * z1

    zeroth = z1 ** (n + 1) / (edge * below)
    terms = [
        (1 - z1**n) / (gap * below**2),
        -n * z1**n / (gap * below),
        z1 ** (n + 1) * (k_h + excess * z2) / (edge * below * gap**2),
        1 / (gap * (z2 - 1) * below),
        -(z1 ** (n + 1) + z1 ** (n + 2)) / (gap**2 * below),
        -(n + 1) * z1 ** (n + 1) / gap**2,
        -n * (n + 1) * z1**n / (2 * gap),
        excess * z1 ** (n + 2) / (gap**2 * edge),
        -excess * z1 ** (n + 2) / (gap * below * edge),
    ]
    return zeroth, math.fsum(terms) / (k_g * (excess + z2 * k_g) * below)
