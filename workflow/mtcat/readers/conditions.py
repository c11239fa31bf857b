"""Picks one condition's rows from a long table."""

import re

from mtcat.errors import InputError
from mtcat.readers.flags import is_flag_column
from mtcat.readers.headers import normalised
from mtcat.readers.numbers import parse_number
from mtcat.readers.options import ReadOptions
from mtcat.readers.table import Table

# "MCAK (nM)" heads concentrations, where "12 µM" heads the lifetimes at one.
_CONCENTRATION = re.compile(r"(\D*[\W_])?[uµμnm]M\W*")


def condition_columns(table: Table, options: ReadOptions) -> list[int]:
    """Columns named as a condition or, failing that, those of labels that repeat."""
    if options.condition_column:
        return [table.find(options.condition_column, "--condition-column")]

    def repeats(column: int) -> bool:
        labels = table.texts(column)
        return 2 * len(labels) > len(table.rows) and 2 * len(set(labels)) <= len(labels)

    molar = [c for c, name in enumerate(table.names) if _CONCENTRATION.fullmatch(name)]
    marked = sorted({*table.with_role("condition"), *molar})
    named = [c for c in marked if repeats(c) or not table.is_numeric(c)]
    return named or [
        column
        for column in range(len(table.names))
        if not table.is_numeric(column) and not is_flag_column(table, column) and repeats(column)
    ]


def select_condition(table: Table, columns: list[int], wanted: str | None) -> None:
    """Keeps the rows of `wanted`. Several conditions are pooled only if asked."""
    varied = [column for column in columns if len({row.cell(column) for row in table.rows}) > 1]
    if wanted is None and not varied:
        return
    if wanted == "all" and not any("all" in table.texts(column) for column in columns):
        table.notes.append("all conditions pooled")
        return

    def key(label: str) -> float | str:
        number = parse_number(label, table.decimal)
        return normalised(label).replace(" ", "") if number is None else number

    holding = [c for c in columns if wanted and key(wanted) in map(key, set(table.texts(c)))]
    column = table.one_of(holding or varied or columns, "the condition", "--condition-column")
    if not holding or wanted is None:
        problem = "several conditions" if wanted is None else f"no condition {wanted!r}"
        raise InputError(
            f"has {problem} in column {table.names[column]!r}: give --condition, one of "
            f"{list(dict.fromkeys(table.texts(column)))[:20]}, or 'all' to pool them"
        )
    for row in table.rows:
        if not row.cell(column):
            raise table.refuse(row, column, "names no condition: fill it in")
    total, chosen = len(table.rows), {t for t in set(table.texts(column)) if key(t) == key(wanted)}
    others = sorted(set(table.texts(column)) - chosen)
    table.rows = [row for row in table.rows if row.cell(column) in chosen]
    table.notes.append(
        f"condition {wanted!r}: {len(table.rows)} of {total} rows; not used: {others[:20]}"
    )
