"""Which lifetimes are censored."""

import re
from collections.abc import Iterable

import numpy as np

from mtcat.arrays import Flags
from mtcat.errors import InputError
from mtcat.readers.options import ReadOptions, spelt_choices
from mtcat.readers.table import Table

EMPTY = "(empty)"
YES = ("1", "true", "t", "yes", "y", "x", "*", "✓", "✔", "wahr", "vrai", "ja", "oui")
NO = ("0", "false", "f", "no", "n", "falsch", "faux", "nein", "non")
TRUTH = dict.fromkeys(YES, True) | dict.fromkeys(NO, False)


def flag_spelling(text: str) -> str:
    """Case, Prism's * and the difference between 1 and 1.0 do not count."""
    words = re.sub(r"(?<=\w)[ _-]+", " ", text.lower().rstrip("*") or text)
    return re.sub(r"(?<=\d)[.,]0+$", "", words) or EMPTY


def coding_of_each(options: ReadOptions) -> dict[str, bool]:
    """For each value of --flag-value, whether it marks censoring."""
    is_censored = {}
    for text, meaning in options.flag_value or ():
        if meaning not in ("event", "censored"):
            raise InputError(f"--flag-value says event or censored of a value, not {meaning!r}")
        is_censored[flag_spelling(text)] = meaning == "censored"
    return is_censored


def coding_of_event(texts: Iterable[str], event_value: str, name: str) -> dict[str, bool]:
    """Every text but the one of --event-value marks censoring."""
    texts, event = list(texts), flag_spelling(event_value)
    found = [flag_spelling(text) for text in texts]
    if event not in found:  # YAML turns yes into True
        event = next((text for text in found if TRUTH.get(text, text) == TRUTH.get(event)), event)
    if event not in found:
        mend = spelt_choices("event_value", texts)
        raise InputError(f"column {name!r} has no {event_value!r}: give {mend}")
    return {text: text != event for text in found}


def coding_of_one(texts: Iterable[str], one_means: str) -> dict[str, bool]:
    """For those of the texts that say yes or no."""
    found = [flag_spelling(text) for text in texts]
    return {text: TRUTH[text] == (one_means == "censored") for text in found if text in TRUTH}


def read_censoring(table: Table, column: int, is_censored: dict[str, bool]) -> Flags:
    texts = [row.cell(column) for row in table.rows]
    meanings = {text: is_censored.get(flag_spelling(text)) for text in set(texts)}
    coding = ", ".join(
        f"{text} is {'censored' if censored else 'a catastrophe'}"
        for text, censored in list(is_censored.items())[:9]
    )
    known = "/".join(list(is_censored)[:9]) or "yes/no"
    why = f"is not {known}, so it does not say how the growth ended: mend it"
    table.require([meanings[text] is not None for text in texts], column, why)
    table.notes.append(f"censoring from column {table.names[column]!r}, where {coding}")
    return np.array([meanings[text] for text in texts], bool)
