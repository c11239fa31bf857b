"""A user's file to measurements: its account is stated or guessed, and then read exactly."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.measurements import LifeTable, Lifetimes, Measurements, Rates
from mtcat.readers import guess, pinning
from mtcat.readers.arrangement import arranged
from mtcat.readers.cells import cells_of, content_of, is_workbook
from mtcat.readers.effects import IdleOptionError, Plan, refuse_idle_options
from mtcat.readers.life_tables import read_life_table
from mtcat.readers.lifetimes import mean_growth, read_lifetimes, replicates_in
from mtcat.readers.options import MAX_GROUPS, ReadOptions
from mtcat.readers.rates import read_rates
from mtcat.readers.selection import group_name, keep_label, labels_in, select_rows
from mtcat.readers.source import Source


@dataclass(frozen=True)
class Reading:
    """Measurements in seconds and per second, and where in the file they came from.

    `name` is the group's condition or column, else the file's stem.
    `notes` lists whatever was assumed or left out.
    `k_g` and `velocity_nm_s` are the mean growth of these lifetimes, if the file gives it.
    `frequency` is what rate points measure, if the file shows that.
    `warnings` are the notes that may mean a wrong result.
    `options` are those with which `read` gives the same data, and guesses nothing.
    `factors` has the group's level of each column that made or selected it.
    `replicates` has the replicate of each lifetime, if a column was named for that.
    `pooled` are the columns that look like replicates, and were pooled.
    `roles` says what each column was taken for, and why.
    """

    data: Measurements
    file: str
    name: str
    kind: str
    column: str
    unit: str
    rows: int
    censored: int
    notes: tuple[str, ...]
    k_g: float | None = None
    frequency: str | None = None
    warnings: tuple[str, ...] = ()
    velocity_nm_s: float | None = None
    options: dict[str, Any] = field(default_factory=dict)
    roles: tuple[str, ...] = ()
    factors: dict[str, str] = field(default_factory=dict)
    replicates: tuple[str, ...] | None = None
    pooled: tuple[str, ...] = ()

    def ages(self) -> Lifetimes | LifeTable:
        """The data, which must not be rate points."""
        if isinstance(self.data, Rates):
            raise InputError(f"{self.file} holds rate points, where lifetimes are needed")
        return self.data

    def rates(self) -> Rates:
        """The data, which must be rate points."""
        if not isinstance(self.data, Rates):
            raise InputError(f"{self.file} holds lifetimes, where rate points are needed")
        return self.data

    def account(self) -> dict[str, Any]:
        """What a stored result says of its reading."""
        left_out = ("data", "roles", "replicates")
        return {key: value for key, value in vars(self).items() if key not in left_out}

    def __str__(self) -> str:
        what = f"{self.kind.replace('_', ' ')} from column {self.column!r} in {self.unit}"
        summary = f"{self.file}: {what}; {self.rows} rows, {self.censored} censored"
        return "\n  ".join([summary, *self.notes])


def factors_of(readings: Sequence[Reading]) -> list[dict[str, str]]:
    """Each group's levels. The columns of a wide table are the levels of one factor, "group"."""
    if all(reading.factors for reading in readings):
        return [reading.factors for reading in readings]
    return [{"group": reading.name} for reading in readings]


def read(path: str | os.PathLike[str], *, protofilaments: int = 13, **options: Any) -> Reading:
    """Reads lifetimes, a life table or rate points from CSV, TSV or xlsx.

    `options` are those of `mtcat fit`, with underscores: column, time_unit, one_means and so on.
    `protofilaments` converts velocity to k_g. Raises InputError where the file is ambiguous.
    """
    readings = _read_one_selection(path, options, protofilaments, expand=False)
    if len(readings) > 1:
        raise InputError(f"{path}: by makes {len(readings)} groups: read them with read_groups")
    return readings[0]


def read_groups(
    path: str | os.PathLike[str], *, protofilaments: int = 13, **options: Any
) -> list[Reading]:
    """As `read`, for every group within the selection, in the file's order.

    A group is a column of a wide table, or a combination of factors in a long one. A `condition`
    picks one group, as it does for `read`.
    """
    return _read_one_selection(path, options, protofilaments, expand=True)


def read_to_fit(path: str | os.PathLike[str], **options: Any) -> list[Reading]:
    """The groups that `by` makes or, without it, the one that the options select."""
    return read_groups(path, **options) if options.get("by") else [read(path, **options)]


