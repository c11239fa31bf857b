"""Roles that show only beside other columns. Each function mends the roles in place."""

import re
from collections import Counter
from itertools import product

import numpy as np

from mtcat.readers.columns import MAX_LEVELS, Column, Columns, is_monotonic
from mtcat.readers.flags import FLAG_ROLES, flag_kind
from mtcat.readers.headers import LIKELY_FACTOR, OF_CATASTROPHE, PEOPLE, TIME_WORDS, TIMES, role_in

_BINS = r"\b(bin|ages?|lower|upper|left|right)\b"
_MEASURED = ("lifetime", "time", "growth", "frequency", "rate", "value", "position", "unrelated")
_FAMILY = {"rate": "frequency", "time": "lifetime"}


def find_groups(columns: Columns) -> None:
    """Beside "control", like numbers under "rescue" or "truncation" are a group too."""
    groups = [c for c in columns.of("value", "lifetime", "time", "rate") if _named_for_group(c)]
    roles = ["unrelated", "entry", "position", "tally", "share", "at_risk", "flag"]
    if not columns.of("start") or (len(groups) > 1 and not columns.of("end")):
        roles += ["start", "end"]
    for other in columns.of(*roles):
        one_each = len(columns.of(other.role)) == len(groups) > 1  # as in "WT entry", "KO entry"
        if one_each and any(group.words in other.words for group in groups):
            continue
        if other.role == "entry" and 0 in other.numbers:  # no lifetime is 0
            continue
        for group in groups:
            same_words = re.findall(TIME_WORDS, group.words) == re.findall(TIME_WORDS, other.words)
            if same_words and other.resembles(group) and (group.role != "rate" or len(groups) > 1):
                other.role = group.role


def _named_for_group(column: Column) -> bool:
    rest = re.sub(rf"{TIME_WORDS}( to cat\w*)?", "", column.words).strip()
    return role_in(rest) in ("value", "position", "factor") and not re.search("cat|^[xy]$", rest)


def _may_be_bins(columns: Columns) -> bool:
    """Whether starts and ends are named as bins, or mostly touch as bins do."""
    starts, ends = columns.of("start"), columns.of("end")
    if len(starts) != 1 or len(ends) != 1:
        return False
    later = starts[0].sample[1:]
    touching = 2 * np.isin(later, ends[0].sample).sum() >= max(len(later), 1)
    return bool(touching or re.search(rf"{_BINS}|\bfrom\b", starts[0].words))


def find_flags(columns: Columns) -> None:
    """Ones and zeros are counts beside bins, and a factor beside another flag."""
    for column, owner in product(columns.of("event", "events"), columns.of("index")):
        # 1, 2, 3 anew for each microtubule are neither a count nor R's status.
        seen: Counter[str] = Counter()
        for row in columns.table.rows:
            seen[row.cell(owner.index)] += 1
            if row.cell(column.index) != str(seen[row.cell(owner.index)]):
                break
        else:
            column.role = "index" if len(column.levels) > 1 else column.role
    if _may_be_bins(columns):
        columns.change("mark", "value")
        return
    for column in columns.of("events"):
        if flag_kind(column.levels) == "yes or no":
            column.role = "event"
    if columns.of(*FLAG_ROLES, "frequency", "rate"):
        for column in columns.of("mark"):
            column.role = "factor" if column.levels.total() == len(columns.table.rows) else "remark"
    if columns.options.one_means or columns.options.event_value:
        columns.change("mark", "flag")


def find_starts(columns: Columns) -> None:
    """Nucleation or rescue before catastrophe; first seen before last seen; t0 before t1."""
    if columns.options.start_column == "none" or columns.of("lifetime"):
        return
    unasked = [c for c in columns.of("value") if c is not columns.chosen and "cat" in c.words]
    times = columns.of("time", "end") or unasked
    if times and not columns.of("start"):
        for column in columns.of("unrelated", "entry"):
            earlier = column.index < times[0].index and re.search("rescue |^first", column.words)
            timed = column.dimension in (None, *TIMES) and "age" not in column.words
            if (earlier or "nuc" in column.words) and timed and not column.statistic:
                column.role = "start"
    numbered = r"(t|time|frame) ?[012if]"
    pair = [c for c in columns.of("start", "value", "time") if re.fullmatch(numbered, c.words)]
    if len(pair) == 2 and not columns.of("end") and (pair[1].sample > pair[0].sample).all():
        pair[0].role, pair[1].role = "start", "end"


