"""What a table's rows are: the first layout whose columns are there, and that none contradicts."""

import re
from dataclasses import dataclass
from itertools import pairwise

from mtcat.errors import InputError
from mtcat.readers.guess.columns import Column, Columns, one_of
from mtcat.readers.guess.names import PLAIN_LAYOUT, TIME_WORDS, TIMES
from mtcat.readers.guess.traces import refuse_trace
from mtcat.readers.guess.unit_names import plain
from mtcat.readers.numbers import shown
from mtcat.readers.options import spelt_choices


@dataclass(frozen=True)
class Layout:
    """The roles are those of columns.py.

    `main` are the roles of the column that --column picks, the likeliest first. All of `needs`
    must be there too. A column whose role is in CONTRADICTIONS must be in `needs` or `allows`.
    """

    kind: str
    main: tuple[str, ...]
    needs: tuple[str, ...] = ()
    allows: tuple[str, ...] = ()


_BESIDE_BINS = ("count", "events", "share", "frequency", "rate", "at_risk", "mean")
_BESIDE_POINTS = (*_BESIDE_BINS, "start", "median", "exposure")
LAYOUTS = [
    Layout("rates", main=("frequency", "rate"), needs=("growth",), allows=_BESIDE_POINTS),
    Layout("rates", main=("events",), needs=("growth", "exposure"), allows=_BESIDE_POINTS),
    Layout("rates", main=("mean",), needs=("growth",), allows=_BESIDE_POINTS),
    Layout(
        "life_table",
        main=("events", "count", "tally", "value", "frequency"),
        needs=("bin_start", "bin_end"),
        allows=_BESIDE_BINS,
    ),
    Layout("lifetimes", main=("lifetime",), allows=("start",)),
    Layout("lifetimes", main=("end",), needs=("start",)),
    Layout("lifetimes", main=("time", "value")),
]

_LAYOUTS_SHOWN = (
    f"{PLAIN_LAYOUT}. A life table has 'age_from_s,age_to_s,count', and rate points have "
    "'velocity (um/min)' beside 'frequency (1/s)' or 'mean lifetime (s)'"
)
# What a column that is left over shows about the file, the most telling first.
CONTRADICTIONS = {
    "quantities": "names quantities down the rows, where each needs a column of its own",
    "censored_times": "holds censored times apart from the others",
    "at_risk": "seems to count those at risk, as in a survival curve",
    "share": "seems to hold shares, as in a survival curve or a histogram",
    "frequency": "holds a frequency against age, or without a growth velocity of its own",
    "rate": "holds a frequency against age, or without a growth velocity of its own",
    "bin_start": "begins bins, but no column counts their catastrophes",
    "exposure": "holds the time observed, without 'growth rate' and 'catastrophes' beside it",
    "mean": "holds means, not single lifetimes, and no column holds their growth velocities",
    "median": "holds a summary other than the mean",
    "count": "holds counts, but neither in bins of age nor in a 'total growth time'",
    "events": "holds counts, but neither in bins of age nor in a 'total growth time'",
    "start": "holds start times, but no column holds the ends",
}
_MAIN = {"lifetimes": "the lifetimes", "life_table": "the counts", "rates": "the frequency"}


def choose_layout(columns: Columns, file_stem: str, expand: bool) -> tuple[str, list[Column]]:
    """The kind of data and its main column; with `expand`, that of each group of a wide table."""
    _refuse_a_time_in_parts(columns)
    for layout in LAYOUTS:
        mains = _fitting_columns(layout, columns, columns.chosen)
        if not mains:
            continue
        if layout.kind == "lifetimes":
            refuse_trace(columns)
            _check_title(columns, mains[0], file_stem)
            _check_named(columns)
        if not (expand and _are_groups(mains, columns)):
            one_of(mains, _MAIN[layout.kind], "column")
        return layout.kind, mains
    raise _refusal(columns)


def _are_groups(mains: list[Column], columns: Columns) -> bool:
    """Groups hold one quantity, and each has its own flags and starts if any has."""
    quantities = {(c.dimension in TIMES, *re.findall(TIME_WORDS, c.words)) for c in mains}
    return len(quantities) == 1 and len(columns.of("flag", "start")) in (0, len(mains))


def _fitting_columns(layout: Layout, columns: Columns, chosen: Column | None) -> list[Column]:
    """The candidates for the layout's main column; none if it lacks a role or is contradicted."""
    mains, options = _main_columns(layout, columns, chosen), columns.options
    if not mains or options.kind not in (None, layout.kind):
        return []
    if not all(map(columns.of, layout.needs)):
        return []
    if layout.kind == "rates" and columns.of("phase") and not (options.where or options.condition):
        return []  # the rows are phases, not points

    allowed = {*layout.needs, *layout.allows, mains[0].role}
    if options.kind == "lifetimes":
        allowed |= {"count", "events", "frequency", "rate", "share"}
    if options.count_column:
        allowed |= {"count", "events"}
    # Beside named lifetimes with flags or starts, shares and rates are each growth's own.
    if mains[0].role == "lifetime" and columns.of("start", "flag"):
        allowed |= {"share", "rate"}
    return [] if columns.of(*(set(CONTRADICTIONS) - allowed)) else mains


