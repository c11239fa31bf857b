"""Every option takes effect, or is refused with the reason."""

from collections.abc import Callable
from dataclasses import dataclass

from mtcat.errors import InputError
from mtcat.readers.account import COLUMN_OPTIONS, Account, Form
from mtcat.readers.film import in_whole_frames
from mtcat.readers.lifetimes import any_ages
from mtcat.readers.options import ReadOptions, flag
from mtcat.readers.source import Source
from mtcat.readers.table import Table
from mtcat.readers.units import CLOCKS, unit_spelt


class IdleOptionError(InputError):
    """An option that changes nothing in the reading of this file."""

    def __init__(self, option: str, reason: str) -> None:
        super().__init__(f"{flag(option)} has no effect, since {reason}: leave it out")
        self.option, self.reason = option, reason


@dataclass(frozen=True)
class Plan:
    """All that is needed to read one group.

    Attributes:
        given_units: The columns that --unit names.
        pooled: The columns that look like replicates, and have several values in this group.
        roles: What each column was taken for, and why.
    """

    options: ReadOptions
    form: Form
    account: Account
    table: Table
    given_units: frozenset[int]
    pooled: tuple[str, ...] = ()
    roles: tuple[str, ...] = ()


def _dimensions(account: Account, *columns: int | None) -> list[str]:
    spellings = [account.units[column] for column in columns if column in account.units]
    return [unit_spelt(spelling, account.frame_interval).dimension for spelling in spellings]


def _uses_time_unit(plan: Plan) -> bool:
    given, spellings = plan.options.time_unit, plan.account.units.values()
    if given == "s" and "frames" in spellings:  # the frame interval is in seconds too
        return True
    return any(spelling.split("*")[-1] in (given, *CLOCKS) for spelling in spellings)


def _uses_frame_interval(plan: Plan) -> bool:
    account = plan.account
    if any("frame" in spelling for spelling in account.units.values()):
        return True
    if not (account.kind == "lifetimes" and account.min_age and account.frame_interval):
        return False
    ages = any_ages(Source(plan.table, account))
    return in_whole_frames(ages, account.frame_interval)


def _has(role: str) -> Callable[[Plan], bool]:
    return lambda plan: getattr(plan.account, role) is not None


def _has_ages(plan: Plan) -> bool:
    return plan.account.kind != "rates"


def _is_text(plan: Plan) -> bool:
    return plan.form.sheet is None


_NO_FLAG = "no column of censoring is read (--censor-column names one)"
_NO_CLOCK = "the lifetimes have a column of their own, beside which only --film-end needs it"
_NO_ERROR = "only rate points that are frequencies or mean lifetimes have error bars to read"
# For each option that may find nothing to act on: whether it acted, and the reason if it did not.
_EFFECTS: dict[str, tuple[Callable[[Plan], bool], str]] = {
    "censor_column": (_has("censor"), "only single lifetimes have a column of censoring"),
    "one_means": (_has("censor"), _NO_FLAG),
    "event_value": (_has("censor"), _NO_FLAG),
    "flag_value": (_has("censor"), _NO_FLAG),
    "start_column": (_has("start"), f"the file holds rate points, or {_NO_CLOCK}"),
    "end_column": (_has("end"), f"the file holds rate points, or {_NO_CLOCK}"),
    "entry_column": (_has("entry"), "only single lifetimes have ages at entry"),
    "count_column": (_has("count"), "only single lifetimes and error bars have such a count"),
    "replicate": (
        _has("replicate"),
        "replicates need single lifetimes, not a life table or rate points",
    ),
    "growth_column": (_has("growth"), "a life table has no growth velocities"),
    "growth_unit": (_has("growth"), "no column of growth is read (--growth-column names one)"),
    "exposure_column": (_has("exposure"), "only rate points have a time observed"),
    "error_column": (_has("error"), _NO_ERROR),
    "error_kind": (_has("error"), "no error bars are read (--error-column names them)"),
    "time_unit": (_uses_time_unit, "no column that is read is in that unit"),
    "frequency_unit": (
        lambda plan: "frequency" in _dimensions(plan.account, plan.account.column),
        "no column of frequencies is read",
    ),
    "frame_interval": (
        _uses_frame_interval,
        "no column is in frames, nor does --min-age cut lifetimes that are whole frames",
    ),
    "film_end": (_has_ages, "the file holds rate points"),
    "min_age": (_has_ages, "the file holds rate points"),
    "sheet": (lambda plan: not _is_text(plan), "the file is text, and no workbook"),
    "encoding": (_is_text, "the file is a workbook"),
    "delimiter": (_is_text, "the file is a workbook"),
}


def refuse_idle_options(plans: list[Plan]) -> None:
    """An option must act on at least one of the groups that are read together."""
    for option, (acts, reason) in _EFFECTS.items():
        asking = [plan for plan in plans if _asks_for_something(plan.options, option)]
        if asking and not any(map(acts, asking)):
            raise IdleOptionError(option, reason)
    with_units = {column for plan in plans for column in plan.account.units}
    for plan in plans:
        for column in plan.given_units - with_units:
            name = plan.table.names[column]
            raise IdleOptionError("unit", f"no time or rate is read from column {name!r}")


def _asks_for_something(options: ReadOptions, option: str) -> bool:
    """A column of 'none', or a least age of 0, asks only for what is so anyway."""
    value = getattr(options, option)
    if option in COLUMN_OPTIONS.values() and value == "none":
        return False
    return options.has(option) and value != 0
