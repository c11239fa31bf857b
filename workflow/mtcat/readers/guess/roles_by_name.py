"""Names that mean one thing alone, and another beside the other columns' names."""

import re
from collections import Counter

import numpy as np

from mtcat.readers.guess.censoring import flag_kind
from mtcat.readers.guess.columns import MAX_LEVELS, Column, Columns, Proposals, Role
from mtcat.readers.guess.error_bars import spreads_of, velocities_are_in_order
from mtcat.readers.guess.names import OF_CATASTROPHE, TIME_WORDS, TIMES, WEIGHTS, role_in

_BINS = r"\b(bin|ages?|lower|upper|left|right)\b"
_MAY_NAME_A_GROUP = ("unrelated", "entry", "position", "tally", "share", "at_risk", "flag")


def further_groups(columns: Columns) -> Proposals:
    for column in columns:
        if group := group_like(column, columns):
            yield (
                column,
                Role(group.role, f"its numbers are like those of the group {group.name!r}"),
            )


def group_like(column: Column, columns: Columns) -> Column | None:
    """Beside "control", like numbers under "rescue" or "truncation" are a group too."""
    if column.role not in (*_MAY_NAME_A_GROUP, "start", "end") or _holds_only_codes(column):
        return None
    groups = _named_groups(columns)
    has_start_and_end = columns.of("start") and (len(groups) < 2 or columns.of("end"))
    if column.role in ("start", "end") and has_start_and_end:
        return None
    one_for_each = len(columns.of(column.role)) == len(groups) > 1  # as in "WT entry", "KO entry"
    if one_for_each and any(group.words in column.words for group in groups):
        return None
    if column.role == "entry" and 0 in column.numbers:  # no lifetime is 0
        return None
    for group in groups:
        same_words = re.findall(TIME_WORDS, group.words) == re.findall(TIME_WORDS, column.words)
        if same_words and column.resembles(group) and (group.role != "rate" or len(groups) > 1):
            return group
    return None


def _holds_only_codes(column: Column) -> bool:
    return column.is_whole and bool((column.numbers <= 2).all())


def _named_groups(columns: Columns) -> list[Column]:
    """The columns of a wide table. Beside plain lifetimes, unnamed numbers are no groups."""
    candidates = columns.of("value", "lifetime", "time", "rate")
    groups = [column for column in candidates if _is_named_for_a_group(column)]
    if any(column not in groups for column in columns.of("lifetime")):
        return [column for column in groups if column.role != "value"]
    return groups


def _is_named_for_a_group(column: Column) -> bool:
    rest = re.sub(rf"{TIME_WORDS}( to cat\w*)?", "", column.words).strip()
    return role_in(rest) in ("value", "position", "factor") and not re.search("cat|^[xy]$", rest)


def events_that_are_no_counts(columns: Columns) -> Proposals:
    for column in columns.of("flag", "events"):
        is_yes_or_no = flag_kind(column) == "yes or no"
        if column.says in ("event", "events") and _numbers_each_growth(column, columns):
            yield column, Role("index", "it counts 1, 2, 3 anew for each microtubule")
        elif column.role == "events" and is_yes_or_no and not may_be_bins(columns):
            yield column, Role("flag", "it counts one catastrophe or none in each row")


def _numbers_each_growth(column: Column, columns: Columns) -> bool:
    for owner in columns.of("index"):
        seen: Counter[str] = Counter()
        for row in columns.table.rows:
            seen[row.cell(owner.index)] += 1
            if row.cell(column.index) != str(seen[row.cell(owner.index)]):
                break
        else:
            return len(column.levels) > 1
    return False


def starts_by_other_names(columns: Columns) -> Proposals:
    """Nucleation or rescue before catastrophe; first seen before last seen."""
    if columns.options.start_column == "none" or columns.of("lifetime"):
        return
    unasked = [c for c in columns.of("value") if c is not columns.chosen and "cat" in c.words]
    times = columns.of("time", "end") or unasked
    if times and not columns.of("start"):
        for column in columns.of("unrelated", "entry"):
            earlier = column.index < times[0].index and re.search("rescue |^first", column.words)
            timed = column.dimension in (None, *TIMES) and "age" not in column.words
            if (earlier or "nuc" in column.words) and timed and not column.statistic:
                yield column, Role("start", f"it names what comes before {times[0].name!r}")


def numbered_times(columns: Columns) -> Proposals:
    """Such as t0 and t1."""
    if columns.options.start_column == "none" or columns.of("lifetime"):
        return
    numbered = r"(t|time|frame) ?[012if]"
    pair = [c for c in columns.of("start", "value", "time") if re.fullmatch(numbered, c.words)]
    if len(pair) == 2 and not columns.of("end") and (pair[1].sample > pair[0].sample).all():
        yield pair[0], Role("start", "it is the earlier of two numbered times")
        yield pair[1], Role("end", "it is the later of two numbered times")


