"""Each column's unit, as an account spells it: from its name, the options or its neighbours."""

import re

import numpy as np

from mtcat.readers.guess.columns import SAMPLE, Column, Columns
from mtcat.readers.guess.names import TIMES
from mtcat.readers.guess.unit_names import Unit
from mtcat.readers.numbers import CLOCK, looks_numeric, unmarked
from mtcat.readers.options import FREQUENCY_UNITS, TIME_UNITS, VELOCITY_UNITS, flag, spelt_choices
from mtcat.readers.table import Table

# For each option, the dimensions that its column may have and the values that it takes.
_UNIT_OPTIONS = {
    "time_unit": (TIMES, [*TIME_UNITS]),
    "growth_unit": (("velocity", "frequency"), [*VELOCITY_UNITS, *FREQUENCY_UNITS]),
    "frequency_unit": (("frequency",), [*FREQUENCY_UNITS]),
}
_NAMING_UNITS = r"(time )?units?|parameter|variable|quantity|measure(ment)?"


def unit_choices(option: str) -> str:
    return spelt_choices(option, _UNIT_OPTIONS[option][1])


def stated_unit(column: Column, option: str, columns: Columns, table: Table) -> str | None:
    """The unit from the name or the option, which must agree. None if neither gives one."""
    stated, given = column.unit, getattr(columns.options, option)
    dimensions, choices = _UNIT_OPTIONS[option]
    if column.given_unit:
        return column.given_unit
    if stated is None or (stated.dimension == "unknown" and given):
        return str(given) if given else None
    if stated.dimension == "unknown":
        raise column.refuse(f"has a unit that is not clear: give {unit_choices(option)}")
    if stated.dimension not in dimensions:
        raise column.refuse(f"cannot be converted: rewrite it in one of {', '.join(choices)}")
    if "frame" in stated.spelling:
        return _in_frames(column, _with_factor(stated), columns, table)
    if given and given != stated.spelling and ":" not in stated.spelling:
        raise column.refuse(f"is in {stated.spelling} but {flag(option)} says {given}: mend one")

    if stated.factor != 1 and not given:
        mend = f"give {column.named_by('unit', _with_factor(stated))}"
        if stated.spelling in choices:
            mend = f"give {flag(option)} {stated.spelling}"
        meant = f"{stated.factor:g} {stated.spelling}"
        raise column.refuse(f"has a factor in its name: if a cell of 1 means {meant}, {mend}")
    if stated.factor != 1:
        table.notes.append(f"column {column.name!r} multiplied by {stated.factor:g}")
    return _with_factor(stated)


def _with_factor(unit: Unit) -> str:
    return unit.spelling if unit.factor == 1 else f"{unit.factor:g}*{unit.spelling}"


def _in_frames(column: Column, spelling: str, columns: Columns, table: Table) -> str:
    interval = columns.options.frame_interval
    if not interval:
        raise column.refuse(f"is in {spelling}: give --frame-interval SECONDS")
    for other in columns:
        if other.words == "frame interval":
            stated = table.any_numbers(other.index) * (other.unit.scale if other.unit else 1)
            why = f"is not the {interval:g} s given: rewrite the times in seconds"
            table.require(~(abs(stated / interval - 1) > 0.01), other.index, why)
    return spelling


def growth_unit(column: Column, columns: Columns, table: Table) -> str | None:
    unit = stated_unit(column, "growth_unit", columns, table)
    if not unit and column.words in ("k g", "kg"):
        table.notes.append("k_g and any frequency without a unit taken to be per second")
        return "1/s"
    return unit


def stated_time_unit(
    column: Column, kin: list[Column], columns: Columns, table: Table
) -> str | None:
    """A column that states none is in frames if those are given, or else is like its kin."""
    options = columns.options
    if column.dimension == "pixels" and not column.given_unit:  # of a kymograph, a row for a frame
        return _in_frames(column, "frames", columns, table)
    if options.time_unit or column.dimension not in (None, "unknown"):
        return stated_unit(column, "time_unit", columns, table)
    stating = [other for other in kin if other.dimension == "time"]
    if options.frame_interval and not stating:
        return _in_frames(column, "frames", columns, table)
    inherits = stating and not column.unit
    return stated_unit(stating[0] if inherits else column, "time_unit", columns, table)


def time_unit(column: Column, kin: list[Column], columns: Columns, table: Table) -> str:
    """The unit of ages or clock times. `kin` are the other times of the same growths."""
    if column.given_unit:
        return column.given_unit
    texts = [unmarked(row.cell(column.index)) for row in table.rows[:SAMPLE]]
    texts = [text for text in texts if text]
    if any(map(CLOCK.fullmatch, texts[:5])) or (column.unit and ":" in column.unit.spelling):
        return _form_of_clock(column, texts, kin, columns, table)
    return stated_time_unit(column, kin, columns, table) or _seconds(column, columns, table)


def _form_of_clock(
    column: Column, texts: list[str], kin: list[Column], columns: Columns, table: Table
) -> str:
    """What a time such as 05:10 means."""
    leading = (column.unit and column.unit.spelling) or columns.options.time_unit or ""
    two_parts = [text.count(":") == 1 for text in texts]
    if any(two_parts) and not leading and column.role in ("start", "end"):
        raise column.refuse("is in mm:ss or hh:mm: give --time-unit min or --time-unit h")
    if leading in ("h", "hh:mm"):
        return "hh:mm"

    # A spreadsheet takes 05:10 for five hours, and writes it as 05:10:00.
    every = [text for own in (column, *kin) for text in own.levels if ":" in text]
    are_padded = all(text.count(":") == 1 or text.endswith(":00") for text in every)
    reach_an_hour = 2 * sum(not re.match(r"0+:\d+:", text) for text in every) > len(every)
    if all(two_parts) or not (are_padded and reach_an_hour) or leading.startswith("h"):
        return "mm:ss" if any(two_parts) else "hh:mm:ss"
    as_minutes = bool(leading) or any(two_parts)
    first = ":".join(texts[0].split(":")[:2]) if as_minutes else texts[0]
    table.warn(
        f"a spreadsheet may have taken minutes for hours in {column.name!r}, whose first "
        f"time is read as {first}: the unit (min) or (h) in its name settles that"
    )
    return "mm:ss:00" if as_minutes else "hh:mm:ss"


def _seconds(column: Column, columns: Columns, table: Table) -> str:
    """For a column without a unit. Asks if something speaks against seconds."""
    advice = f"give {unit_choices('time_unit')}"
    labels = [other for other in columns if re.fullmatch(_NAMING_UNITS, other.words)]
    said = " ".join([columns.preamble, *(table.rows[0].cell(other.index) for other in labels)])
    if other := re.search(r"\b(min|mins|minutes?|hours?|ms|frames?)\b", said, re.IGNORECASE):
        advice += ", or --frame-interval SECONDS if it counts frames"
        raise column.refuse(f"has no unit, and other cells mention {other[0]!r}: {advice}")

    values = table.any_numbers(column.index, SAMPLE, part=unmarked)
    values = values[np.isfinite(values)]
    may_be_small = column.role in ("start", "entry", "bin_start")
    is_small = not may_be_small and len(values) > 0 and np.median(values) < 30
    if is_small and looks_numeric(column.name):
        raise column.refuse(f"has no unit, and is small for seconds: {advice}")
    table.notes.append("no unit given, so seconds assumed (--time-unit changes that)")
    if is_small and len(values) >= 10:
        table.warn(f"column {column.name!r} has small values for seconds: check its unit")
    return "s"
