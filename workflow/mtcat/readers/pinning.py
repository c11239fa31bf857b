"""Between an account and the options that state all of it, as --no-guess takes them."""

from typing import Any

from mtcat.errors import InputError
from mtcat.readers import flags
from mtcat.readers.account import COLUMN_OPTIONS, Account, Form
from mtcat.readers.options import ReadOptions, flag, line_ranges, pair_text, spelt_choices
from mtcat.readers.selection import has_label, require_rows_to_leave_out
from mtcat.readers.table import Table, index_of_letter, letter

# The columns that each kind of data needs, and those that it may also have.
_NEEDED = {"lifetimes": (), "life_table": ("column", "start", "end"), "rates": ("column", "growth")}
_OPTIONAL = {
    "lifetimes": ("column", "start", "end", "entry", "censor", "count", "growth", "replicate"),
    "life_table": (),
    "rates": ("exposure", "error", "count"),
}


def options_of(form: Form, account: Account, table: Table) -> dict[str, Any]:
    """The options that give this reading with no guess, as Python and the config take them."""
    options: dict[str, Any] = {"no_guess": True, "kind": account.kind}
    for role, option in COLUMN_OPTIONS.items():
        column = getattr(account, role)
        if column is not None:
            options[option] = table.handle(column)
    if account.error is not None:
        options["error_kind"] = account.error_kind
    options["unit"] = {table.handle(c): unit for c, unit in sorted(account.units.items())}
    options["flag_value"] = {
        text: "censored" if censored else "event" for text, censored in account.is_censored.items()
    }
    options["where"] = {table.handle(column): label for column, label in account.where}
    options["without"] = [pair_text(table.handle(c), label) for c, label in account.without]
    options["group_name"] = account.name
    for name in ("frame_interval", "film_end", "min_age"):
        options[name] = getattr(account, name)
    for name in ("sheet", "encoding", "delimiter", "decimal", "header_line"):
        options[name] = getattr(form, name)
    options["skip_lines"] = line_ranges(form.skip_lines)
    options["last_column"] = None if form.last_column is None else letter(form.last_column)
    options["arrangement"] = ",".join(form.arrangement)
    return {name: value for name, value in options.items() if value not in (None, "", {}, [])}


def form_of(options: ReadOptions, is_workbook: bool) -> Form:
    """What the options leave out is as in a plain CSV file in UTF-8."""
    last = options.last_column
    return Form(
        sheet=options.sheet if is_workbook else None,
        encoding=None if is_workbook else options.encoding or "utf-8",
        delimiter=None if is_workbook else options.delimiter,
        decimal=options.decimal or "point",
        header_line=1 if options.header_line is None else options.header_line,
        skip_lines=frozenset(options.lines_to_skip()),
        last_column=None if last is None else index_of_letter(last, "--last-column"),
        arrangement=options.arrangement_steps(),
    )


def account_of(options: ReadOptions, table: Table) -> Account:
    """A column that no option names is not read."""
    kind = options.kind or "lifetimes"
    columns = _columns(options, table, kind)
    return Account(
        kind=kind,
        name=options.group_name or "",
        error_kind=options.error_kind or "se",
        units=_units(options, table, kind, columns),
        is_censored=_coding(options, table, columns.get("censor")),
        where=_where(options, table),
        without=_without(options, table),
        frame_interval=options.frame_interval,
        film_end=options.film_end,
        min_age=options.min_age,
        **columns,
    )


def column_named(table: Table, name: str, option: str) -> int:
    """The one column with exactly this name or, failing that, this letter."""
    found = [index for index, own in enumerate(table.names) if own == name] or table.lettered(name)
    if len(found) != 1:
        handles = [table.handle(index) for index in found or range(len(table.names))]
        how_many = "several columns" if found else "no column"
        raise InputError(f"has {how_many} {name!r} for {flag(option)}: name one of {handles}")
    return found[0]


