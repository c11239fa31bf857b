"""A table's columns as evidence, and the role that each is given.

Roles that a layout may use:
    lifetime, mean, time   one lifetime; a mean lifetime; a time that may be a lifetime or a clock's
    start, end, entry      the clock at the start and end of growth; the age when first seen
    bin_start, bin_end     the edges of a life table's bins
    count, events          a number of microtubules; a number of catastrophes
    tally                  a number of something else, or under a group's name
    exposure               the time in which those were counted
    growth                 a velocity or k_g
    frequency, rate        a catastrophe frequency; anything else per unit of time
    flag                   whether a lifetime is censored
    spread                 an error bar or SD
    value                  numbers whose name says nothing, as in a wide table
Roles that sort rows: factor, replicate, batch (pooled unless selected), phase (growth or
shrinkage), and code (yes or no, or small whole numbers, of unknown meaning: it draws a question).
Roles that show a file to hold something else: share, at_risk, median, censored_times
(in a column of their own) and quantities (their names, down the rows).
The rest: position, unrelated, remark, index, label, empty.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.readers.guess.names import LIKELY_FACTOR, TIMES, role_in, statistic_in, words_of
from mtcat.readers.guess.unit_names import Unit, unit_of
from mtcat.readers.numbers import looks_like_value, parse_number, summary_parts
from mtcat.readers.options import ReadOptions, flag, pair_text, spelt, spelt_choices
from mtcat.readers.selection import normalised
from mtcat.readers.table import PADDING, Table

MAX_LEVELS = 12  # numbers with more values than this are measurements, not a factor
SAMPLE = 1000  # rows that are enough to tell a column's shape
_UNIT = re.compile(r"(?<=.)[(\[].*[)\]]$")
# ImageJ's measurements. Its Min is no unit, and its X and Y are no digitiser's.
_IMAGEJ = {"Area", "Mean", "StdDev", "Min", "Max", "X", "Y", "Width", "Height", "Angle", "Length"}


@dataclass(frozen=True)
class Role:
    name: str
    reason: str


class Column:
    """What can be seen of one column.

    Attributes:
        levels: How often each text occurs in the whole column.
        sample: The first rows, with NaN for what is no number.
        says: The role that its name speaks of.
        impression: The role that it would have if it stood alone. Rules may look at it.
        decided: Its role. `decide` sets it once, and nothing changes it afterwards.
    """

    def __init__(self, table: Table, index: int, given_unit: str | None) -> None:
        self.index, self.name, self.handle = index, table.names[index], table.handle(index)
        filled = table.texts(index)
        self.levels = Counter(filled)
        self.texts = [row.cell(index) for row in table.rows[:SAMPLE]]
        self.sample: Floats = table.any_numbers(index, SAMPLE)
        filled = [text for text in filled[:SAMPLE] if text.lower() not in PADDING]
        self.is_empty = not filled
        self.numeric = 2 * sum(map(looks_like_value, filled)) >= max(len(filled), 1)
        self.is_full = self.levels.total() == len(table.rows)

        self.words, self.given_unit = words_of(self.name), given_unit
        self.says, self.unit, self.statistic = _meaning_of_name(table, self.name, given_unit)
        self.impression = Role("value", "nothing speaks for another role")
        self.decided: Role | None = None

    def decide(self, role: Role) -> None:
        if self.decided is None:
            self.decided = role

    @property
    def role(self) -> str:
        """Until it is decided, the impression stands in for it."""
        return (self.decided or self.impression).name

    @property
    def numbers(self) -> Floats:
        return self.sample[np.isfinite(self.sample)]

    @cached_property
    def stems(self) -> set[str]:
        """The letters of the texts, which are the same for day1 and day2."""
        return {re.sub(r"[\d\W_]", "", text.lower()) for text in self.levels}

    @property
    def dimension(self) -> str | None:
        return self.unit.dimension if self.unit else None

    @property
    def has_summaries(self) -> bool:
        """Whether the cells are such as 0.29 ± 0.04."""
        return any(summary_parts(next(iter(self.levels), ""))[1:])

    @property
    def repeats(self) -> bool:
        return 2 * len(self.levels) <= self.levels.total() + 1 and self.levels.total() > 1

    @property
    def is_whole(self) -> bool:
        """Whether it holds only whole numbers."""
        return self.numeric and len(self.numbers) > 0 and bool((self.numbers % 1 == 0).all())

    @property
    def counts_up(self) -> bool:
        """Whether the cells are 1, 2, 3 and so on, or the same from 0."""
        first = 0 if next(iter(self.levels), "") == "0" else 1
        if len(self.levels) < max(3, self.levels.total()):
            return False
        return all(text == str(number) for number, text in enumerate(self.levels, first))

    @property
    def comes_in_blocks(self) -> bool:
        """Whether equal values follow each other, as when conditions are entered one by one."""
        changes = sum(text != below for text, below in pairwise(self.texts))
        counts = np.array(list(Counter(self.texts).values()))
        by_chance = counts.sum() - (counts**2).sum() / counts.sum()
        return bool(changes < len(counts) or changes <= by_chance / 2)

    @property
    def is_named_as_factor(self) -> bool:
        return self.says == "factor" or bool(re.search(LIKELY_FACTOR, self.words))

    @property
    def is_tubulin(self) -> bool:
        """A concentration that is varied to change the velocity."""
        name = r"(free |total )?(tub(ulin)?)? ?(conc(entration)?)?"
        amounts = self.role == "factor" and all(text[0].isdigit() for text in self.levels)
        return amounts and bool(re.fullmatch(name, self.words))

    def distance(self, other: "Column") -> tuple[int, bool, int]:
        """Least for the one that shares most words with this; then for the nearest after it."""
        shared = set(self.words.split()) & set(other.words.split())
        return -len(shared), other.index < self.index, abs(other.index - self.index)

    def resembles(self, other: "Column") -> bool:
        """Whether both hold varied numbers in one unit, and of about one size."""
        if self.unit != other.unit or min(len(self.numbers), len(other.numbers)) == 0:
            return False
        size, others_size = self.numbers.mean(), other.numbers.mean()
        constant = len(self.levels) == 1 and self.repeats
        return not constant and bool(size / 10 < others_size < size * 10)

    def is_multiple_of(self, values: Floats) -> bool:
        """Whether it holds these values in some unit, but for rounding."""
        ratios = self.sample / np.where(values > 1e-100, values, np.nan)
        ratios = ratios[np.isfinite(ratios)]
        if len(ratios) == 0:
            return False
        return bool(np.isclose(ratios, np.median(ratios), rtol=0.03, atol=0).mean() > 0.8)

    def named_by(self, option: str, value: str | None = None) -> str:
        """The option that names this column, or one of its values, ready to be pasted."""
        return spelt(option, self.handle if value is None else pair_text(self.handle, value))

    def refuse(self, why: str) -> InputError:
        return InputError(f"column {self.name!r} {why}")


def _meaning_of_name(
    table: Table, name: str, given_unit: str | None
) -> tuple[str, Unit | None, str | None]:
    """The role, the unit and the statistic that a name speaks of."""
    if given_unit:
        name = f"{words_of(name) if table.named else 'value'} ({given_unit.split('*')[-1]})"
        return role_in(name), unit_of(name), statistic_in(name)
    if not table.named:
        return "value", None, None
    if name in _IMAGEJ and {"Width", "Angle", "Area"} & {*table.names}:
        return "position", None, None
    if name.lower() in ("x", "y"):  # a digitiser's
        return "value", None, None
    return role_in(name), unit_of(name), statistic_in(name)


class Columns(list[Column]):
    """All the columns of a table. `chosen` is the one that --column names."""

    def __init__(self, table: Table, options: ReadOptions, preamble: str) -> None:
        self.table, self.options, self.preamble = table, options, preamble
        units = {_index_of(table, name, "unit"): unit for name, unit in options.unit or ()}
        super().__init__(Column(table, i, units.get(i)) for i in range(len(table.names)))
        self.chosen = self.named_by("column")

    def find(self, name: str, option: str) -> Column:
        return self[_index_of(self.table, name, option)]

    def named_by(self, option: str) -> Column | None:
        name = getattr(self.options, option)
        is_none = name == "none" and option not in ("column", "condition_column")
        return self.find(name, option) if name and not is_none else None

    def by(self) -> list[Column]:
        return [self.find(name, "by") for name in self.options.names_in_by(self.table.names)]

    def of(self, *roles: str) -> list[Column]:
        return [column for column in self if column.role in roles]

    def timed(self) -> list[Column]:
        """Those that say that they hold a time."""
        named = ("lifetime", "mean", "time", "exposure", "end")
        return [c for c in self if c.role in named or (c.role == "value" and c.dimension in TIMES)]

    def beside(self, main: Column, *roles: str) -> list[Column]:
        """The columns with these roles that go with `main`, where each group has its own."""
        found = self.of(*roles)
        rivals = [column for column in self.of(main.role) if column is not main]
        if not rivals:
            return found
        own, others = set(main.words.split()), {word for c in rivals for word in c.words.split()}
        if by_name := [c for c in found if (own - others) & set(c.words.split())]:
            return by_name
        found = [c for c in found if not (others - own) & set(c.words.split())]
        if len(found) == len(rivals) + 1:
            return [found[sum(rival.index < main.index for rival in rivals)]]
        return found

    def one_beside(self, main: Column, role: str, what: str, option: str) -> Column | None:
        found = self.beside(main, role)
        return one_of(found, f"{what} (which may be 'none')", option) if found else None


# A rule proposes roles for some of the columns. Those that already have one keep it.
Proposals = Iterator[tuple[Column, Role]]
Rule = Callable[[Columns], Proposals]


def matching_columns(table: Table, name: str) -> list[int]:
    """The columns that the user's `name` fits best; a unit may be left off."""
    spellings: list[tuple[Callable[[str], object], object]] = [
        (str, name),
        (normalised, normalised(name)),
        (lambda text: parse_number(text, table.decimal), parse_number(name, "point")),
        (lambda text: normalised(_UNIT.sub("", text)), normalised(_UNIT.sub("", name))),
        (words_of, words_of(name) or None),
    ]
    for spell, wanted in spellings:
        found = [index for index, own in enumerate(table.names) if spell(own) == wanted]
        if found and wanted is not None:
            return found
    return []


def _index_of(table: Table, name: str, option: str) -> int:
    """The one column with this name or, failing that, this letter."""
    by_letter = table.lettered(name)
    found = by_letter if by_letter and name.startswith("$") else matching_columns(table, name)
    found = found or by_letter
    if not found:
        raise InputError(f"has no column {name!r} for {flag(option)}, only {table.names}")
    if len(found) > 1:
        handles = [table.handle(index) for index in found]
        mend = f"name one of {handles} for {flag(option)}"
        if option.endswith("column"):
            mend = f"give {spelt_choices(option, handles)}"
        raise InputError(f"has several columns that {name!r} could mean: {mend}")
    return found[0]


def is_monotonic(values: Floats) -> bool:
    """Whether the numbers mostly move, and only one way."""
    steps = np.diff(values[np.isfinite(values)])
    one_way = (steps >= 0).all() or (steps <= 0).all()
    return bool(one_way and 2 * np.count_nonzero(steps) > len(steps))


def one_of(candidates: list[Column], what: str, option: str) -> Column:
    """The only candidate."""
    if len(candidates) > 1:
        mend = spelt_choices(option, [column.handle for column in candidates])
        raise InputError(f"cannot tell which column holds {what}: give {mend}")
    return candidates[0]
