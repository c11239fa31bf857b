"""Selects a table's rows by their labels."""

import re
import unicodedata
from functools import lru_cache

import numpy as np

from mtcat.arrays import Flags
from mtcat.errors import InputError
from mtcat.readers.account import Account
from mtcat.readers.numbers import parse_number, shown
from mtcat.readers.options import pair_text, spelt_choices
from mtcat.readers.table import Table


def normalised(text: str) -> str:
    """For matching names: case, spacing and µ against u do not count."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return " ".join(folded.replace("μ", "u").replace("−", "-").split())


@lru_cache(maxsize=4096)
def label_key(label: str, decimal: str) -> float | str:
    """7 and 7.0 are one label, as are 12 µM and 12uM. YAML turns yes into True."""
    text = normalised(shown(label))
    for mark in (decimal, "point"):
        if (number := parse_number(text, mark)) is not None:
            return number
    text = text.replace(" ", "").rstrip(".")
    return {"yes": "true", "no": "false"}.get(text, text)


def labels_in(table: Table, column: int) -> list[str]:
    """The column's values, each in its first spelling."""
    first: dict[float | str, str] = {}
    for text in dict.fromkeys(row.cell(column) for row in table.rows):
        first.setdefault(label_key(text, table.decimal), shown(text))
    return list(first.values())


def group_name(labels: dict[str, str]) -> str:
    """From a label for each factor. "MCAK" says what it is, but "10" needs its column's name."""
    if len(labels) == 1:
        ((name, label),) = labels.items()
        is_bare = re.fullmatch(r"[\d.,+-]{0,7}|[x✓]|true|false|yes|no", label.lower())
        if not is_bare or name == "group":
            return label
    return ", ".join(f"{name}={label}" for name, label in labels.items())


def has_label(table: Table, column: int, label: str) -> Flags:
    key = label_key(label, table.decimal)
    return np.array([label_key(row.cell(column), table.decimal) == key for row in table.rows], bool)


def _is_left_out(table: Table, column: int, label: str) -> Flags:
    """The rows that --without means."""
    found = has_label(table, column, label)
    if label == "negative" and not found.any():
        return table.any_numbers(column) < 0
    return found


def require_rows_to_leave_out(table: Table, column: int, label: str) -> None:
    if not _is_left_out(table, column, label).any():
        mend = f"leave that out, or give {choices_in(table, column, 'without')}"
        raise InputError(f"column {table.names[column]!r} has no {label!r} for --without: {mend}")


def choices_in(table: Table, column: int, option: str = "where") -> str:
    """The ways to name one of the column's values."""
    pairs = [pair_text(table.handle(column), label) for label in labels_in(table, column)]
    return spelt_choices(option, pairs)


def keep_label(table: Table, column: int, label: str) -> None:
    wanted = has_label(table, column, label)
    if not wanted.any():
        raise InputError(
            f"column {table.names[column]!r} has no rows left with {label!r}: "
            f"give {choices_in(table, column)}"
        )
    table.keep(wanted)


def leave_out_label(table: Table, column: int, label: str) -> None:
    unwanted, name = _is_left_out(table, column, label), table.names[column]
    if unwanted.all():
        raise InputError(f"has all its rows left out, since {name!r} is {label!r} in them")
    if unwanted.any():
        table.notes.append(f"{unwanted.sum()} rows left out in which {name!r} is {label!r}")
        table.keep(~unwanted)


def select_rows(table: Table, account: Account) -> None:
    for column, label in account.where:
        keep_label(table, column, label)
    for column, label in account.without:
        leave_out_label(table, column, label)
