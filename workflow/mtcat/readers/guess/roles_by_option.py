"""The roles that the user's options settle."""

from mtcat.readers.guess.columns import Column, Columns, Proposals, Role, one_of
from mtcat.readers.guess.names import TIMES
from mtcat.readers.guess.roles_by_name import group_like
from mtcat.readers.options import flag

# The role that an option gives to its column, and the roles that other columns then cannot have.
_OPTIONS = {
    "censor_column": ("flag", ("flag",)),
    "start_column": ("start", ("start",)),
    "end_column": ("end", ("end",)),
    "entry_column": ("entry", ("entry",)),
    "count_column": ("count", ("count", "tally")),
    "growth_column": ("growth", ("growth",)),
    "exposure_column": ("exposure", ()),
    "error_column": ("spread", ()),
    "condition_column": ("factor", ()),
    "replicate": ("replicate", ()),
}
# Roles whose columns --column can pick as they stand.
_MAY_BE_MAIN = ("lifetime", "time", "value", "end", "count", "events", "tally", "frequency", "rate")
_SORTING = ("index", "batch", "factor", "code", "label", "remark", "empty")
DOUBTED = "--column names it, though its name speaks of something else"


def named_columns(columns: Columns) -> Proposals:
    named: dict[Column, str] = {columns.chosen: "column"} if columns.chosen else {}
    for option, (role, _) in _OPTIONS.items():
        column = columns.named_by(option)
        if column is None:
            continue
        if column is columns.chosen and _is_part_of_the_values(column, option):
            continue
        if column in named:
            raise column.refuse(f"is named by both {flag(named[column])} and {flag(option)}")
        named[column] = option
        if role in ("start", "end") and columns.options.kind == "life_table":
            role = f"bin_{role}"
        yield column, Role(role, f"{flag(option)} names it")


def grouping_columns(columns: Columns) -> Proposals:
    for column in columns.by():
        if column.role == "replicate":
            raise column.refuse(
                "is named by both --by and --replicate, so that factor cannot be told from the "
                "replicate: leave it out of one"
            )
        if column.decided or column is columns.chosen:
            raise column.refuse("is named by --by and by another option: leave it out of one")
        yield column, Role("factor", "--by names it")


def _is_part_of_the_values(column: Column, option: str) -> bool:
    return column.has_summaries and option in ("error_column", "count_column")


def columns_set_aside(columns: Columns) -> Proposals:
    for option, (_, taken) in _OPTIONS.items():
        given = getattr(columns.options, option)
        if option == "censor_column" and given == "none":
            taken = (*taken, "code")
        for column in columns.of(*taken) if given else []:
            if column is not columns.chosen and not group_like(column, columns):
                yield column, Role("unrelated", f"{flag(option)} does not name it")


def selecting_columns(columns: Columns) -> Proposals:
    """A column that is also needed for something else, such as a flag, keeps that role."""
    for name, _ in columns.options.where or ():
        column = columns.find(name, "where")
        may_sort = ("value", "code", "count", "position", "remark", "quantities", "factor")
        if column.role in may_sort and column is not columns.chosen:
            yield column, Role("factor", "--where names it")


def _unnamed(columns: Columns) -> list[Column]:
    """Of only two columns, one that counts up from 1 may still be a measurement."""
    roles = ("value", "code", "index") if len(columns) == 2 else ("value", "code")
    return [c for c in columns if c.role in roles or (c is columns.chosen and _is_overruled(c))]


def unnamed_bins(columns: Columns) -> Proposals:
    values = _unnamed(columns)
    has_bins = columns.of("start", "bin_start")
    if columns.options.kind == "life_table" and len(values) > 2 and not has_bins:
        yield values[0], Role("bin_start", "it is the first unnamed column of a life table")
        yield values[1], Role("bin_end", "it is the second unnamed column of a life table")


