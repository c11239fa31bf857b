"""The role that a column would have if it stood alone.

Its name decides. Its cells count where the name says nothing, has two meanings, or cannot be
true of them.
"""

import re

from mtcat.readers.guess.censoring import flag_kind
from mtcat.readers.guess.columns import MAX_LEVELS, Column, Role, is_monotonic
from mtcat.readers.guess.names import SCORES, SPREADS, TIMES, is_recognised, role_in
from mtcat.readers.guess.phases import holds_phase_codes, holds_phase_names
from mtcat.readers.numbers import looks_like_value
from mtcat.readers.table import Table

REPEATING = Role("factor", "its values repeat")
OF_DATES = Role("batch", "its cells are dates")
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    r"(\d{4}[-/._]\d\d?[-/._]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(\d\d)?|20[0-4]\d[01]\d[0-3]\d"
    rf"|\d\d?[-. ]*{_MONTH}[-. ]*(\d\d){{0,2}}|{_MONTH}[-. ]*\d\d?(,? \d{{4}})?)([ t]\d\d?:[\d:]+)?"
)


def impression_of(column: Column, table: Table) -> Role:
    if len(table.names) == 1:
        sorts_rows = ("index", "batch", "factor", "end", "events", "event", "remark")
        if column.says in sorts_rows:
            return Role("value", "it is the only column")
        return _by_its_name(column.says)
    if column.is_empty:
        return Role("empty", "it has no values")
    return _by_name(column) or _by_cells(column, len(table.rows))


def _by_its_name(role: str) -> Role:
    return Role("flag" if role in ("censored", "event") else role, "its name says so")


def _by_name(column: Column) -> Role | None:
    says = column.says
    if column.statistic in SPREADS and column.numeric and not column.has_summaries:
        return _by_its_name("spread")
    if says == "value" or (not column.name and column.index > 0):
        return None
    is_a_score = says == "batch" and re.search(SCORES, column.words)
    if is_a_score and (_may_be_a_flag(column) or flag_kind(column)):
        return None
    if says in ("remark", "index", "batch"):
        return _by_its_name(says)
    if column.counts_up and (says in ("event", "entry") or (says == "count" and column.index == 0)):
        return Role("index", "it numbers the rows")
    if says in ("censored", "event", "flag"):
        return _under_a_name_for_censoring(column)
    if says == "factor":
        return _under_a_name_for_conditions(column)
    if _cells_contradict(column):
        return None
    if column.numeric:
        return _numbers_under_a_name(column)
    # In a column of measurements, a bad cell is refused by its line.
    has_unit = column.unit and column.unit.spelling
    return _by_its_name(says) if says in ("lifetime", "unrelated") or has_unit else None


def _under_a_name_for_censoring(column: Column) -> Role:
    # Under "status" or "final state", "growing" is an outcome. Under "event" it is a phase.
    if column.says != "flag" and holds_phase_names(column) and not _names_an_ending(column):
        return Role("phase", "its cells name growth and other phases")
    if flag_kind(column) or not column.numeric:
        return _by_its_name("flag")
    if _holds_censored_times(column):
        return Role("censored_times", "its name says censored, and it holds some times")
    if column.says == "censored" and "end" in column.words:
        return Role("unrelated", "it holds the time at which the film ended")
    if column.says == "event" and (len(column.levels) > 3 or not (column.sample <= 3).any()):
        return Role("time", "its name is that of the catastrophe, and it holds times")
    return _by_its_name("flag")


def _under_a_name_for_conditions(column: Column) -> Role | None:
    if flag_kind(column) == "outcomes" or _holds_quantities(column):
        return None
    if column.numeric and re.search(r"(?<![\w.])\d[\d.,]* ?[uµμnm]m\b", column.name, re.IGNORECASE):
        return Role("value", "its name is that of one concentration")
    return _by_its_name("factor")


def _may_be_a_flag(column: Column) -> bool:
    is_rs_coding = set(column.numbers) == {1, 2} and len(column.numbers) > 4
    return is_rs_coding or flag_kind(column) == "yes or no"


