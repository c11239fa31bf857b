"""A table with its account: the columns as seconds, rates or k_g."""

import math
import re
from dataclasses import dataclass

import numpy as np

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.model import k_g_from_velocity
from mtcat.readers.account import Account
from mtcat.readers.numbers import CLOCK, unmarked
from mtcat.readers.options import OLDEST, pair_text, spelt
from mtcat.readers.table import Table
from mtcat.readers.units import CLOCKS, Unit, unit_spelt

_EXAMPLES = {"time": "s", "velocity": "um/min", "frequency": "1/s"}


@dataclass(frozen=True)
class Source:
    """One group's rows, and all that is needed to read them."""

    table: Table
    account: Account
    protofilaments: int = 13

    def name(self, column: int) -> str:
        """In quotes, for a message."""
        return repr(self.table.names[column])

    def unit(self, column: int, *dimensions: str) -> Unit:
        spelling = self.account.units.get(column)
        unit = unit_spelt(spelling, self.account.frame_interval) if spelling else None
        if unit is None or unit.dimension not in dimensions:
            example = spelt("unit", pair_text(self.table.handle(column), _EXAMPLES[dimensions[0]]))
            raise InputError(
                f"column {self.name(column)} needs a unit of {' or '.join(dimensions)}: "
                f"give one as in {example}"
            )
        return unit

    def any_seconds(self, column: int) -> Floats:
        """The column in seconds, with NaN where a cell holds no time."""
        unit = self.unit(column, "time")
        if unit.spelling not in CLOCKS:
            return self.table.any_numbers(column, part=unmarked) * unit.scale
        texts = [unmarked(row.cell(column)) for row in self.table.rows]
        return np.array([clock_seconds(text, unit.spelling) for text in texts], float)

    def seconds(self, column: int, *, positive: bool = False) -> Floats:
        """The column in seconds. A cell that holds no time is refused."""
        times = self.any_seconds(column)
        if self.account.units[column] in CLOCKS:
            self.table.require(np.isfinite(times), column, "is not like 05:10")
            self.table.notes.append(f"column {self.name(column)} read as {self.time_unit(column)}")
        self.table.require_numbers(times, column, positive=positive)
        self.table.require(times <= OLDEST, column, f"is over the limit of {OLDEST:g} s")
        return times

    def time_unit(self, column: int) -> str:
        """The unit in which the column's times are written."""
        spelling = self.unit(column, "time").spelling
        if spelling not in CLOCKS:
            return spelling
        if spelling == "mm:ss:00":
            return "mm:ss"
        has_three_parts = self.table.rows[0].cell(column).count(":") == 2
        return "hh:mm:ss" if has_three_parts or spelling == "hh:mm" else "mm:ss"

    def slack(self) -> float:
        """The seconds by which a lifetime in minutes may be off, as 0.333 is for 20 s."""
        account, slack = self.account, 0.0
        for column in (
            [account.main] if account.column is not None else [account.start, account.end]
        ):
            assert column is not None
            scale = self.unit(column, "time").scale
            cells = (row.cell(column) for row in self.table.rows[:1000])
            decimals = max(len(re.sub(r"^\d+[.,]?", "", cell)) for cell in cells)
            if account.units[column] in ("min", "h") and decimals > 1:
                slack += min(scale * 10.0**-decimals / 2, 0.31)
        return slack

    def k_g_scale(self, unit: Unit) -> float:
        """What turns growth in this unit into k_g."""
        if unit.dimension == "velocity":
            return k_g_from_velocity(unit.scale, self.protofilaments)
        return unit.scale


def clock_seconds(text: str, form: str) -> float:
    """A time of three parts is hh:mm:ss, except in the form mm:ss:00."""
    if not CLOCK.fullmatch(text):
        return math.nan
    parts = [float(part) for part in text.replace(",", ".").split(":")]
    if form == "mm:ss:00" and parts[2:] not in ([], [0]):
        return math.nan
    if form == "mm:ss:00" or (len(parts) == 2 and form != "hh:mm"):
        return 60 * parts[0] + parts[1]
    return 3600 * parts[0] + 60 * parts[1] + sum(parts[2:])
