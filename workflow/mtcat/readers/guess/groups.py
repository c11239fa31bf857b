"""Selects a long table's rows, and splits what is left into groups."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from mtcat.errors import InputError
from mtcat.readers import selection
from mtcat.readers.guess.columns import Column, Columns, one_of
from mtcat.readers.guess.impressions import REPEATING
from mtcat.readers.guess.names import PEOPLE, SCORES
from mtcat.readers.guess.unit_names import plain
from mtcat.readers.numbers import looks_numeric, shown
from mtcat.readers.options import spelt_choices
from mtcat.readers.selection import choices_in, label_key, labels_in
from mtcat.readers.table import Row, Table

_FAULTY = re.compile(r"\d|^(#|n/?an?$|inf$)", re.IGNORECASE)  # among numbers, unlike "control"


@dataclass
class Selection:
    """The rows that the options ask for, and the columns whose values they pool."""

    table: Table
    where: list[tuple[int, str]] = field(default_factory=list)
    without: list[tuple[int, str]] = field(default_factory=list)
    pooled: list[Column] = field(default_factory=list)


@dataclass(frozen=True)
class Group:
    """`where` has its label of each factor. `pooled` are the columns that look like replicates."""

    name: str
    table: Table
    where: list[tuple[int, str]]
    pooled: tuple[str, ...]


def holds_label(table: Table, label: str) -> bool:
    texts = {cell for row in table.rows for cell in row.cells}
    return label_key(label, table.decimal) in {label_key(text, table.decimal) for text in texts}


def select(columns: Columns) -> Selection:
    options = columns.options
    chosen = Selection(columns.table.part(columns.table.rows))
    for name, label in options.without or ():
        column = columns.find(name, "without")
        selection.require_rows_to_leave_out(columns.table, column.index, label)
        selection.leave_out_label(chosen.table, column.index, label)
        chosen.without.append((column.index, label))
    for name, label in options.where or ():
        column = columns.find(name, "where")
        if label == "all" and "all" not in column.levels:
            chosen.table.notes.append(f"all values of {column.name!r} pooled")
            chosen.pooled.append(column)
        else:
            _keep(chosen, column, label)
    if options.condition is not None:
        _select_condition(chosen, columns, options.condition)
    return chosen


def _select_condition(chosen: Selection, columns: Columns, wanted: str) -> None:
    table, named = chosen.table, columns.named_by("condition_column")
    factors = [named] if named else [c for c in columns.of("factor") if c not in chosen.pooled]
    if wanted == "all" and not any("all" in column.levels for column in factors):
        table.notes.append("all conditions pooled")
        chosen.pooled += factors
        if not named:  # so are codes that may be conditions, but none that may flag censoring
            is_spare = columns.of("flag")
            chosen.pooled += [c for c in columns.of("code") if is_spare or len(c.levels) > 2]
        return

    others = [] if named else columns.of("code", "batch", "phase", "label", "index")
    for candidates in (factors, [column for column in others if column.repeats]):
        holding = [c for c in candidates if selection.has_label(table, c.index, wanted).any()]
        if holding:
            _keep(chosen, one_of(holding, "the condition", "condition_column"), wanted)
            return
    if labels := [label for column in factors for label in labels_in(table, column.index)]:
        raise InputError(f"has no condition {wanted!r}: give {spelt_choices('condition', labels)}")
    raise InputError(f"has no column of conditions that holds {wanted!r} among {table.names}")


def _keep(chosen: Selection, column: Column, wanted: str) -> None:
    table = chosen.table
    _check_filled(table, column)
    total, labels = len(table.rows), labels_in(table, column.index)
    selection.keep_label(table, column.index, wanted)
    (kept,) = labels_in(table, column.index)
    chosen.where.append((column.index, kept))

    others = sorted(label for label in labels if label != kept)
    table.notes.append(
        f"{column.name!r} is {wanted!r} in {len(table.rows)} of {total} rows; "
        f"its other values are {others[:20]}"
    )
    unclear = []
    for text in others:
        if not text or (column.numeric and _FAULTY.search(text) and not looks_numeric(text)):
            unclear.append(text)
    if unclear:
        table.warn(f"rows left out whose {column.name!r} is unclear: {unclear[:5]}")


def _check_filled(table: Table, column: Column) -> None:
    """A label that heads its block of rows, as merged cells do, would select a single row."""
    texts = [row.cell(column.index) for row in table.rows]
    in_runs = any(text and text == below for text, below in pairwise(texts))
    if texts[0] and not in_runs:
        table.require(list(map(bool, texts)), column.index, "names no condition: fill it in")


def split(chosen: Selection, columns: Columns, kind: str, expand: bool) -> list[Group]:
    """A group for each combination of factors. Without `expand`, several are refused."""
    table = chosen.table
    factors, batches = _factors_and_batches(chosen, columns, kind)
    if factors and not expand:
        raise _which_group(table, factors, is_alone=len(columns.of("factor")) == 1)
    for factor in factors:
        if factor.decided == REPEATING and kind == "lifetimes" and not factor.comes_in_blocks:
            table.warn(_doubt_about(factor, columns))

    rows_of: dict[tuple[float | str, ...], list[Row]] = {}
    for row in table.rows:
        key = tuple(label_key(row.cell(factor.index), table.decimal) for factor in factors)
        rows_of.setdefault(key, []).append(row)
    # A group is named by the factors that split the rows further than those before them do.
    counts = [len({key[:size] for key in rows_of}) for size in range(len(factors) + 1)]
    naming = [factor for i, factor in enumerate(factors) if counts[i + 1] > counts[i]]
    first_spellings = {
        factor: {label_key(text, table.decimal): text for text in labels_in(table, factor.index)}
        for factor in factors
    }

    groups = []
    for key, rows in rows_of.items():
        part = table.part(rows)
        _note_pooled(part, batches, is_asked=bool(columns.options.by))
        where = [(f.index, first_spellings[f][own]) for f, own in zip(factors, key, strict=True)]
        pooled = tuple(column.handle for column in batches if _is_like_a_replicate(column, part))
        groups.append(Group(_name(part, naming, len(table.rows)), part, where, pooled))
    return groups


def _doubt_about(factor: Column, columns: Columns) -> str:
    doubt = (
        f"column {factor.name!r} makes groups only because its values repeat: to confirm that, "
        f"give {factor.named_by('condition_column')}; to pool them, "
        f"give {factor.named_by('where', 'all')}"
    )
    if len(factor.levels) <= 3 and not columns.of("flag"):
        doubt += f"; if it tells how each growth ended, give {factor.named_by('censor_column')}"
    return doubt


def _factors_and_batches(
    chosen: Selection, columns: Columns, kind: str
) -> tuple[list[Column], list[Column]]:
    """Of the columns that still have several values: those that make groups, and those pooled."""
    table = chosen.table
    by = columns.by()
    for column in by:
        _check_filled(table, column)
    factors, batches = list(by), []
    for column in columns.of("factor", "code", "batch"):
        labels = labels_in(table, column.index)
        if len(labels) < 2 or column in chosen.pooled or column in by:
            continue
        may_be_a_flag = column.role == "code" and len(labels) <= 3 and not columns.of("flag")
        if by and not may_be_a_flag and (column.role != "code" or column.repeats):
            batches.append(column)
            continue
        if column.role == "code":
            raise _what_is_this_code(table, column, columns)
        # Rate points are meant to span concentrations.
        one_each = len(labels) == len(table.rows) and all(t[0].isdigit() for t in column.levels)
        if column.role == "batch" or (kind == "rates" and (column.is_tubulin or one_each)):
            batches.append(column)
        else:
            _check_filled(table, column)
            factors.append(column)
    return factors, batches


def _is_like_a_replicate(column: Column, part: Table) -> bool:
    is_of_samples = column.role == "batch" and not re.search(f"{PEOPLE}|{SCORES}", column.words)
    return is_of_samples and 1 < len(labels_in(part, column.index)) < len(part.rows)


def _note_pooled(part: Table, batches: list[Column], is_asked: bool) -> None:
    for column in batches:
        count = len(labels_in(part, column.index))
        note = f"{count} values of {column.name!r} pooled"
        if count > 1 and (column.role == "batch" or column.is_tubulin or is_asked):
            part.notes.append(note)
        elif count > 1:
            part.warn(note)


def _name(part: Table, factors: list[Column], total: int) -> str:
    labels = {}
    for column in factors:
        name = plain(column.name) if "$" in column.name else column.name
        labels[name] = shown(part.rows[0].cell(column.index))
    if labels:
        pairs = ", ".join(f"{name}={label}" for name, label in labels.items())
        part.notes.append(f"{pairs} in {len(part.rows)} of {total} rows")
    return selection.group_name(labels)


def _what_is_this_code(table: Table, column: Column, columns: Columns) -> InputError:
    labels = labels_in(table, column.index)
    may_flag = len(labels) <= 3 and not columns.of("flag")
    ways = []
    if may_flag:
        ways.append(f"If it tells how each growth ended, give {column.named_by('censor_column')}")
    if column.is_whole and column.numbers.max() > 1:
        mend = column.named_by("count_column")
        ways.append(f"If it counts the microtubules that each row stands for, give {mend}")
    if column.repeats or len(labels) == 2:
        ways.append(f"If it names groups, give {column.named_by('condition_column')}")
    if len(labels) <= 3:
        ways.append(f"To use only some rows, give {choices_in(table, column.index)}")
    if may_flag and column.impression.name == "code":
        ways.append("To ignore it, give --censor-column none")
    else:
        ways.append(f"To ignore it, give {column.named_by('where', 'all')}")
    return column.refuse(f"holds {labels[:6]}, but does not say what they mean. {'. '.join(ways)}")


def _which_group(table: Table, factors: list[Column], is_alone: bool) -> InputError:
    labels = {factor: labels_in(table, factor.index) for factor in factors}
    held = " and ".join(f"{c.name!r} ({', '.join(labels[c][:20])})" for c in factors)
    mend = " ".join(factor.named_by("where", labels[factor][0]) for factor in factors)
    if is_alone and "" not in labels[factors[0]]:
        mend += f" or {spelt_choices('condition', labels[factors[0]])}"
    return InputError(f"has several conditions in {held}: choose, as with {mend}; 'all' pools")
