"""The large-k_g law (Eq. 28) and the one-filament models that the paper compares with its own."""

import numpy as np

from mtcat.model import checked_whole
from mtcat.theory.validity import MUCH, require


def gamma_constant(*, r: float, k_h: float, rescue: float) -> float:
    """Table I: Γ in ν_c′ ∼ Γ / k_g. For k_h > 0 it is first order in r, so it assumes r ≪ k_h."""
    require("Table I", r > 0, "r > 0", r=r, k_h=k_h, rescue=rescue)
    return (2 if rescue > 0 else 1) * r * (k_h if k_h > 0 else r)


def asymptotic_frequency(*, k_g: float, r: float, k_h: float, rescue: float) -> float:
    """Eq. 28: ν_c′ for k_g ≫ r, k_h."""
    _require_fast_growth("Eq. 28", k_g, r, k_h)
    return gamma_constant(r=r, k_h=k_h, rescue=rescue) / k_g


def fhl_frequency(*, k_g: float, r: float, k_h: float) -> float:
    """Eq. 11: the continuum model of Flyvbjerg, Holy and Leibler, where `r` stands for r′δx."""
    require("Eq. 11", k_g > k_h, "k_g > k_h", k_g=k_g, r=r, k_h=k_h)
    return r * (k_g + k_h) / (2 * (k_g - k_h))


def antal_frequency(*, k_g: float, r: float, length: int = 2) -> float:
    """Eq. 29 times k_g: Antal et al.'s rate of losing `length` dimers. Length 2 gives Eq. 24."""
    _require_fast_growth("Eq. 29", k_g, r, 0)
    n = np.arange(1, checked_whole("length", length, 2, 10**6))
    return float(k_g * r / (r + k_g) * np.prod(-np.expm1(-n * r / k_g)))


def padinhateeri_capped_share(*, k_g: float, r: float, k_h: float) -> float:
    """Eq. 31: the chance q of a GTP tip in Padinhateeri et al.'s model, for k_g ≫ r, k_h."""
    _require_fast_growth("Eq. 31", k_g, r, k_h)
    return 1 - r / k_g


def padinhateeri_frequency(*, k_g: float, r: float, k_h: float) -> float:
    """Eq. 30, with q from Eq. 31."""
    q = padinhateeri_capped_share(k_g=k_g, r=r, k_h=k_h)
    b = (k_g - q * (k_h + r)) / (k_g - k_h * q)
    return k_h * (1 - b * q)


def _require_fast_growth(equation: str, k_g: float, r: float, k_h: float) -> None:
    holds = k_g >= MUCH * max(r, k_h) and k_g > 0
    require(equation, holds, f"k_g at least {MUCH} times r and k_h", k_g=k_g, r=r, k_h=k_h)