def ends_of_other_things(columns: Columns) -> Proposals:
    """A start or an end may be that of an error bar, or of the shrinkage."""
    starts, ends = columns.of("start"), columns.of("end")
    averaged = any(column.statistic == "mean" for column in columns.timed())
    if columns.of("growth") and (averaged or columns.of("frequency", "rate")):
        for column in starts + ends:
            if re.search("lower|upper", column.words):
                yield column, Role("unrelated", "it is a limit of a rate point's interval")

    if len(starts) != 1 or len(ends) != 1 or ends[0] is columns.chosen:
        return
    start, end = starts[0].sample, ends[0].sample
    for time in columns.of("time", "value"):
        is_between = ((start < time.sample) & (time.sample < end)).mean() > 0.5
        is_their_difference = np.allclose(time.sample, end - start, rtol=0.01)
        if re.search(OF_CATASTROPHE, time.words) and is_between and not is_their_difference:
            yield ends[0], Role("unrelated", f"it comes after the catastrophe in {time.name!r}")


def may_be_bins(columns: Columns) -> bool:
    """Whether starts and ends are named as bins, or mostly touch as bins do."""
    starts, ends = columns.of("start", "bin_start"), columns.of("end", "bin_end")
    if len(starts) != 1 or len(ends) != 1:
        return False
    later = starts[0].sample[1:]
    touching = 2 * np.isin(later, ends[0].sample).sum() >= max(len(later), 1)
    return bool(touching or re.search(rf"{_BINS}|\bfrom\b", starts[0].words))


def _has_counts_for_bins(columns: Columns) -> bool:
    if may_be_bins(columns):
        counts = columns.of("count", "events", "value", "code", "tally", "frequency", "share")
        return any(column.dimension not in TIMES for column in counts)
    counts = [c for c in columns.of("count", "events") if not re.search(WEIGHTS, c.words)]
    return bool(counts) and not columns.options.count_column


def bins(columns: Columns) -> Proposals:
    """A start and an end may be a growth's, or the edges of a life table's bins."""
    starts, ends, options = columns.of("start"), columns.of("end"), columns.options
    if not (starts and ends):
        return
    if options.kind != "life_table" and (options.start_column or options.end_column):
        return
    counted = _has_counts_for_bins(columns)
    if re.search(r"\bage\b", starts[0].words) and columns.of("flag") and not counted:
        yield starts[0], Role("entry", "it holds the age at which each growth was first seen")
        yield ends[0], Role("lifetime", "it holds the age at which each growth was last seen")
        return
    binned = (counted and not columns.of("lifetime")) or re.search(_BINS, starts[0].words)
    if options.kind == "life_table" or (binned and not options.kind):
        for column in starts + ends:
            yield column, Role(f"bin_{column.role}", "its name and the other columns show bins")


def times_beside_a_lone_start_or_end(columns: Columns) -> Proposals:
    starts, ends, chosen = columns.of("start"), columns.of("end"), columns.chosen
    if not starts and (chosen in ends or not columns.of("lifetime", "time")):
        for end in ends:
            yield end, Role("time", "an end without a start counts from 0")
    if not starts or ends or columns.of("lifetime"):
        return
    # The time beside a start is in doubt, unless it is often the smaller.
    for time in [chosen] if chosen else columns.timed() or columns.of("value"):
        if time.role not in ("time", "value"):
            continue
        if columns.options.start_column:
            yield time, Role("end", "it is the time beside --start-column")
        elif time.unit == starts[0].unit and (time.sample < starts[0].sample).mean() >= 0.25:
            yield time, Role("lifetime", "it is often below the start, so it is no clock time")


def summaries_of_times(columns: Columns) -> Proposals:
    """Tells single lifetimes from means, medians and the total time observed."""
    times = columns.timed()
    if not times and columns.options.kind == "rates" and columns.options.time_unit:
        times = [columns.chosen] if columns.chosen else columns.of("value")
    for column in times:
        if column.role != "end" and (role := _summary_in(column, columns)):
            yield column, role
    for column in columns.of("value"):
        if column.statistic in ("mean", "median") and column is not columns.chosen:
            yield column, Role("unrelated" if times else "median", "its name is a statistic's")


def _summary_in(time: Column, columns: Columns) -> Role | None:
    kind, rows = columns.options.kind, len(columns.table.rows)
    if kind == "lifetimes" and time is columns.chosen:
        return None
    if time.statistic == "median":
        return Role("median", "its name says so")

    counts = columns.of("count", "events")
    if columns.options.count_column and kind != "rates":
        counts = columns.of("events")
    is_averaged = time.statistic == "mean" or time.has_summaries or _has_scatter(time, columns)
    has_points = columns.of("growth") and counts and not columns.of("start", "flag")
    if counts and re.search(r"total|observ|spent|in growth|\bsum", time.words):
        return Role("exposure", "it is a total time beside counts")
    if has_points and columns.of("events") and not is_averaged and "life" not in time.words:
        return Role("exposure", "it is a time beside velocities and numbers of catastrophes")

    if kind == "rates":
        return Role("mean", "--kind asks for rate points")
    if kind is not None:
        return None
    if is_averaged:
        return Role("mean", "its name or its error bars show a mean")
    if has_points or any(c.is_tubulin and len(c.levels) == rows > 2 for c in columns):
        return Role("mean", "each row has its own velocity and count, or its own concentration")
    return None


def _has_scatter(time: Column, columns: Columns) -> bool:
    """The same spread in every row is only the precision of a single measurement."""
    few_rows = len(columns.table.rows) <= MAX_LEVELS
    spreads = [spread for spread in spreads_of(time, columns) if len(spread.levels) > 1 or few_rows]
    if any(spread.statistic in ("sd", "se") for spread in spreads):
        return True
    return bool(spreads) and velocities_are_in_order(columns)