def _main_columns(layout: Layout, columns: Columns, chosen: Column | None) -> list[Column]:
    if chosen:
        return [chosen] if chosen.role in layout.main else []
    if layout.main == ("lifetime",) and columns.named_by("end_column") and columns.of("start"):
        return []  # the user has named the end, so the lifetimes are to come from that
    found = next(filter(None, map(columns.of, layout.main)), [])
    # Of one quantity in two units, such as frames and seconds, either would do.
    spellings = {column.unit.spelling for column in found if column.unit}
    if len({column.words for column in found}) == 1 and len(spellings) == len(found):
        return [min(found, key=lambda column: column.dimension == "frames")]
    return found


def _refuse_a_time_in_parts(columns: Columns) -> None:
    """Whole minutes beside seconds below 60 are one time, and neither column holds it."""
    for large, small in pairwise(c for c in columns if c.dimension == "time" or c.words == "m"):
        nameless = small.words == large.words or re.fullmatch(r"s(e[ck]\w*)?|min\w*", small.words)
        split = (large.sample % 1 == 0).all() and not (small.sample >= 60).any()
        finer = small.unit and (not large.unit or small.unit.scale < large.unit.scale)
        if nameless and split and finer and not small.is_multiple_of(large.sample):
            raise large.refuse(f"and {small.name!r} are parts of one time: {PLAIN_LAYOUT}")


def _check_title(columns: Columns, main: Column, file_stem: str) -> None:
    """Labs keep each quantity in a file of its own, under the same concentrations."""
    title, options = plain(f"{file_stem} {columns.preamble}").casefold(), columns.options
    other = re.search(r"growth ?rate|velocit|speed|length|shrink|nucleat|2nuc|growth", title)
    timed = re.search(rf"{TIME_WORDS}|\bcat", re.sub(r"time ?(2|to) ?nuc", "", title))
    if not other or timed or options.kind or main.role != "value" or main.unit:
        return
    doubt = f"its name or title speaks of {other[0]!r}, and no column is named as a lifetime"
    # "Growth" alone may as well mean its duration, so the numbers must be those of µm/min.
    limit = 5 if other[0] == "growth" else 50
    small = (main.sample < limit).sum() > (main.sample >= limit).sum()
    if small and columns.table.named and not (options.time_unit or options.frame_interval):
        raise InputError(f"{doubt}: {PLAIN_LAYOUT}")
    if small or other[0] != "growth":
        columns.table.warn(f"{doubt}: check that these are lifetimes")


def _check_named(columns: Columns) -> None:
    """Numbers without a telling name are lifetimes only if nothing else is as likely."""
    values = [] if columns.chosen or columns.timed() else columns.of("value")
    if values and columns.of("growth") and not any(column.unit for column in values):
        raise InputError(f"does not say which column holds times: {_LAYOUTS_SHOWN}")
    if {c.name.lower() for c in values} >= {"x", "y"} or (values[1:] and not columns.table.named):
        if (values[1].numbers < 1).all():  # as catastrophe frequencies are
            raise InputError(
                "seems to hold rate points: give their units, "
                "as in --growth-unit um/min --frequency-unit 1/s"
            )
        raise InputError(f"does not name its columns, and may be a trace: {_LAYOUTS_SHOWN}")


def _refusal(columns: Columns) -> InputError:
    """Why no layout fits."""
    for layout in LAYOUTS:
        if columns.chosen and (mains := _fitting_columns(layout, columns, None)):
            mend = spelt_choices("column", [column.handle for column in mains])
            return columns.chosen.refuse(f"does not hold {_MAIN[layout.kind]}: give {mend}")
    if columns.of("position"):  # a trace may have further columns of any name
        refuse_trace(columns)
    for role in CONTRADICTIONS:
        for column in columns.of(role):
            if not (role == "start" and columns.of("end", "lifetime")):
                return _contradiction(column, columns)
    refuse_trace(columns)

    kind = columns.options.kind
    wanted = "has no column of times" if kind in (None, "lifetimes") else f"has no {kind}"
    held = "".join(f"; {c.name!r} holds lengths or positions" for c in columns.of("position")[:1])
    return InputError(f"{wanted} among {columns.table.names}{held}: {_LAYOUTS_SHOWN}")


def _contradiction(column: Column, columns: Columns) -> InputError:
    if column.role == "start" and columns.of("time", "value"):
        return column.refuse(
            "may hold starts, and the time beside it a clock time: if so, give "
            f"{column.named_by('start_column')}; if that time is the lifetime, "
            "give --start-column none"
        )
    examples = ", ".join(shown(text)[:20] for text in list(column.levels)[:3])
    seen = f"(with values such as {examples}) {CONTRADICTIONS[column.role]}"
    may_count = column.role in ("count", "events") or (column.is_whole and not column.unit)
    if column.role in ("count", "events", "frequency") and may_count and columns.timed():
        return column.refuse(
            f"{seen}. If each row stands for that many microtubules, all with exactly this "
            f"lifetime, give {column.named_by('count_column')}. If each row is one growth, give "
            f"--kind lifetimes --count-column none. Otherwise, {_LAYOUTS_SHOWN}"
        )
    spare = ". If each row is one growth, delete this column" if columns.of("lifetime") else ""
    return column.refuse(f"{seen}: {_LAYOUTS_SHOWN}{spare}")
