"""Numbers as a passage quotes them. One that is not finite ends the finding."""

from collections.abc import Iterable
from typing import Any

from mtcat.plotting import wording
from scripts.findings.evidence import finite

Numbers = dict[str, str]


def rounded(value: Any, digits: int = 2) -> str:
    return wording.number(finite(value), digits)


def fixed(value: Any, decimals: int = 0) -> str:
    return wording.fixed(finite(value), decimals)


def percent(share: Any, digits: int = 2) -> str:
    return f"{rounded(100 * finite(share), digits)}%"


def span(values: Iterable[float], decimals: int) -> str:
    """Such as "0.6 to 1.1"."""
    ordered = sorted(map(finite, values))
    return f"{fixed(ordered[0], decimals)} to {fixed(ordered[-1], decimals)}"


def interval(fit: dict[str, Any], rate: str) -> str:
    return f"{rounded(fit[f'{rate}_low'])} to {rounded(fit[f'{rate}_high'])}"


def p_value(value: Any) -> str:
    return wording.p_statement(finite(value))
