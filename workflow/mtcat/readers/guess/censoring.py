"""What the values of a column of censoring mean."""

import re

from mtcat.readers import flags
from mtcat.readers.effects import IdleOptionError
from mtcat.readers.flags import EMPTY, NO, TRUTH, flag_spelling
from mtcat.readers.guess.columns import Column
from mtcat.readers.options import ReadOptions, spelt_choices
from mtcat.readers.table import Table

_EVENT = re.compile(r"event|cat|catastroph(e|ed|y)|observed|uncensored|died|dead")
_CENSORED = re.compile(
    r"(right )?cens(ored)?|no (event|cat|catastrophe)|still growing|alive|survived|lost"
    r"|end of (the )?(movie|film|video|recording)|(movie|film|video|recording) end(ed|s)?"
    r"|(left|out of) (the )?(field|view|frame|focus|fov)( of view)?"
)
# These hint at an outcome, without saying which.
_HINT = re.compile(
    r"(in)?completed?|(un)?finished|ongoing|truncated|cut off|time ?out|shr[au]nk"
    r"|collapsed?|zensiert"
)
_INITIALS = ({"c", "e"}, {"c", "u"}, {"c", "o"})  # censored, beside event, uncensored or observed


def _is_outcome(text: str) -> bool:
    return bool(_EVENT.fullmatch(text) or _CENSORED.fullmatch(text))


def flag_kind(column: Column) -> str | None:
    """How the cells would mark censoring: "outcomes", "some outcomes" or "yes or no"."""
    if not 0 < len(column.levels) <= 20:
        return None
    texts = {flag_spelling(text) for text in column.levels}
    if all(map(_is_outcome, texts)):
        return "outcomes"
    if any(_is_outcome(text) or _HINT.fullmatch(text) for text in texts) or texts in _INITIALS:
        return "some outcomes"
    truths = sum(count for text, count in column.levels.items() if flag_spelling(text) in TRUTH)
    return "yes or no" if 4 * truths > 3 * column.levels.total() else None


def coding_of(flag: Column, table: Table, options: ReadOptions) -> dict[str, bool]:
    """Whether each value marks censoring. The whole column counts: one group may not show it."""
    texts = {flag_spelling(text) for text in flag.levels}
    if options.flag_value:
        return flags.coding_of_each(options)
    if options.event_value is not None:
        is_censored = flags.coding_of_event(flag.levels, options.event_value, flag.name)
    elif (
        "2" in texts and texts <= {"1", "2"} and (options.one_means or _stated(flag) != "censored")
    ):
        is_censored = _coding_of_one_and_two(flag, table, options)
    else:
        is_censored = _coding_of_words(flag, texts, table, options)

    # Where only one outcome is ever marked, an empty cell is the other.
    outcomes = set(is_censored.values())
    if len(outcomes) == 1 and not texts & {*NO, "2"} and not flag.is_full:
        is_censored[EMPTY] = not outcomes.pop()
    if "0" in is_censored:
        is_censored.setdefault("1", not is_censored["0"])
    _ask_about_other_values(flag, table, is_censored)
    return dict(sorted(is_censored.items()))


def _coding_of_one_and_two(flag: Column, table: Table, options: ReadOptions) -> dict[str, bool]:
    one_is_censored = (options.one_means or _legend(flag.name)) != "event"
    if not options.one_means and not _legend(flag.name):
        table.notes.append(f"column {flag.name!r} taken to be in R's coding")
    return {"1": one_is_censored, "2": not one_is_censored}


def _coding_of_words(
    flag: Column, texts: set[str], table: Table, options: ReadOptions
) -> dict[str, bool]:
    is_censored = {text: not _EVENT.fullmatch(text) for text in texts if _is_outcome(text)}
    stated, has_truths = _stated(flag), bool(texts & {*TRUTH})
    if options.one_means and is_censored and not has_truths:
        raise IdleOptionError("one_means", f"column {flag.name!r} names each outcome in words")
    if options.one_means and stated and options.one_means != stated:
        table.notes.append(f"--one-means {options.one_means} overrides the name {flag.name!r}")
    if meaning := options.one_means or stated:
        return is_censored | flags.coding_of_one(texts, meaning)
    if has_truths and "2" not in texts:
        mend = "give --one-means event or --one-means censored"
        raise flag.refuse(f"leaves open what 1 or yes means: {mend}{_how_to_ignore(flag)}")
    return is_censored


def _ask_about_other_values(flag: Column, table: Table, is_censored: dict[str, bool]) -> None:
    """A stray value among known ones is left to the exact half, which names its line."""
    has_known_numbers = bool({"0", "1"} & set(is_censored))
    others = [text for text in flag.levels if flag_spelling(text) not in is_censored]
    if has_known_numbers or not others:
        return
    events = [text for text in flag.levels if is_censored.get(flag_spelling(text)) is False]
    mend = spelt_choices("event_value", events or flag.levels)
    why = f"is not 0/1, true/false or yes/no: mend it or, to say what a catastrophe is, give {mend}"
    unknown = set(others)
    known = [row.cell(flag.index) not in unknown for row in table.rows]
    table.require(known, flag.index, why if events else why + _how_to_ignore(flag))


def _how_to_ignore(flag: Column) -> str:
    return "" if _stated(flag) else ". If it tells nothing of censoring, give --censor-column none"


def _stated(flag: Column) -> str | None:
    """What 1 means by the column's name."""
    by_name = {"censored": "censored", "event": "event", "events": "event"}
    return _legend(flag.name) or by_name.get(flag.says)


def _legend(name: str) -> str | None:
    """What 1 means by a name such as "status (1 = catastrophe)"."""
    for digit, word in re.findall(r"\b([012]) ?[=:] ?([a-z ]*[a-z])", name.lower()):
        if _is_outcome(word):
            return "event" if (digit == "1") == bool(_EVENT.fullmatch(word)) else "censored"
    return None
