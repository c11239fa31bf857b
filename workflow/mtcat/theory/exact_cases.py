"""One protofilament, solved exactly when k_g = 0 (Eqs. 15–20) or k_h = 0 (Eqs. 21–24)."""

import math

from mtcat.theory.validity import require


def no_growth_probabilities(
    time: float, *, r: float, k_h: float, as_printed: bool = False
) -> tuple[float, float]:
    """Eqs. 16 and 15: P_0(t) and P_1(t) with k_g = 0, no rescue and an initial cap of 3.

    The paper misprints the last coefficient of Eq. 16, which is k_h²/(2r²). `as_printed` gives its
    version, in which P_0 starts negative.
    """
    holds = r > 1e-5 * k_h and time >= 0  # below that, the terms cancel to rounding error
    require("Eq. 15 or 16", holds, "r > k_h / 100,000 and time ≥ 0", r=r, k_h=k_h)
    ratio = k_h / r
    first, second, third = (math.exp(-(k_h + n * r) * time) for n in (1, 2, 3))
    lead, trail = 1 + ratio + ratio**2 / 2, ratio * (ratio + 2) / 2
    tip = lead * first - (ratio + 1) ** 2 * second + trail * third
    last = trail if as_printed else ratio**2 / 2
    uncapped = 1 - lead * first + ratio * (ratio + 1) * second - last * third
    return uncapped, tip


def no_growth_frequency(*, r: float, k_h: float) -> float:
    """Eqs. 17 and 20: long-time ν_c′ with k_g = 0, with or without rescue."""
    require("Eq. 17 or 20", r + k_h > 0, "r + k_h > 0", r=r, k_h=k_h)
    return r + k_h


def no_growth_steady_state(*, r: float, k_h: float, rescue: float) -> tuple[float, float]:
    """Eqs. 19 and 18: steady P_0 and P_1 with k_g = 0."""
    require("Eq. 18 or 19", rescue > 0, "rescue > 0", r=r, k_h=k_h, rescue=rescue)
    total = k_h + rescue + r
    return (k_h + r) / total, rescue / total


def spontaneous_steady_state(*, k_g: float, r: float, rescue: float) -> tuple[float, float]:
    """Eq. 21: steady P_0 and P_1 with k_h = 0."""
    require("Eq. 21", r > 0 and rescue > 0, "r > 0 and rescue > 0", k_g=k_g, r=r, rescue=rescue)
    return r / (rescue + r), 2 * r * rescue / ((k_g + 2 * r) * (rescue + r))


def spontaneous_frequency(*, k_g: float, r: float) -> float:
    """Eq. 22: long-time ν_c′ with k_h = 0, with rescue."""
    require("Eq. 22", k_g + r > 0, "k_g + r > 0", k_g=k_g, r=r)
    return 2 * r**2 / (k_g + 2 * r)


def spontaneous_probabilities(time: float, *, k_g: float, r: float) -> tuple[float, float]:
    """Eq. 23: P_0(t) and P_1(t) with k_h = 0, no rescue and an initial cap of 2."""
    require("Eq. 23", k_g + r > 0 and time >= 0, "k_g + r > 0 and time ≥ 0", k_g=k_g, r=r)
    tip = r / (k_g + r) * (math.exp(-r * time) - math.exp(-(k_g + 2 * r) * time))
    return -math.expm1(-r * time), tip


def spontaneous_frequency_no_rescue(*, k_g: float, r: float) -> float:
    """Eq. 24: long-time ν_c′ with k_h = 0, without rescue."""
    require("Eq. 24", k_g + r > 0, "k_g + r > 0", k_g=k_g, r=r)
    return r**2 / (k_g + r)
