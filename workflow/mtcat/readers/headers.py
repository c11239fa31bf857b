"""What a column's name says: its role and its unit."""

import re
import unicodedata

_ROLES = {
    "index": r"^(|unnamed \d+|#|no|nr|id|index|idx|row|obs|mt|microtubule|track|event (no|id|#)"
    r"|(mt|microtubule|track|filament|sample|row) (id|no|number|#))$",
    "error": r"\b(err|error|errors|sem|se|sd|std|stdev|stderr|sigma|uncertainty|deviation)\b|±",
    "growth": r"\b(velocity|speed|growth rate|k ?g|v ?g|v)\b|^growth\b(?! (time|duration))",
    "frequency": r"\b(frequency|freq|hazard|catastrophe rate|nu ?c|ν ?c|f ?cat|f ?c)\b",
    "from": r"\b(from|start|begin|lower|left)\b",
    "to": r"\b(to|end|stop|upper|right)\b(?! (cat|censor))",
    "count": r"^(counts?|n|number|events|catastrophes)\b",
    "condition": r"\b(condition|concentration|conc|group|treatment|construct|genotype)\b"
    r"|^tubulin\b",
    "lifetime": r"\b(life ?times?|times?|ages?|durations?|t)\b",
    "censored": r"^(is |right )?censored$",
    "event": r"^(is |had )?(event|observed|uncensored|not censored|catastrophe|catastrophed|died)"
    r"( observed| occurred| seen)?$",
    "flag": r"\b(cens\w*|status|flag|outcome)\b",
}
_TIMES = {
    "s": "s|secs?|seconds?",
    "ms": "ms|msec|milliseconds?",
    "min": "mins?|minutes?",
    "h": "h|hrs?|hours?",
}
_LENGTHS = {"nm": "nm|nanomet(?:er|re)s?", "um": "um|microns?|micromet(?:er|re)s?"}
_UNREADABLE = r"\b(frames?|days?|pixels?|px|mm|us|log|ln|log10|percent|\de-?\d)\b|%|10 ?\^|[x×] ?10"


def normalised(text: str) -> str:
    """For matching names: case, spacing and µ against u do not count."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return " ".join(folded.replace("μ", "u").replace("−", "-").split())


def has_role(name: str, role: str) -> bool:
    """Whether the name, without its bracketed unit, marks that role."""
    spaced = normalised(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name))
    words = " ".join(re.sub(r"[(\[].*?[)\]]|[_.:?,-]", " ", spaced).split())
    return bool(re.search(_ROLES[role], words))


def is_recognised(name: str) -> bool:
    """Whether this reads like a column's name."""
    if re.fullmatch(r"n/?a|[\d.,]+ ?(s|ms|min|h|[un]m/.*|/.*)", normalised(name)):
        return False  # a value
    concentration = re.search(r"\d ?[unm]m\b", normalised(name))
    return bool(name and (concentration or unit_in(name) or any(has_role(name, r) for r in _ROLES)))


def unit_in(name: str) -> str | None:
    """A unit as options.py spells it, '?' for one that cannot be converted, or None."""
    text = normalised(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name)).replace("_", " ")
    text = re.sub(r"\bk h\b", "kh", text)  # the rate k_h is not in hours
    if re.search(_UNREADABLE, text):
        return "?"
    for time, spellings in _TIMES.items():
        per = rf"(?:(?:/|\bper) ?(?:{spellings})\b|(?<![a-z])(?:{spellings}) ?\^?[{{(]?-1)"
        for length, lengths in _LENGTHS.items():
            if re.search(rf"\b(?:{lengths})(?:[ .·*]*{per}| (?:{spellings})\b)", text):
                return f"{length}/{time}"
        if re.search(per, text) and (time != "s" or not re.search(r"[a-z] ?/ ?s\W*$", text)):
            return f"1/{time}"
        if re.search(rf"(events?|dimers?|subunits?|catastrophes?) ?{per}", text):
            return f"1/{time}"
    if re.search(r"\bhz\b", text):
        return "1/s"
    for time, spellings in _TIMES.items():
        if re.search(
            rf"(?<![a-z'])(?<!\d )(?<!\d)(?:{spellings})[)\]]*$|[(\[](?:{spellings})[)\]]", text
        ):
            return time
    bracketed = re.search(r"[(\[]([^\d)\]]{1,8})[)\]]$", text)
    return "?" if bracketed and bracketed[1] not in ("um", "nm", "-") else None
