"""What one level of a factor does, against the factor's first level."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Effect:
    """A ratio with its 95% interval and its test. None is what the data cannot give.

    Attributes:
        quantity: "hazard", or the name of a rate of the model.
        interval: An end that the data leave open is 0 or infinite.
    """

    factor: str
    level: str
    first_level: str
    quantity: str
    ratio: float | None
    interval: tuple[float, float] | None
    p_value: float | None


def effect_row(effect: Mapping[str, Any]) -> dict[str, Any]:
    """A stored effect as a row of a table."""
    low, high = effect["interval"] or (None, None)
    row = {key: value for key, value in effect.items() if key not in ("interval", "p_value")}
    return row | {"ratio_low": low, "ratio_high": high, "p_value": effect["p_value"]}