def _columns(options: ReadOptions, table: Table, kind: str) -> dict[str, Any]:
    columns = {}
    for role in (*_NEEDED[kind], *_OPTIONAL[kind]):
        name = getattr(options, COLUMN_OPTIONS[role])
        if name not in (None, "none"):
            columns[role] = column_named(table, name, COLUMN_OPTIONS[role])

    needed = _NEEDED[kind]
    if kind == "lifetimes":
        needed = ("start", "end") if "end" in columns and "column" not in columns else ("column",)
    for role in needed:
        if role not in columns:
            handles = map(table.handle, range(len(table.names)))
            mend = spelt_choices(COLUMN_OPTIONS[role], handles)
            raise InputError(f"is read with --no-guess, so each column must be named: give {mend}")
    _drop_idle_columns(columns, kind, options)
    return columns


def _drop_idle_columns(columns: dict[str, int], kind: str, options: ReadOptions) -> None:
    """Those that would change nothing are left out, so that their options are refused."""
    if kind == "lifetimes" and "column" in columns:
        if "start" in columns or not options.film_end:
            columns.pop("end", None)
        if not options.film_end:
            columns.pop("start", None)
    if kind == "rates" and "exposure" in columns:
        columns.pop("error", None)
    if kind == "rates" and "error" not in columns:
        columns.pop("count", None)


def _units(
    options: ReadOptions, table: Table, kind: str, columns: dict[str, int]
) -> dict[int, str]:
    """--unit outranks the options that give the unit of a whole kind of quantity."""
    time_unit = options.time_unit or ("frames" if options.frame_interval else None)
    defaults: dict[str, str | None] = dict.fromkeys(
        ("start", "end", "entry", "exposure"), time_unit
    )
    defaults["growth"] = options.growth_unit
    if kind == "lifetimes":
        defaults["column"] = time_unit
    elif kind == "rates" and "exposure" not in columns:
        defaults["column"] = defaults["error"] = options.frequency_unit or time_unit

    own = given_units(options, table)
    units = {}
    for role, column in columns.items():
        if role in defaults and (unit := own.get(column, defaults[role])):
            units[column] = unit
    return units


def given_units(options: ReadOptions, table: Table) -> dict[int, str]:
    return {column_named(table, name, "unit"): unit for name, unit in options.unit or ()}


def _without(options: ReadOptions, table: Table) -> tuple[tuple[int, str], ...]:
    unwanted = [
        (column_named(table, name, "without"), label) for name, label in options.without or ()
    ]
    for column, label in unwanted:
        require_rows_to_leave_out(table, column, label)
    return tuple(unwanted)


def _coding(options: ReadOptions, table: Table, column: int | None) -> dict[str, bool]:
    if column is None:
        return {}
    texts = dict.fromkeys(table.texts(column))
    if options.flag_value:
        return flags.coding_of_each(options)
    if options.event_value is not None:
        return flags.coding_of_event(texts, options.event_value, table.names[column])
    if options.one_means:
        return flags.coding_of_one(texts, options.one_means)
    raise InputError(
        f"is read with --no-guess, so say what column {table.names[column]!r} means: "
        "give --one-means event or --one-means censored, or a --flag-value for each of its values"
    )


def _where(options: ReadOptions, table: Table) -> tuple[tuple[int, str], ...]:
    wanted = [(column_named(table, name, "where"), label) for name, label in options.where or ()]
    if (options.condition is None) != (options.condition_column is None):
        raise InputError(
            "with --no-guess, give both --condition and --condition-column, or neither"
        )
    if options.condition is not None and options.condition_column is not None:
        column = column_named(table, options.condition_column, "condition_column")
        wanted.append((column, options.condition))
    # "all" pools a column's values, unless it is one of them.
    return tuple(
        (column, label)
        for column, label in wanted
        if label != "all" or has_label(table, column, label).any()
    )
