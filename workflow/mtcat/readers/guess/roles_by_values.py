"""Roles that only the look of a column's values can settle. These rules have the lowest rank."""

import re

import numpy as np

from mtcat.readers.guess.censoring import flag_kind
from mtcat.readers.guess.columns import MAX_LEVELS, Column, Columns, Proposals, Role, is_monotonic
from mtcat.readers.guess.error_bars import velocities_are_in_order
from mtcat.readers.guess.impressions import OF_DATES, REPEATING
from mtcat.readers.guess.names import DATES, PEOPLE, SCORES, TIMES
from mtcat.readers.guess.roles_by_name import may_be_bins


def yes_or_no(columns: Columns) -> Proposals:
    """Such a column stays a code, and draws a question, unless the other columns explain it."""
    options = columns.options
    has_coding = options.one_means or options.event_value or options.flag_value
    for column in columns.of("code"):
        if may_be_bins(columns) and columns.of("bin_start"):
            yield column, Role("value", "its ones and zeros stand beside bins")
        elif not columns.of("flag", "frequency", "rate"):
            if has_coding:
                yield column, Role("flag", "an option says what its values mean")
        elif not column.is_full:
            yield column, Role("remark", "it marks some rows, and another column has the censoring")
        elif column.comes_in_blocks or not columns.of("flag"):
            yield column, Role("factor", "it says yes or no for whole blocks of rows")


def curves(columns: Columns) -> Proposals:
    """Shares that fall with time make a curve."""
    rows = len(columns.table.rows)
    rising = rows > 3 and any(is_monotonic(c.sample) for c in columns.of("time", "lifetime"))
    if rising and columns.options.kind != "lifetimes" and not columns.of("start", "flag"):
        for column in columns.of("value"):
            if is_monotonic(column.sample) and column.numbers.max() <= 1 and not column.unit:
                yield column, Role("share", "it moves one way with time, and stays below 1")


def numbers_of_each_growth(columns: Columns) -> Proposals:
    """A lifetime's own inverse or rank makes no curve, nor does a share that is unrelated to it."""
    rows, chosen = len(columns.table.rows), columns.chosen
    is_a_list = rows > MAX_LEVELS or any(column.name for column in columns.of("index"))
    has_points = columns.of("growth") and (velocities_are_in_order(columns) or not is_a_list)
    for lifetime in columns.of("lifetime"):
        for rate in columns.of("frequency", "rate"):
            is_inverse = rate.is_multiple_of(1 / np.maximum(lifetime.sample, 1e-100))
            if is_inverse and (chosen is lifetime or not (chosen or has_points)):
                yield rate, Role("unrelated", "it is the inverse of each lifetime")
        for share in columns.of("share"):
            if _is_rank(share, lifetime, rows):
                yield share, Role("unrelated", "it is the rank of each lifetime")
    for share in columns.of("share"):
        if any(_is_each_growths_own(share, time) for time in columns.of("lifetime", "time", "end")):
            yield share, Role("unrelated", "it makes no curve with the times")


def _is_rank(share: Column, lifetime: Column, rows: int) -> bool:
    is_uneven = len(set(np.diff(lifetime.sample).round(6))) > 2
    return is_uneven and np.allclose(abs(np.diff(share.sample)) * rows, 1, atol=0.1)


def _is_each_growths_own(share: Column, lifetime: Column) -> bool:
    """Such as the density of a label. A curve or a histogram has its ages in order."""
    if re.search("surviv|cumul|cdf|pdf|prob", share.words) or len(lifetime.numbers) < 10:
        return False
    in_order_of_age = share.sample[np.argsort(lifetime.sample)]
    sums_to_one = np.isclose(share.numbers.sum(), [1, 100], rtol=0.02).any()
    is_unsorted = 0.25 < (np.diff(lifetime.numbers) > 0).mean() < 0.7
    return bool(is_unsorted and not sums_to_one and not is_monotonic(in_order_of_age))


def possible_counts(columns: Columns) -> Proposals:
    """Beside lifetimes that are listed in order, whole numbers may say how many had each."""
    lifetimes = columns.of("lifetime") or (columns.of("time") if columns.of("flag") else [])
    if len(lifetimes) != 1 or columns.options.count_column:
        return
    ages = lifetimes[0].numbers
    if len(ages) < 4 or (np.diff(ages) > 0).mean() < 0.85:
        return
    for column in columns.of("value", "tally", "frequency"):
        if column.unit or column.is_named_as_factor or column is columns.chosen:
            continue
        is_an_id = len(column.levels) == len(column.sample) > MAX_LEVELS or column.counts_up
        names_blocks = column.repeats and column.comes_in_blocks
        if column.is_whole and not (is_an_id or names_blocks):
            yield column, Role("code", "it holds whole numbers beside lifetimes in order")


def repeating_numbers(columns: Columns) -> Proposals:
    """Beside a known measurement, numbers are a factor if they repeat or are named as one."""
    timed, rates = columns.timed(), columns.of("frequency", "rate")
    is_known = rates or len(timed) == 1 or any(column.role != "value" for column in timed)
    for column in columns.of("value", "factor"):
        if not column.numeric or column is columns.chosen or column.dimension in TIMES:
            continue
        has_few_values = len(column.levels) <= min(MAX_LEVELS, column.levels.total() - 1)
        if column.role == "factor":
            if not (is_known or column.unit or (has_few_values and column.repeats)):
                yield column, Role("value", "no other column holds the measurements")
        elif is_known and has_few_values and not columns.of("bin_start"):
            role = _role_of_few_values(column, columns)
            if role:
                yield column, role


def _role_of_few_values(column: Column, columns: Columns) -> Role | None:
    if column.is_named_as_factor and not re.search(r"\b(state|type|end)\b", column.words):
        return Role("factor", "its name is that of a treatment")
    if not (column.repeats or column.is_named_as_factor):
        return None
    if columns.of("frequency", "rate"):
        # Beside frequencies, small numbers that repeat may well be their errors.
        is_small = (abs(column.sample - 0.5) < 0.5).all()
        return None if is_small and not column.is_named_as_factor else REPEATING
    if set(column.numbers) == {1, 2} and not columns.of("flag"):
        if columns.options.one_means or columns.options.event_value:
            return Role("flag", "an option says what its values mean")
        if columns.options.censor_column == "none":
            return REPEATING
        return Role("code", "it holds 1 and 2, as R's flags of censoring do")
    are_small = column.is_whole and 0 <= column.numbers.min() <= 2 and _has_neighbours(column)
    if are_small and not (column.comes_in_blocks or column.is_named_as_factor):
        return Role("code", "it holds small whole numbers that change from row to row")
    return REPEATING


def _has_neighbours(column: Column) -> bool:
    """Counts and scores take neighbouring values, such as 2 and 3. Doses mostly do not."""
    steps = np.diff(np.unique(column.numbers))
    return bool(2 * (steps == 1).sum() >= len(steps) > 0)


def conditions_under_other_names(columns: Columns) -> Proposals:
    """Under "experiment", day1 and day2 are batches, but control and MCAK are conditions."""
    if any(len(column.levels) > 1 for column in columns.of("factor")):
        return
    for column in columns.of("batch", "index", "unrelated"):
        never_groups = rf"\b({DATES}|{PEOPLE}|day|{SCORES})\b"
        if column.numeric or re.search(never_groups, column.words) or flag_kind(column):
            continue
        are_words = len(column.stems) > 1 and max(map(len, column.stems)) > 1
        if are_words and column.repeats and column.impression != OF_DATES:
            yield column, Role("factor", "its cells are words that repeat, and no others do")