def settle_starts_and_ends(columns: Columns) -> None:
    """They may be a growth's, the edges of bins, or the limits of an error bar."""
    averaged = any(column.statistic == "mean" for column in columns.timed())
    if columns.of("growth") and (averaged or columns.of("frequency", "rate")):
        for column in columns.of("start", "end"):
            if re.search("lower|upper", column.words):
                column.role, column.statistic = "spread", "interval"
    starts, ends, chosen = columns.of("start"), columns.of("end"), columns.chosen
    if len(starts) == len(ends) == 1 and chosen not in ends:
        # Where a row has a time of catastrophe besides, its end is that of the shrinkage.
        for time in (c for c in columns.of("time", "value") if re.search(OF_CATASTROPHE, c.words)):
            between = (starts[0].sample < time.sample) & (time.sample < ends[0].sample)
            lifetimes = np.allclose(time.sample, ends[0].sample - starts[0].sample, rtol=0.01)
            if between.mean() > 0.5 and not lifetimes:
                ends[0].role = "unrelated"
    ends, options = columns.of("end"), columns.options
    if starts and ends and not options.start_column:
        unnamed = columns.of("value", "tally", "frequency", "share")
        counted = any(c.dimension not in TIMES for c in unnamed) and _may_be_bins(columns)
        counted = counted or bool(columns.of("count", "events"))
        binned = (counted and not columns.of("lifetime")) or re.search(_BINS, starts[0].words)
        if re.search(r"\bage\b", starts[0].words) and columns.of(*FLAG_ROLES) and not counted:
            starts[0].role, ends[0].role = "entry", "lifetime"
        elif options.kind == "life_table" or (binned and not options.kind):
            columns.change("start", "bin_start")
            columns.change("end", "bin_end")
    elif not starts and (chosen in ends or not columns.of("lifetime", "time")):
        columns.change("end", "time")  # an end alone counts from 0
    elif starts and not ends and not columns.of("lifetime"):
        # The time beside a start is in doubt, unless it is often the smaller.
        times = [chosen] if chosen else columns.timed() or columns.of("value")
        for time in (column for column in times if column.role in ("time", "value")):
            if options.start_column:
                time.role = "end"
            elif time.unit == starts[0].unit and (time.sample < starts[0].sample).mean() >= 0.25:
                time.role = "lifetime"


def find_factors(columns: Columns) -> None:
    """Beside a known measurement, numbers are a factor if they repeat or are named as one."""
    timed, rates = columns.timed(), columns.of("frequency", "rate")
    known = rates or len(timed) == 1 or any(c.role != "value" for c in timed)
    for column in columns.of("value", "factor"):
        if not column.numeric or column is columns.chosen or column.dimension in TIMES:
            continue
        few = len(column.levels) <= min(MAX_LEVELS, column.levels.total() - 1)
        if column.role == "factor":
            if not (known or column.unit or (few and column.repeats)):
                column.role = "value"  # "group A" and "group B" head lifetimes
        elif known and few and not columns.of("bin_start"):
            # Beside frequencies, small numbers that repeat may well be their errors.
            small = rates and (abs(column.sample - 0.5) < 0.5).all()
            if (column.repeats and not small) or re.search(LIKELY_FACTOR, column.words):
                column.role = "factor"
    if any(len(column.levels) > 1 for column in columns.of("factor")):
        return
    # Under "experiment", day1 and day2 are batches, but control and MCAK are conditions.
    for column in columns.of("batch", "index", "unrelated"):
        worded = not column.numeric and len(column.stems) > 1 and max(map(len, column.stems)) > 1
        neutral = re.search(rf"\b(date|{PEOPLE})\b", column.words) or flag_kind(column.levels)
        if worded and column.repeats and not neutral:
            column.role = "factor"


