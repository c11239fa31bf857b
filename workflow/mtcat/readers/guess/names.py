"""What a column's name says about its role. impressions.py holds that against the cells."""

import re
from functools import lru_cache

from mtcat.readers.guess.unit_names import plain, unit_of, without_unit
from mtcat.readers.selection import normalised

TIMES = ("time", "frames")
_NUMBERED = r"( ?(id|no|nr|num|number|name|index|#))?"
_CATASTROPHE = r"cat(astrophe)?s?"
PEOPLE = (
    r"(user|operator|scorer|observer|experiment(er|alist)|analyst|annotator|rater|researcher"
    r"|investigator|student|person|who|initials)s?|(analy[sz]ed|scored|measured|tracked|traced"
    r"|imaged|recorded|acquired|annotated|counted|checked|reviewed|collected|prepared|done) by"
)
SCORES = r"quality|score|grade"
DATES = r"dates?|datum|weekday|month|year"
MICROTUBULE = r"mt|microtubule|track|filament|seed"
WEIGHTS = r"^((case|freq\w*|row) )?(weights?|multiplicity|anzahl|cases)$"
TIME_WORDS = r"\b(life ?times?|life ?span|times?|ages?|durations?|t)\b"

# The words that mark each role. The first match counts.
_ROLES = {
    r"^(notes?|comments?|remarks?|annotations?|description|info)$": "remark",
    r"^(|unnamed \d+|#|no|nr|id|index|idx|row|(event|sample|row) (id|no|number|#)"
    rf"|({MICROTUBULE}|cycle|roi|kymo(graph)?){_NUMBERED})$": "index",
    rf"^(({PEOPLE}|date|day|biological|technical|rep(licate|eat)?|run|trial|exp(eriment|t)?|batch"
    r"|movie|film|video|image|kymo(graph)?|file|path|ch(annel|amber)?|slide|coverslip|stack"
    rf"|field|fov|(flow ?)?cell|session|{SCORES}){_NUMBERED}( |$))+$": "batch",
    rf"\b({DATES}|{PEOPLE})\b|\b(imag\w+|record\w+|acquisition|exp\w*) (day|session)$"
    r"|^day of ": "batch",
    r"(?<!not )\bcensored$|^(still growing|no catastrophe|survived|alive|(reached )?"
    r"(end of (the )?(movie|film)|(movie|film) end(ed)?))$": "censored",
    r"^(is |had |end(s|ed) (in|with) )?(event|observed|uncensored|not censored|cat|catastrophe"
    r"|catastrophed|died|dead)( observed| occurred| seen)?$": "event",
    r"\b(cens\w*|status|flag|outcome|fate|ended by|end (type|reason))\b": "flag",
    r"\brisk\b": "at_risk",
    r"\b(fraction|proportion|share|probability|prob|cumulative|e?cdf|pdf|density|surviving"
    r"|remaining|surv|survival)\b(?!.* (time|duration))": "share",
    rf"^((n|no|num|number|#|total)( of)? ?)*(events|{_CATASTROPHE}( events)?)"
    r"( observed| counts?| counted| number| n| #)?$": "events",
    rf"{WEIGHTS}|^counts?\b|^(n|num|number|no of|#|occurrences|sample size)( of)? ?"
    r"(mts?|microtubules|filaments|tracks|lifetimes|obs\w*|samples|cells|total)?$": "count",
    r"^(n|num|number|no of|#)(?!\w)": "tally",
    r"\b(velocity|velocities|vel|speed|(growth|elongation|polymeri[sz]ation) rates?|slope"
    r"|k ?g|v ?g|v)\b": "growth",
    rf"\b(frequency|freq|hazard|{_CATASTROPHE} rate|rate of {_CATASTROPHE}|nu ?c|ν ?c"
    r"|[fk] ?cat|f ?c)\b|^(1 ?/ ?|inverse )(mean )?life": "frequency",
    r"\b(length|distance|displacement|position|pos|height|width|angle|area"
    r"|b?[xy]\d?)\b": "position",
    r"\b(entry|entered|first (seen|observed)|truncation|at risk)\b": "entry",
    rf"\b(time|t) ?(to|2|until|till|before) ?{_CATASTROPHE}\b": "lifetime",
    r"\b(time|age|duration) (from|since|to|until)\b.": "time",
    rf"\b({_CATASTROPHE} (onset|start|frame)|(onset|start|frame) of cat\w*)\b": "end",
    r"\b(from|t?start(ed|s)?|begin(ning)?|onset|birth|appear(ed|ance)?|lower|left"
    r"|first frame|t ?0|(initial|min) (t|time|frame)|t on)\b(?! observed| seen)": "start",
    r"(?<!plus )(?<!minus )(?<![+-] )(?<![+-])\b(to|t?end(ed)?|t?stop|finish|upper|right"
    r"|last (frame|seen|observed)|(final|max) (t|time|frame)|t off|disappear(ed|ance)?)\b"
    r"(?! (cat|censor))": "end",
    r"\b(life ?times?|life ?span|dur(ations?)?|(growth|growing|survival) times?"
    r"|exit)\b": "lifetime",
    rf"{TIME_WORDS}|^(frame|slice){_NUMBERED}$": "time",
    r"^growth\b": "growth",
    r"\b(condition|concentration|conc|group|treatment|construct|genotype)\b"
    r"|^tub(ulin)?\b": "factor",
}
# The dimensions that a role's unit may have. Other roles have no unit.
_DIMENSIONS = dict.fromkeys(("entry", "lifetime", "time", "start", "end"), TIMES) | {
    "share": ("share",),
    "growth": ("velocity", "frequency", "pixels"),
    "frequency": ("frequency",),
    "position": ("length", "pixels"),
    "factor": ("concentration", "length"),  # "um" is often written for µM
}
_BY_DIMENSION = {
    "velocity": "growth",
    "frequency": "rate",
    "length": "position",
    "pixels": "position",
    "concentration": "factor",
    "temperature": "factor",
    "share": "share",
}
_UNRELATED = (
    r"shrink|shorten|depoly|disassembl|\bv ?s\b|\bv ?-(?!\w)"  # shrinkage: v_s, V-
    r"|\brescue|\bf( ?res| r)\b|\b[fk] ?-\+|\bs ?(->|→) ?g\b"  # rescue: f_res, f-+, S->G
    r"|nucleat|2 ?nuc|\b(nuc|lag)\b|\bwait|paus|dwell"  # other waits than for a catastrophe
    r"|\b(max|min)(imum)? (speed|velocity)|\br ?(\^?2|squared)\b"  # from tracking programs
    r"|bleach|intensity|\b(frame (rate|interval)|pixel ?size)\b"  # of the microscope
    r"|\b(movie|film) (length|duration|end)\b"
)
# Names of columns that may be factors, if their values repeat.
LIKELY_FACTOR = (
    r"\b(direction|polarity|end|side|phase|state|type|series|sample|strain|protein|mutant|drug"
    r"|buffer|temp(erature)?|label(l?ed)?|treated|dose|exclude[d]?|include[d]?|valid|keep|ignore"
    r"|mcak|kip ?\d|kinesin|eb ?\d|xmap\d*|dcx|clasp\d?|tpx2|tau|taxol|nocodazole|gmpcpp)\b"
)
_STATISTICS = {
    "interval": r"\b(ci|ci95|confidence|iqr|quartile|variance|var|cv)\b",
    "se": r"\b(sem?|s e( m)?|stderr|(standard|std) err(or)?)\b",
    "sd": r"\b(sd|s d|std|stdev|stddev|deviation)\b",
    "error": r"\b([xy]?err|errors?|sigma|uncertainty)\b|±\W*($|\()",
    "median": r"\b(median|half[ -]?life)\b",
    "mean": r"\b(mean|average|avg|ave?)\b|^<.*>",
}
GROWING = r"grow|elongat|polymeri|g$"
OF_CATASTROPHE = rf"\b{_CATASTROPHE}\b"
SHRINKING = r"shrink|shorten|depoly|s$"
PAUSING = r"paus|stall|stutter|p$"
SPREADS = ("interval", "se", "sd", "error")
PLAIN_LAYOUT = (
    "mtcat needs a row for each growth, with its lifetime or its start and end times, under a "
    "header such as 'lifetime (s),censored' or 'start (s),end (s),censored'"
)