def _cells_contradict(column: Column) -> bool:
    """Whether cells that say yes or no, or name phases, stand under the name of a measurement."""
    if not _may_be_a_flag(column):
        return bool(flag_kind(column)) or holds_phase_names(column) or _holds_quantities(column)
    if column.says == "unrelated":  # "rescued" cannot tell how a growth ended, but "bleached" may
        return not re.search("rescue|nuc|paus", column.words)
    if column.says in ("end", "share", "at_risk"):
        return column.dimension != "time"
    # "In last frame" names no unit. A start that is always 0 is a start.
    varies = len(column.levels) > 1 or not column.is_full
    is_vague = column.says in ("start", "time", "position") and column.dimension in (None, "frames")
    return is_vague and varies and len(column.texts) > 4


def _numbers_under_a_name(column: Column) -> Role:
    if _holds_censored_times(column):
        return Role("censored_times", "its name says censored, and it holds some times")
    has_few_values = column.repeats and len(column.levels) <= MAX_LEVELS
    if (
        column.says == "position"
        and has_few_values
        and role_in(column.words) in ("value", "factor")
    ):
        return Role("factor", "its nm or um stands for a concentration, as its few values show")
    if column.says == "share" and not is_monotonic(column.sample):
        if column.repeats and len(column.levels) <= 3:  # the share of labelled tubulin, say
            return Role("factor", "it holds a share that has only a few values")
        if not column.unit and (column.sample > 1).any():  # lifetimes at "high density"
            return Role("value", "its numbers are too large for shares")
    return _by_its_name(column.says)


def _by_cells(column: Column, rows: int) -> Role:
    has_telling_name = is_recognised(column.name) or looks_like_value(column.name)
    if column.index == 0 and column.counts_up and not has_telling_name:
        return Role("index", "it numbers the rows")
    if not column.name and not column.numeric:
        return Role("remark", "it holds text under no name")
    if role := _by_codes(column):
        return role
    if not column.is_named_as_factor and _holds_dates(column):
        return OF_DATES
    if not column.numeric:
        return _by_texts(column, rows)
    if _holds_censored_times(column):
        return Role("censored_times", "its name says censored, and it holds some times")
    return Role("value", "it holds numbers, and its name says no more")


def _by_codes(column: Column) -> Role | None:
    """For cells that say yes or no, or name an outcome, a phase or a quantity."""
    kind = flag_kind(column)
    if _holds_quantities(column):
        return Role("quantities", "its cells name quantities")
    if holds_phase_names(column) and _names_an_ending(column):
        return Role("flag", "its cells name the phase in which each growth ended")
    if holds_phase_names(column) or holds_phase_codes(column):
        return Role("phase", "its cells stand for growth and other phases")
    if kind == "outcomes" or (kind == "some outcomes" and not column.is_named_as_factor):
        return Role("flag", "its cells say how each growth ended")
    if kind == "yes or no" and column.dimension != "time":
        if column.is_named_as_factor and not re.search(r"\b(end|state|type)\b", column.words):
            return Role("factor", "its name is that of a treatment")
        return Role("code", "its cells say yes or no")
    if column.dimension == "frames" and _may_be_a_flag(column):
        return Role("code", "it holds 1 and 2, as R's flags of censoring do")
    return None


def _by_texts(column: Column, rows: int) -> Role:
    if column.unit and column.unit.spelling:
        return Role("value", "its name has a unit")
    if len(column.levels) <= 4 and re.search(r"\b(how|ended|ending|result|reason)\b", column.words):
        return Role("flag", "its name speaks of how each growth ended")
    if re.search(r"\.(tiff?|nd2|czi|lif)\b", next(iter(column.levels)).lower()):
        return Role("batch", "its cells name films")
    is_sparse = 2 * column.levels.total() <= rows
    if column.is_named_as_factor and (is_sparse or len(column.levels) < rows):
        return Role("factor", "its name is that of a treatment")
    if is_sparse:
        return Role("remark", "it holds text in some of the rows")
    if column.repeats:
        return REPEATING
    return Role("label", "it holds text that differs from row to row")


def _names_an_ending(column: Column) -> bool:
    return bool(re.search("end|final|last", column.words))


def _holds_quantities(column: Column) -> bool:
    named = {role_in(text) for text in list(column.levels)[:20] if text[0].isalpha()}
    return len(named & {"growth", "frequency", "lifetime"}) > 1


def _holds_censored_times(column: Column) -> bool:
    if column.is_full or not re.search(r"\b(censored|incomplete)\b", column.words):
        return False
    return column.dimension in TIMES or bool((column.sample > 2).sum() > 1)


def _holds_dates(column: Column) -> bool:
    return all(_DATE.fullmatch(text.lower()) for text in list(column.levels)[:20])