def unnamed_rate_points(columns: Columns) -> Proposals:
    """Where the options ask for rate points, unnamed columns count by their order."""
    chosen, values = columns.chosen, _unnamed(columns)
    if not _asks_for_frequencies(columns, values):
        return
    rest = [column for column in values if column is not chosen]
    rest.sort(key=lambda column: {"x": 0, "y": 1}.get(column.name.lower(), 2))
    names = [column.name.lower() for column in rest[:2]]
    lacks_frequency = not columns.of("frequency", "rate")

    if rest and not columns.of("growth") and (lacks_frequency or len(rest) == 1):
        if len(values) > 3 and names[0] != "x":
            one_of(rest, "the growth rate", "growth_column")
        yield rest.pop(0), Role("growth", "it is the first unnamed column of rate points")
        # A digitiser writes several curves as x, WT, KO.
        has_curves = names[0] == "x" and names[-1] != "y" and columns.options.frequency_unit
        if lacks_frequency and rest and not (chosen or has_curves):
            yield rest.pop(0), Role("frequency", "it is the second unnamed column of rate points")
            for column in rest:
                yield column, Role("spread", "it is a further unnamed column of rate points")
    if chosen and chosen in values:
        yield chosen, Role("frequency", "--column names it")
    elif lacks_frequency and columns.options.frequency_unit:
        for column in columns.of("value"):
            yield column, Role("frequency", "--frequency-unit says what unnamed numbers are")


def _asks_for_frequencies(columns: Columns, values: list[Column]) -> bool:
    options = columns.options
    if options.kind in ("lifetimes", "life_table") or options.exposure_column:
        return False
    if columns.timed() and not (options.frequency_unit and columns.chosen in values):
        return False
    if options.frequency_unit:
        return True
    of_ages = options.time_unit or options.frame_interval
    if options.kind == "rates":
        return not of_ages
    return bool(options.growth_unit or columns.of("growth")) and not of_ages


def _is_overruled(column: Column) -> bool:
    """--column overrules a name, but not a unit."""
    if column.role in _SORTING:
        return True
    if column.role in (*_MAY_BE_MAIN, "start", "position", "growth", "spread", "quantities"):
        return False
    return column.dimension in (None, "unknown", *TIMES)


def chosen_column(columns: Columns) -> Proposals:
    chosen, options = columns.chosen, columns.options
    if chosen is None:
        return
    if options.exposure_column:
        yield chosen, Role("events", "--column names it, beside --exposure-column")
    elif chosen.role in _MAY_BE_MAIN or group_like(chosen, columns):
        if options.kind == "lifetimes" and chosen.role not in ("lifetime", "time", "value", "end"):
            yield from _as_times(columns, chosen, "--column and --kind name it")
    elif chosen.role == "unrelated" and chosen.dimension == "frequency":
        yield chosen, Role("rate", DOUBTED)
    elif chosen.role in _SORTING:
        yield from _as_times(columns, chosen, "--column names it")
    elif _is_overruled(chosen):
        yield from _as_times(columns, chosen, DOUBTED)
    elif options.kind == "lifetimes" and chosen.dimension in TIMES:
        yield from _as_times(columns, chosen, "--column and --kind name it")
    elif _may_be_in_frames(chosen) and (options.frame_interval or options.time_unit):
        # On a kymograph, a box's height is a time.
        yield chosen, Role("lifetime", "--column names it, and an option gives its unit of time")
    elif options.kind == "lifetimes" and not chosen.unit:
        yield from _as_times(columns, chosen, "--column and --kind name it")


def _may_be_in_frames(column: Column) -> bool:
    return column.role in ("position", "growth") and column.dimension in (None, "pixels")


def _as_times(columns: Columns, chosen: Column, reason: str) -> Proposals:
    if chosen.unit and chosen.dimension not in ("unknown", *TIMES) and chosen.role not in _SORTING:
        return
    is_an_end = columns.named_by("start_column") and not columns.of("end", "bin_end")
    yield chosen, Role("end" if is_an_end else "value", reason)
