"""The unit in a column's name. A unit counts only if all of it is understood."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache


@dataclass(frozen=True)
class Unit:
    """A unit as a name gives it.

    `scale` converts to seconds and nanometres, and `factor` is a power of ten beside the unit.

    Two dimensions stand for what is not understood. An option may say what an "unknown" unit
    is. No option helps an "unusable" one, such as a logarithm or pixels per frame.
    """

    dimension: str
    spelling: str = ""
    scale: float = 1.0
    factor: float = 1.0


# Spelling in options and notes: dimension, scale, and the ways in which people write it.
_SIMPLE = {
    "s": ("time", 1.0, "s|secs?|seconds?|sek|sekunden"),
    "ms": ("time", 1e-3, "ms|msecs?|milliseconds?"),
    "min": ("time", 60.0, "mins?|minutes?|minuten"),
    "h": ("time", 3600.0, "h|hrs?|hours?"),
    "days": ("time", 86400.0, "days"),
    "frames": ("frames", 1.0, "n?frames?|fr|slices?"),
    "nm": ("length", 1.0, "nm|nanomet(?:er|re)s?"),
    "um": ("length", 1e3, "um|microns?|micromet(?:er|re)s?"),
    "mm": ("length", 1e6, "mm"),
    "pixels": ("pixels", 1.0, "px|pix|pixels?"),
    "1/s": ("frequency", 1.0, "hz"),
    "M": ("concentration", 1.0, "molar"),
    "°C": ("temperature", 1.0, "° ?c|celsius"),
    "%": ("share", 0.01, "percent"),
}
_ANY = "|".join(spellings for _, _, spellings in _SIMPLE.values())
_WORD = rf"(?<![a-z\d'])(?:{_ANY})(?![a-z])"
_COUNTED = r"(?:(?<![\w.])1|#|\b(?:events?|dimers?|subunits?|cat|catastrophes?))(?: ?/ ?mt)?"
_FORMS = [
    rf"(?:(?P<top>{_WORD})|{_COUNTED})? ?/? ?(?P<bottom>{_WORD}) ?\^? ?-1(?!\d)",
    rf"(?:(?P<top>{_WORD})|{_COUNTED})? ?/ ?(?P<bottom>{_WORD})",
    rf"(?P<top>\b[un]m) (?P<bottom>{_WORD})",  # velocity_um_min
    rf"(?P<top>{_WORD})",
]
_CLOCKS = {
    r"\bhh?:mm?:ss?\b|\bh:min:s(ec)?\b": Unit("time", "hh:mm:ss", 3600.0),
    r"\b(mm?|min):(ss?|sec)\b": Unit("time", "mm:ss", 60.0),
    r"\bhh?:(mm|min)\b": Unit("time", "hh:mm", 3600.0),
}
_FACTOR = r"(?:[x×*] ?)?(?<![\d.])(?:10 ?\^ ?|1?0?e(?=-)|1e|10(?=-\d))([-+]?\d\d?)\b"
_NOT_LINEAR = r"\b(log|ln|log10|log2|sqrt|normali[sz]ed)\b|(?<![a-z])[x×*] ?10+\b|/ ?10+\b"
_FILLERS = r"\b(in|mean|avg|average|sd|sem?|std)\b|[±-]"
_SUPERSCRIPTS = re.compile("[⁻⁺⁰¹²³⁴-⁹]+")
_UNKNOWN, _UNUSABLE = Unit("unknown"), Unit("unusable")


def plain(name: str) -> str:
    """The name without LaTeX or typographic signs, and with its words parted by spaces."""
    text = unicodedata.normalize("NFKC", _SUPERSCRIPTS.sub(r"^\g<0>", name))
    text = re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"\1/\2", text)
    text = re.sub(r"\\(math[a-z]+|text(?!mu)[a-z]*|rm|left|right|si|unit)\b|[${}]", "", text)
    text = re.sub(r"\\(micro|nano) ?\\", r" \1", text)
    text = re.sub(r"\\(?:up|text)?mu ?|[μµ] ?(?=[mM]\b)|[μµ]", "u", text, flags=re.IGNORECASE)
    for sign, meant in {"\\times": "x", "\\pm": "±", "+/-": "±", "−": "-", "–": "-"}.items():
        text = text.replace(sign, meant)
    text = re.sub(r"\\cdot|\\[,;! ]?|[_·⋅~]|(?<!\d)\.|\.(?!\d)", " ", text)
    return " ".join(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).split())


@lru_cache(maxsize=4096)
def unit_of(name: str) -> Unit | None:
    """None if the name has no sign of a unit."""
    text = plain(name)
    # "12 µM" and "n = 50" tell which sample this is, not what it is measured in.
    text = re.sub(r"(?<![\w.])\d[\d.,]* ?([unmUNM][mM]\b(?! ?/)|%|° ?C)|\b[nN] ?= ?\d+", " ", text)
    text = re.sub(r"\b[unmp]M\b(?! ?(/|per\b|:|s\b|min\b))", "molar", text).casefold()
    text = re.sub(r"\bper\b", "/", re.sub(r"\bk h\b", "kh", text)).replace("%", " percent ")
    for pattern, clock in _CLOCKS.items():
        if re.search(pattern, text):
            return clock
    factor = 1.0
    if power := re.search(_FACTOR, text):
        factor, text = 10.0 ** int(power[1]), text.replace(power[0], " ")
    # "f × 10³" may mean that the values were multiplied, or that they are to be.
    if factor > 1 or re.search(_NOT_LINEAR, text):
        return _UNUSABLE
    text = re.sub(r"\^ ?\((-1)\)", r"^\1", text)
    brackets = re.findall(r"[(\[]([^()\[\]]*)[)\]]", text)
    found = [_in_brackets(part) for inside in brackets for part in re.split("[,;]", inside)]
    found.append(_in_words(" ".join(re.sub(r"[(\[][^()\[\]]*[)\]]", " ", text).split())))
    unit = next((unit for unit in found if unit and unit.spelling), None)
    unit = unit or next(filter(None, found), None)
    if not unit and (last := re.search(r"[(\[]([^\d)\]]{1,8})[)\]]$", text)):
        unit = _UNKNOWN if re.sub(_FILLERS, "", last[1]).strip() else None
    if unit and unit.dimension == "pixels" and re.search(r"(time|duration)\b", text):
        return Unit("frames", "frames")  # a kymograph has a row of pixels for each frame
    if factor == 1:
        return unit
    return replace(unit, factor=factor) if unit and unit.spelling else _UNUSABLE


def _in_brackets(text: str) -> Unit | None:
    if not (found := _first_unit(text)):
        return _UNUSABLE if re.fullmatch(r"[kcdunp]s|[kmun]hz", text.strip()) else None
    unit, before, after = found
    if unit.dimension == "concentration":
        return None if re.search(r"\d", before + after) else unit
    if re.search(r"\b[a-z]?m$", before.strip()):  # metres, with a prefix that is not known
        return _UNUSABLE
    rest = re.sub(_FILLERS, "", f"{before} {after}").strip()
    if re.search(rf"{_WORD}|[\d^]", rest):
        return _UNUSABLE
    return _UNKNOWN if rest else unit


def _in_words(text: str) -> Unit | None:
    timed = r"\b(life ?time|time|age|duration|t)(( to| of| at)? (cat|g|start|end)\w*)?"
    text = re.sub(rf"{timed} ?/ ?(?=\w+$)", r"\1 ", text)  # t / s
    if not (found := _first_unit(text)):
        return _UNKNOWN if re.search(r"(time|duration) m$", text) else None
    unit, before, after = found
    if re.match(r" ?[/^]|-?\d", after):
        return _UNUSABLE
    if unit.dimension != "time":
        return unit
    # Among other words, "min" may be a minimum, "10 min" a treatment and "s" anything.
    if re.search(r"(?<![a-z\d])\d+ $", before):
        return _UNKNOWN
    led = re.search(r"(times?|\bages?|durations?|\bt|\bin) $", before)
    if led or not after or after.startswith(" to cat"):
        return unit
    return None if unit.spelling in ("s", "h") else _UNKNOWN


def _first_unit(text: str) -> tuple[Unit, str, str] | None:
    """The unit, and the text before and after it."""
    match = next(filter(None, (re.search(form, text) for form in _FORMS)), None)
    if not match:
        return None
    top, bottom = (_simple(match.groupdict().get(part)) for part in ("top", "bottom"))
    unit = top or _UNUSABLE
    if bottom:
        unit = _UNUSABLE
        if bottom.dimension in ("time", "frames") and (not top or top.dimension == "length"):
            above = top or Unit("", "1")
            spelling = f"{above.spelling}/{bottom.spelling.replace('frames', 'frame')}"
            unit = Unit("velocity" if top else "frequency", spelling, above.scale / bottom.scale)
    return unit, text[: match.start()], text[match.end() :]


def _simple(word: str | None) -> Unit | None:
    for spelling, (dimension, scale, spellings) in _SIMPLE.items():
        if word and re.fullmatch(spellings, word):
            return Unit(dimension, spelling, scale)
    return None


def without_unit(words: str) -> str:
    """Lower-case words, less a unit at their end."""
    return re.sub(rf"(?<=\w)( in| per| ?/)? ?(?<![a-z])({_ANY})( ?(/|per)? ?({_ANY}))?$", "", words)