def _owner(spread: Column, columns: Columns) -> Column | None:
    """The quantity that it names or whose unit it has; then by shared words, then the nearest."""
    owners, role = columns.of(*_MEASURED), role_in(spread.name)
    if axis := re.match(r"([xy]) ?(?:err|s[de])|.* ([xy])$", spread.words):
        role = "growth" if "x" in axis.groups() else "frequency"
    if spread.name.lower() == "error" and len(columns.of("spread")) == 1:  # the manual's name
        owners = [c for c in columns.of("frequency", "rate") if c.index < spread.index] or owners
    elif role in ("value", "share", "rate"):
        owners = [c for c in owners if spread.unit and c.dimension == spread.dimension] or owners
    else:
        owners = [c for c in owners if _FAMILY.get(c.role, c.role) == _FAMILY.get(role, role)]
    return min(owners, key=lambda owner: owner.distance(spread), default=None)


def find_summaries(columns: Columns) -> None:
    """Tells single lifetimes from means, medians and the total time observed."""
    for spread in columns.of("spread"):
        spread.owner = _owner(spread, columns)
    kind, rows = columns.options.kind, len(columns.table.rows)
    points = columns.of("growth") and columns.of("count", "events") and not columns.of("start")
    one_row_each = any(c.is_tubulin and len(c.levels) == rows > 2 for c in columns)
    for column in (timed for timed in columns.timed() if timed.role != "end"):
        # The same spread in every row is the precision of a single measurement.
        own = [c for c in columns.of("spread") if c.owner is column]
        spreads = {c.statistic for c in own if len(c.levels) > 1 or rows <= MAX_LEVELS}
        scattered = spreads & {"sd", "se"} or (spreads and _velocities_in_order(columns))
        averaged = column.statistic == "mean" or column.has_summaries or scattered
        total = re.search(r"total|observ|spent|in growth|\bsum", column.words)
        unsaid = points and columns.of("events") and not averaged and "life" not in column.words
        if column.statistic == "median":
            column.role = "median"
        elif unsaid or (total and columns.of("count", "events")):
            column.role = "exposure"
        elif kind == "rates" or (kind is None and (averaged or points or one_row_each)):
            column.role = "mean"
    for column in columns.of("value"):
        if column.statistic in ("mean", "median") and column is not columns.chosen:
            column.role = "unrelated" if columns.timed() else "median"


def _velocities_in_order(columns: Columns) -> bool:
    """Those of rate points mostly are, and those of single growths are not."""
    return any(is_monotonic(column.sample) for column in columns.of("growth"))


def find_curves(columns: Columns) -> None:
    """Shares that fall with time make a curve. Each lifetime's own inverse or rank does not."""
    rows, chosen = len(columns.table.rows), columns.chosen
    rising = rows > 3 and any(is_monotonic(c.sample) for c in columns.of("time", "lifetime"))
    if rising and columns.options.kind != "lifetimes" and not columns.of("start", *FLAG_ROLES):
        for column in columns.of("value"):
            if is_monotonic(column.sample) and column.numbers.max() <= 1 and not column.unit:
                column.role = "share"
    listed = rows > MAX_LEVELS or any(column.name for column in columns.of("index"))
    points = columns.of("growth") and (_velocities_in_order(columns) or not listed)
    for lifetime in columns.of("lifetime"):
        for rate in columns.of("frequency", "rate"):
            inverse = rate.is_multiple_of(1 / np.maximum(lifetime.sample, 1e-100))
            if inverse and (chosen is lifetime or not (chosen or points)):
                rate.role = "unrelated"
        uneven = len(set(np.diff(lifetime.sample).round(6))) > 2
        for share in columns.of("share"):
            if uneven and np.allclose(abs(np.diff(share.sample)) * rows, 1, atol=0.1):
                share.role = "unrelated"