def words_of(name: str) -> str:
    """The name in lower case, less its unit. Brackets that open it hold a name: [Tubulin]."""
    text = re.sub(r"^\[(.*?)\]", r"\1", plain(name).casefold())
    text = re.sub(r"[(\[].*?[)\]]", " ", text)
    return without_unit(" ".join(re.sub(r"[:?,<>]|(?<=\w)-", " ", text).split()))


def statistic_in(name: str) -> str | None:
    """Which summary of many measurements the name speaks of, if any."""
    text = plain(name).casefold()
    return next((kind for kind, words in _STATISTICS.items() if re.search(words, text)), None)


@lru_cache(maxsize=4096)
def role_in(name: str) -> str:
    """The role by name and unit; "value" if they suggest none. A statistic's word is left aside."""
    unit, words = unit_of(name), words_of(name)
    dimension = unit.dimension if unit and unit.spelling else None
    if statistic_in(name):
        words = " ".join(re.sub("|".join(_STATISTICS.values()), " ", words).split()) or "?"
    if dimension == "frames" and re.fullmatch(r"first|last|cat(astrophe)?", words):
        words += " frame"
    role = _role_of_words(words, dimension)
    if role not in ("censored", "flag", "factor") and re.search(_UNRELATED, plain(name).casefold()):
        # "Lifetime, rescue mutant" still holds lifetimes.
        return role if words.startswith("lifetime") else "unrelated"
    return role


def _role_of_words(words: str, dimension: str | None) -> str:
    for pattern, role in _ROLES.items():
        if re.search(pattern, words) and dimension in (None, *_DIMENSIONS.get(role, ())):
            return role
    return _BY_DIMENSION.get(dimension or "", "value")


@lru_cache(maxsize=4096)
def is_recognised(name: str) -> bool:
    """Whether this reads like a column's name."""
    if re.fullmatch(r"n/?a|[\d.,]+ ?(s|ms|min|h|[un]m/.*|/.*)", normalised(name)):
        return False  # a value
    concentration = re.search(r"\d ?[unm]m\b", normalised(name))
    known = concentration or unit_of(name) or statistic_in(name) or role_in(name) != "value"
    return bool(name and known)
