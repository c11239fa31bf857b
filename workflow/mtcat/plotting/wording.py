"""Numbers and parameters in captions and cells. The text is plain Unicode, with k_g for k sub g."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from pandas import Series, isna

from mtcat.model import RATES

ABSENT = "–"
# Smaller p-values are shown only as a bound: the χ² law says little about its own far tail.
P_FLOOR_EXPONENT = -9
P_FLOOR = 10.0**P_FLOOR_EXPONENT
NAMES = {
    "n_star": "n*",
    "k_g": "k_g",
    "r": "r",
    "k_h": "k_h",
    "rescue": "ν_r′",
    "initial_cap": "initial cap",
    "rescue_cap": "rescue cap",
    "protofilaments": "protofilaments",
    "velocity_nm_s": "velocity",
    "adjacent": "adjacency",
    "switch_age": "switch age",
    "k_g_after": "k_g after the switch",
    "rescue_after": "ν_r′ after the switch",
}
UNITS = dict.fromkeys([*RATES, "k_g_after", "rescue_after"], "s⁻¹")
UNITS |= {"velocity_nm_s": "nm/s", "switch_age": "s"}
ESTIMATORS = {
    "steady_hazard": "long-time hazard",
    "window_average": "window average",
    "inverse_mean": "1 / mean lifetime",
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: Any, digits: int = 3) -> str:
    """To at most `digits` significant figures."""
    if isna(value):
        return ABSENT
    if math.isinf(value):
        return "∞"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    if -4 <= int(exponent) < 6:
        return f"{float(f'{mantissa}e{exponent}'):g}".replace("-", "−")
    return f"{float(mantissa):g}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}".replace("-", "−")


def fixed(value: Any, decimals: int = 1) -> str:
    if isna(value) or abs(value) >= 1e7:
        return number(value)
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def with_error(value: Any, error: Any) -> str:
    """Both rounded to the error's second figure; an error too small to show is left out."""
    if isna(value) or isna(error) or not 1e-4 * abs(value) < error < math.inf:
        return number(value, 4 if isna(value) or abs(value) >= 0.9 else 3)
    decimals = 1 - math.floor(math.log10(error))
    if decimals > 7:
        return f"{number(value)} ± {number(error, 1)}"
    return f"{fixed(value, max(decimals, 0))} ± {fixed(error, max(decimals, 0))}"


def p_value(value: Any) -> str:
    if value < P_FLOOR:
        return f"< 10{str(P_FLOOR_EXPONENT).translate(_SUPERSCRIPTS)}"
    return number(value, 2)


def p_statement(value: float) -> str:
    return f"p {p_value(value)}" if value < P_FLOOR else f"p = {p_value(value)}"


def ascii_p(value: float, before: str = "") -> str:
    """For a terminal. `before` stands in front of any value that is more than a bound."""
    return f"< 1e{P_FLOOR_EXPONENT}" if value < P_FLOOR else f"{before}{value:.2g}"


def listed(items: Iterable[str]) -> str:
    *first, last = items
    return f"{', '.join(first)} and {last}" if first else last


def parameters(row: Mapping[Any, Any], *names: str) -> str:
    """Such as "n* = 2, r = 0.007 s⁻¹ and k_h = 4 s⁻¹"."""
    parts = []
    for name in names:
        if name == "adjacent":
            parts.append("the adjacent rule" if row[name] else "any protofilaments")
        elif not isna(row[name]):
            unit = f"\N{NO-BREAK SPACE}{UNITS[name]}" if name in UNITS else ""
            parts.append(f"{NAMES[name]} = {number(row[name], 5)}{unit}")
    return listed(parts)


def start(initial_cap: float) -> str:
    return f"starting with a cap of {initial_cap:g}" if initial_cap else "starting paused"


def free_rates(free: str) -> str:
    """From the "r+k_h" of a fit's row."""
    return (
        ", ".join(NAMES[name] for name in free.split("+")) if isinstance(free, str) else "nothing"
    )


def no_plateau(mark: str, notes: Iterable[Any]) -> str:
    """From the points' `plateau_note`. It begins with a space, and is empty if none is marked."""
    counts = Series(list(notes)).value_counts()
    if counts.empty:
        return ""
    reasons = [f"{note} ({n:,} {'points' if n > 1 else 'point'})" for note, n in counts.items()]
    return f" {mark} marks a point that reached no plateau, because {', or '.join(reasons)}."
