"""Which quantity each error bar belongs to."""

import re

from mtcat.readers.guess.columns import Column, Columns, is_monotonic
from mtcat.readers.guess.names import role_in

_MEASURED = ("growth", "frequency", "rate", "value", "position", "unrelated")
_OF_TIME = ("lifetime", "time", "mean", "exposure", "median")


def owner_of(spread: Column, columns: Columns) -> Column | None:
    """The quantity that it names or whose unit it has; then by shared words, then the nearest."""
    owners, named = columns.of(*_MEASURED, *_OF_TIME), role_in(spread.name)
    if axis := re.match(r"([xy]) ?(?:err|s[de])|.* ([xy])$", spread.words):
        named = "growth" if "x" in axis.groups() else "frequency"

    if spread.name.lower() == "error" and len(columns.of("spread")) == 1:  # the manual's name
        owners = [c for c in columns.of("frequency", "rate") if c.index < spread.index] or owners
    elif named in ("value", "share", "rate"):
        owners = [c for c in owners if spread.unit and c.dimension == spread.dimension] or owners
    else:
        owners = [c for c in owners if _family(c.role) == _family(named)]
    return min(owners, key=lambda owner: owner.distance(spread), default=None)


def _family(role: str) -> str:
    if role in _OF_TIME:
        return "time"
    return "frequency" if role == "rate" else role


def spreads_of(column: Column, columns: Columns) -> list[Column]:
    return [spread for spread in columns.of("spread") if owner_of(spread, columns) is column]


def velocities_are_in_order(columns: Columns) -> bool:
    """Those of rate points mostly are, and those of single growths are not."""
    return any(is_monotonic(column.sample) for column in columns.of("growth"))
