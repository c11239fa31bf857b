"""Numbers as people write them: decimal commas, thousands separators, typographic signs."""

import re

_SUMMARY = re.compile(r"([^±(]*)(?:±([^(]*))?(?:\((\s*[nN]\s*=)?([\d\s.,eE+-]+)\))?")
CLOCK = re.compile(r"\d+(:[0-5]?\d){1,2}([.,]\d+)?", re.ASCII)


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{thousands} '’\xa0\u202f\u2009]\d{{3}})+"
    digits = rf"(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[-+−]?(?:{digits})(?:[eE][-+−]?\d+)?", re.ASCII)


_NUMBER = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_SIMPLE = {"point": re.compile(r"[0-9]+(\.[0-9]*)?"), "comma": re.compile(r"[0-9]+")}


def looks_numeric(text: str) -> bool:
    """Whether `text` is a number under either decimal mark."""
    return any(pattern.fullmatch(text) for pattern in _NUMBER.values())


def parse_number(text: str, decimal: str) -> float | None:
    """None if `text` is not a number with that decimal mark."""
    if _SIMPLE[decimal].fullmatch(text):  # most cells, which this spares the work below
        return float(text)
    if not _NUMBER[decimal].fullmatch(text):
        return None
    mark = "." if decimal == "point" else ","
    return float(re.sub(rf"[^\deE+\-{mark}]", "", text.replace("−", "-")).replace(mark, "."))


def looks_like_value(text: str) -> bool:
    """Whether `text` is a number, perhaps with a mark or an error, or a time such as 05:10."""
    core = unmarked(summary_parts(text)[0])
    return looks_numeric(core) or bool(CLOCK.fullmatch(core))


def summary_parts(text: str) -> tuple[str, str, str]:
    """The value, spread and count in "0.29 ± 0.04 (52)", "0.29 (0.04)" or "0.29 (n = 52)"."""
    match = _SUMMARY.fullmatch(text.replace("+/-", "±").replace("+-", "±"))
    if not match:
        return text, "", ""
    value, spread, counted, bracket = (part.strip() for part in match.groups(""))
    return (value, spread, bracket) if spread or counted else (value, bracket, "")


def unmarked(text: str) -> str:
    """Without Prism's * for an excluded value, and the marks of a censored one: 900+ or >900."""
    return text.rstrip("*+ ").lstrip(">≥ ")


def shown(text: str) -> str:
    """A cell as its author saw it; workbooks.py writes fractions out in full."""
    return f"{float(text):.12g}" if re.fullmatch(r"-?\d\.\d{16}e[-+]\d+", text) else text
