"""From a file and the user's options to a plan for each group. These are the steps, in order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from mtcat.errors import InputError
from mtcat.readers.account import COLUMN_OPTIONS, Account
from mtcat.readers.effects import Plan
from mtcat.readers.guess import groups, growths
from mtcat.readers.guess.bins import account_of_bins
from mtcat.readers.guess.columns import Column, Columns, matching_columns
from mtcat.readers.guess.framing import frame
from mtcat.readers.guess.layouts import choose_layout
from mtcat.readers.guess.leftovers import note_leftovers
from mtcat.readers.guess.phases import require_whole_growths
from mtcat.readers.guess.rate_points import account_of_rate_points
from mtcat.readers.guess.roles import decide_roles
from mtcat.readers.guess.roles_by_option import DOUBTED
from mtcat.readers.lifetimes import leave_out_short
from mtcat.readers.options import MAX_GROUPS, ReadOptions
from mtcat.readers.selection import labels_in
from mtcat.readers.source import Source
from mtcat.readers.table import UNCOMPUTED, Table, letter

_ACCOUNTS = {
    "lifetimes": growths.account_of_growths,
    "life_table": account_of_bins,
    "rates": account_of_rate_points,
}


@dataclass(frozen=True)
class _Proposed:
    plan: Plan
    main: Column
    columns: Columns


def propose(path: Path, selections: Sequence[ReadOptions], expand: bool) -> list[Plan]:
    """A plan for each set of options or, with `expand`, for each group within each set."""
    proposed = [each for options in selections for each in _proposed(path, options, expand)]
    used = {getattr(each.plan.account, role) for each in proposed for role in COLUMN_OPTIONS}
    for each in proposed:
        note_leftovers(each.plan.table, each.main, each.columns, used)
    return [each.plan for each in proposed]


def _proposed(path: Path, given: ReadOptions, expand: bool) -> list[_Proposed]:
    framed = frame(path, given)
    options = _with_column_as_condition(given, framed.table)
    expand = bool(options.by) or (expand and options.condition is None)
    columns = Columns(framed.table, options, framed.preamble)
    decide_roles(columns)
    _refuse_uncomputed_formulas(columns)
    require_whole_growths(columns)
    kind, mains = choose_layout(columns, path.stem, expand)
    if mains[0].decided and mains[0].decided.reason == DOUBTED:
        columns.table.warn(
            f"column {mains[0].name!r} is read as asked, but its name raises a doubt"
        )

    chosen = groups.select(columns)
    intervals = dict.fromkeys(mains, options.frame_interval)
    if kind == "lifetimes" and options.min_age:
        intervals = _apply_min_age(chosen.table, mains, columns)
    found = groups.split(chosen, columns, kind, expand)
    if len(found) * len(mains) > MAX_GROUPS:
        raise InputError(f"is over the limit of {MAX_GROUPS} groups: pick by --column or --where")

    given_units = frozenset(column.index for column in columns if column.given_unit)
    roles = tuple(map(_role_in_words, columns))
    proposed = []
    for group, main in product(found, mains):
        table = group.table.part(group.table.rows)
        account = _account(kind, main, columns, table, group.name)
        account = replace(
            account,
            name=_name(path, group, main, columns, len(mains), len(found) * len(mains)),
            where=(*chosen.where, *group.where),
            without=(*chosen.without, *account.without),
            frame_interval=intervals[main],
            film_end=options.film_end,
            min_age=options.min_age,
        )
        plan = Plan(given, framed.form, account, table, given_units, group.pooled, roles)
        proposed.append(_Proposed(plan, main, columns))
    return proposed


def _with_column_as_condition(options: ReadOptions, table: Table) -> ReadOptions:
    """In a long table, what would name a wide table's column is a condition."""
    wanted = options.column
    if not wanted or options.condition or matching_columns(table, wanted):
        return options
    if not groups.holds_label(table, wanted):
        return options
    return replace(options, column=None, condition=wanted)


def _refuse_uncomputed_formulas(columns: Columns) -> None:
    """Such a column cannot show what it is, so only its name or an option can set it aside."""
    table = columns.table
    for column in columns:
        is_unneeded = column.role in ("position", "unrelated", "index", "remark")
        is_another_quantity = column.unit and columns.chosen not in (None, column)
        if table.formulas & column.levels.keys() and not (is_unneeded or is_another_quantity):
            computed = [row.cell(column.index) not in table.formulas for row in table.rows]
            table.require(computed, column.index, UNCOMPUTED)


def _apply_min_age(
    table: Table, mains: list[Column], columns: Columns
) -> dict[Column, float | None]:
    """Leaves out the short rows before they can draw a question. Returns the frame intervals."""
    accounts = {main: growths.account_of_times(main, columns, table) for main in mains}
    intervals = {main: account.frame_interval for main, account in accounts.items()}
    if len(mains) > 1:  # a row of a wide table holds several lifetimes
        return intervals

    before = {factor: labels_in(table, factor.index) for factor in columns.of("factor")}
    leave_out_short(Source(table, accounts[mains[0]]))
    for factor, labels in before.items():
        left = labels_in(table, factor.index)
        if len(left) < len([label for label in labels if label]):
            table.warn(f"after --min-age, column {factor.name!r} has only {left[:20]} left")
    return intervals


def _account(kind: str, main: Column, columns: Columns, table: Table, label: str) -> Account:
    try:
        return _ACCOUNTS[kind](main, columns, table)
    except InputError as error:
        if label:
            error.args = (f"in group {label!r}, {error}",)
        raise


def _name(
    path: Path, group: groups.Group, main: Column, columns: Columns, mains: int, total: int
) -> str:
    """What was asked for, then the group's labels, then its column. `total` counts the groups."""
    options = columns.options
    names = [options.condition, *(f"{name}={label}" for name, label in options.where or ())]
    if options.group_name:
        if total == 1:
            return options.group_name
        names = [options.group_name]
    names.append(group.name)

    if mains > 1 or options.column == letter(main.index):
        is_unique = main.name and columns.table.names.count(main.name) == 1
        names.append(
            main.name if is_unique else f"{main.name} (column {letter(main.index)})".strip()
        )
    elif options.column and (not any(names) or len(columns.of(main.role)) > 1):
        names.append(options.column)
    return ", ".join(name for name in names if name) or path.stem


_ROLES_IN_WORDS = {
    "value": "unnamed numbers",
    "flag": "censoring",
    "factor": "conditions",
    "batch": "pooled batches",
    "index": "row numbers",
    "spread": "error bars",
    "code": "codes of unknown meaning",
    "bin_start": "starts of bins",
    "bin_end": "ends of bins",
    "events": "numbers of catastrophes",
    "exposure": "time observed",
    "mean": "mean lifetime",
}


def _role_in_words(column: Column) -> str:
    assert column.decided is not None
    role = _ROLES_IN_WORDS.get(column.role, column.role.replace("_", " "))
    return f"{letter(column.index)} {column.name!r}: {role}, since {column.decided.reason}"
