"""Which lifetimes are censored."""

import numpy as np

from mtcat.arrays import Flags
from mtcat.errors import InputError
from mtcat.readers.headers import has_role
from mtcat.readers.options import ReadOptions
from mtcat.readers.table import Table

_TRUTH = dict.fromkeys(["1", "1.0", "1,0", "true", "t", "yes", "y"], True) | dict.fromkeys(
    ["0", "0.0", "0,0", "false", "f", "no", "n"], False
)
_IS_CENSORED = {"censored": True, "event": False, "catastrophe": False, "observed": False}


def is_flag_column(table: Table, column: int) -> bool:
    """Whether most cells say yes or no; the rest are refused if the column is used."""
    texts = [text.lower() for text in table.texts(column)[:1000]]
    return 4 * sum(text in _TRUTH or text in _IS_CENSORED for text in texts) > 3 * len(texts)


def flag_columns(table: Table, options: ReadOptions) -> list[int]:
    """Columns that may mark censoring: by the option, else by name, else by content."""
    if options.censor_column:
        chosen = options.censor_column
        return [] if chosen == "none" else [table.find(chosen, "--censor-column")]
    filled = [c for c in range(len(table.names)) if table.texts(c) and not table.is_index(c)]
    named = table.with_role("censored") + table.with_role("flag")
    named += [c for c in table.with_role("event") if is_flag_column(table, c) or len(filled) > 1]
    by_content = [c for c in filled if is_flag_column(table, c) and len(filled) > 1]
    return sorted(set(named) & set(filled)) or by_content


def read_censoring(table: Table, column: int, one_means: str | None) -> Flags:
    name = table.names[column]
    stated = next((role for role in ("censored", "event") if has_role(name, role)), None)
    if one_means and stated and one_means != stated:
        table.notes.append(f"--one-means {one_means} overrides the name {name!r}")
    meaning = one_means or stated
    censored = np.empty(len(table.rows), bool)
    for index, row in enumerate(table.rows):
        text = row.cell(column).lower()
        if text in _IS_CENSORED:
            censored[index] = _IS_CENSORED[text]
        elif text not in _TRUTH:
            why = "is not 0/1, true/false or yes/no: mend it, or give another --censor-column"
            raise table.refuse(row, column, why)
        elif meaning is None:
            raise InputError(
                f"in column {name!r}, 1 (true, yes) could mean a catastrophe or censoring: give "
                "--one-means event or --one-means censored, or --censor-column none to ignore it"
            )
        else:
            censored[index] = _TRUTH[text] == (meaning == "censored")
    table.notes.append(
        f"censoring from column {name!r}" + f", where 1 means {meaning}" * bool(meaning)
    )
    return censored