def _read_one_selection(
    path: str | os.PathLike[str], options: dict[str, Any], protofilaments: int, *, expand: bool
) -> list[Reading]:
    """A stored config must go on working, so a key of it that has no effect gets only a warning."""
    from_config, warnings = options.pop("from_config", False), []
    while True:
        try:
            readings = read_selections(path, [options], protofilaments, expand=expand)
            break
        except IdleOptionError as error:
            if not from_config:
                raise
            del options[error.option]
            warnings.append(f"the key {error.option} has no effect, since {error.reason}")
    return [
        replace(each, notes=(*each.notes, *warnings), warnings=(*each.warnings, *warnings))
        for each in readings
    ]


def read_selections(
    path: str | os.PathLike[str],
    selections: Iterable[dict[str, Any]],
    protofilaments: int,
    *,
    expand: bool,
) -> list[Reading]:
    """A reading for each set of options or, with `expand`, for each group within each set."""
    try:
        asked = [_checked_options(options) for options in selections]
        if asked[0].no_guess:
            plans = [plan for options in asked for plan in _stated_plans(Path(path), options)]
        else:
            plans = guess.propose(Path(path), asked, expand)
        refuse_idle_options(plans)
        return [_reading(Path(path), plan, protofilaments, len(plans) > 1) for plan in plans]
    except InputError as error:
        error.args = (f"{path}: {error}",)
        raise error from None


def _checked_options(options: dict[str, Any]) -> ReadOptions:
    known = [option.name for option in fields(ReadOptions)]
    for name in options:
        if name not in known:
            raise InputError(f"there is no reading option {name!r}, only {', '.join(known)}")
    return ReadOptions(**options)


def _stated_plans(path: Path, options: ReadOptions) -> list[Plan]:
    content = content_of(path)
    form = pinning.form_of(options, is_workbook(content))
    table = arranged(cells_of(content, form), form)
    whole = pinning.account_of(options, table)
    select_rows(table, whole)

    groups = [(whole.where, table)]
    for name in options.names_in_by(table.names):
        column, parents, groups = pinning.column_named(table, name, "by"), groups, []
        for where, parent in parents:
            for label in labels_in(parent, column):
                part = parent.part(parent.rows)
                keep_label(part, column, label)
                groups.append(((*where, (column, label)), part))
                if len(groups) > MAX_GROUPS:
                    raise InputError(f"is over the limit of {MAX_GROUPS} groups: mend --by")

    plans, given_units = [], frozenset(pinning.given_units(options, table))
    for where, part in groups:
        name = group_name({table.names[column]: label for column, label in where})
        if whole.name:
            name = f"{whole.name}, {name}" if len(groups) > 1 else whole.name
        account = replace(whole, where=where, name=name or table.names[whole.main])
        plans.append(Plan(options, form, account, part, given_units))
    return plans


def _reading(path: Path, plan: Plan, protofilaments: int, is_one_of_several: bool) -> Reading:
    table, account = plan.table, plan.account
    source = Source(table, account, protofilaments)
    data: Measurements
    censored, frequency, k_g, velocity, replicates = 0, None, None, None, None
    try:
        select_rows(table, account)
        if account.kind == "rates":
            data, unit = read_rates(source)
            frequency = data.meaning
        elif account.kind == "life_table":
            data = read_life_table(source)
            unit = source.time_unit(account.start or 0)
            censored = int(data.counts[data.age_to == float("inf")].sum())
        else:
            data = read_lifetimes(source)
            unit, censored = source.time_unit(account.main), int(data.censored.sum())
            k_g, velocity = mean_growth(source)
            replicates = replicates_in(source)
    except InputError as error:
        if is_one_of_several and account.where:
            error.args = (f"in group {account.name!r}, {error}",)
        raise
    if any("frame" in spelling for spelling in account.units.values()):
        table.notes.append(f"frames taken to be {account.frame_interval:g} s apart")
    options = pinning.options_of(plan.form, account, table)
    if protofilaments != 13:
        options["protofilaments"] = protofilaments
    return Reading(
        data=data,
        file=path.name,
        name=account.name,
        kind=account.kind,
        column=table.names[account.main],
        unit=unit,
        rows=len(table.rows),
        censored=censored,
        notes=tuple(dict.fromkeys(table.notes)),
        k_g=k_g,
        frequency=frequency,
        warnings=tuple(dict.fromkeys(table.warnings)),
        velocity_nm_s=velocity,
        options=options,
        factors={table.names[column]: label for column, label in account.where},
        replicates=replicates,
        pooled=plan.pooled,
        roles=plan.roles,
    )
