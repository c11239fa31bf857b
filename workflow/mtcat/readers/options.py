"""What a user may say about a data file, and how that is spelt on a command line."""

import re
import shlex
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from typing import Any

from mtcat.errors import InputError

TIME_UNITS = {"s": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0}
FREQUENCY_UNITS = {"1/s": 1.0, "1/min": 1 / 60, "1/h": 1 / 3600}
VELOCITY_UNITS = {"nm/s": 1.0, "um/min": 1000 / 60, "um/s": 1000.0, "nm/min": 1 / 60}
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "space": " ", "none": ""}
ARRANGEMENTS = (
    "plain",
    "pasted",
    "unit_row",
    "statistics_row",
    "row_numbers",
    "packed",
    "blocks",
    "prism",
)
OLDEST = 1e9  # seconds
MAX_ROWS = 1_100_000
MAX_GROUPS = 100


def _option(description: str, *choices: str, kind: type = str, shown: str = "") -> Any:
    """`kind` is tuple for an option that takes pairs, and may be given several times."""
    if kind is float:
        shown = "SECONDS"
    shown = shown or "|".join(choices)
    metadata = {"help": description, "choices": choices, "type": kind, "shown": shown or None}
    return field(default=None, metadata=metadata)


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Each is also an option of `mtcat fit` and a key of a dataset. None defers to the file."""

    no_guess: bool | None = _option("Read only as these options say.", kind=bool)
    kind: str | None = _option("What the file holds.", "lifetimes", "life_table", "rates")
    column: str | None = _option("Column of lifetimes, counts or frequencies, by name or letter.")
    condition: str | None = _option("Use only this condition's rows; 'all' pools them.")
    condition_column: str | None = _option("Column that names each row's condition.")
    where: tuple[tuple[str, str], ...] | None = _option(
        "Use only rows with this value; 'all' pools a column's values.",
        kind=tuple,
        shown="COLUMN=VALUE",
    )
    without: tuple[tuple[str, str], ...] | None = _option(
        "Leave out rows with this value, which may be 'negative'.", kind=tuple, shown="COLUMN=VALUE"
    )
    by: str | None = _option("The columns that make the groups, and no others.", shown="A,B")
    replicate: str | None = _option("Column of chambers or days, which are the units of a test.")
    group_name: str | None = _option("What tables and figures call this group.")
    censor_column: str | None = _option("Column that flags censoring, or 'none'.")
    one_means: str | None = _option("Meaning of 1, true or yes there.", "event", "censored")
    event_value: str | None = _option("Word or code there that marks a catastrophe.")
    flag_value: tuple[tuple[str, str], ...] | None = _option(
        "Meaning of each value there; (empty) is an empty cell.",
        kind=tuple,
        shown="VALUE=event|censored",
    )
    start_column: str | None = _option("Column of times at which growth or a bin began, or 'none'.")
    end_column: str | None = _option("Column of times at which it ended, or 'none'.")
    entry_column: str | None = _option("Column of ages at which observation began, or 'none'.")
    count_column: str | None = _option("Column of how many a row stands for, or 'none'.")
    time_unit: str | None = _option("Unit of ages.", *TIME_UNITS)
    frame_interval: float | None = _option("Time from one frame to the next.", kind=float)
    film_end: float | None = _option("Censor what ends at or after this time.", kind=float)
    min_age: float | None = _option("Shorter lifetimes could not be seen.", kind=float)
    growth_column: str | None = _option("Column of growth velocity or k_g, or 'none'.")
    growth_unit: str | None = _option(
        "That column's unit; 1/s means k_g.", *VELOCITY_UNITS, *FREQUENCY_UNITS
    )
    frequency_unit: str | None = _option("Unit of catastrophe frequency.", *FREQUENCY_UNITS)
    exposure_column: str | None = _option("Column of the time in which catastrophes were counted.")
    error_column: str | None = _option("Column of a rate point's error bar, or 'none'.")
    error_kind: str | None = _option("Whether that is a standard error or an SD.", "se", "sd")
    unit: tuple[tuple[str, str], ...] | None = _option(
        "One column's unit, whatever its name says.", kind=tuple, shown="COLUMN=UNIT"
    )
    sheet: str | None = _option("Sheet of a workbook.")
    header_line: int | None = _option("Line that names the columns; 0 if there is none.", kind=int)
    skip_lines: str | None = _option("Lines that are not data.", shown="7,40-42")
    last_column: str | None = _option("Letter of the table's last column.", shown="LETTER")
    arrangement: str | None = _option("How the table departs from a plain one.", shown="NAMES")
    delimiter: str | None = _option("Between cells.", *DELIMITERS)
    decimal: str | None = _option("The decimal mark.", "point", "comma")
    encoding: str | None = _option("Text encoding, such as cp1250.")

    def __post_init__(self) -> None:
        for option in fields(self):
            value = getattr(self, option.name)
            if value is not None:
                object.__setattr__(self, option.name, _checked(option.name, value, option.metadata))
        if self.film_end and self.min_age and self.min_age >= self.film_end:
            raise InputError("the time of --min-age must be below that of --film-end")
        codings = [name for name in ("one_means", "event_value", "flag_value") if self.has(name)]
        if len(codings) > 1:
            raise InputError(f"give {flag(codings[0])} or {flag(codings[1])}, not both")

    def has(self, name: str) -> bool:
        return getattr(self, name) not in (None, ())

    def names_in_by(self, names: list[str]) -> list[str]:
        """A comma parts two names, unless it is within one of the table's `names`."""
        found: list[str] = []
        for part in self.by.split(",") if self.by else []:
            if found and any(name.startswith(f"{found[-1]},{part}") for name in names):
                found[-1] += f",{part}"
            else:
                found.append(part.strip())
        return list(dict.fromkeys(found))

    def lines_to_skip(self) -> set[int]:
        lines: set[int] = set()
        for part in self.skip_lines.split(",") if self.skip_lines else []:
            match = re.fullmatch(r"(\d{1,7})(?:-(\d{1,7}))?", part.strip(), re.ASCII)
            if not match or not 0 < int(match[1]) <= int(match[2] or match[1]) <= MAX_ROWS:
                raise InputError(f"--skip-lines takes lines such as 7,40-42, not {part!r}")
            lines.update(range(int(match[1]), int(match[2] or match[1]) + 1))
        return lines

    def arrangement_steps(self) -> tuple[str, ...]:
        given = (self.arrangement or "plain").split(",")
        steps = [_choice("arrangement", step.strip(), ARRANGEMENTS) for step in given]
        return tuple(step for step in steps if step != "plain")


def _checked(name: str, value: Any, about: Mapping[str, Any]) -> Any:
    if about["type"] is tuple:
        return pairs_in(value, name)
    if about["choices"]:
        return _choice(name, value, about["choices"])
    if about["type"] is float:
        return _seconds(name, value)
    if name == "by" and isinstance(value, list | tuple):
        return ",".join(map(str, value))
    if about["type"] is str:
        return str(value)  # YAML and Python give `column: 14` as a number
    return value


def pairs_in(given: Any, option: str) -> tuple[tuple[str, str], ...]:
    """From a mapping, from texts such as 'COLUMN=VALUE', or from one such text."""
    if isinstance(given, Mapping):
        items = list(given.items())
    elif isinstance(given, list | tuple):
        items = list(given)
    else:
        items = [given]
    # An equals sign in brackets belongs to the column's name, as in "dose (n=3)=5".
    form = r"((?:\([^()]*\)|[^=])+)==?(.*)" if option in ("where", "without") else r"(.+)=(.+)"
    pairs = []
    for item in items:
        parts = re.fullmatch(form, item, re.DOTALL) if isinstance(item, str) else None
        pair = parts.groups() if parts else item
        if not isinstance(pair, tuple) or len(pair) != 2 or isinstance(pair[1], list | dict):
            shown = next(f.metadata["shown"] for f in fields(ReadOptions) if f.name == option)
            raise InputError(f"{flag(option)} takes {shown} with one value, not {item!r}")
        pairs.append((str(pair[0]).strip(), str(pair[1]).strip()))
    return tuple(pairs)


def _choice(name: str, value: object, choices: tuple[str, ...]) -> str:
    spelt = str(value).replace("µ", "u").replace("μ", "u").replace("-", "_")
    if spelt not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    return spelt


def _seconds(name: str, value: object) -> float:
    with suppress(ValueError):
        if 0 < (seconds := float(str(value))) <= OLDEST or (name == "min_age" and seconds == 0):
            return seconds
    raise InputError(f"{flag(name)} takes seconds, above 0 and up to {OLDEST:g}, not {value!r}")


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def spelt(name: str, value: object) -> str:
    """An option with its value, as it can be pasted into a shell."""
    return f"{flag(name)} {shlex.quote(str(value))}"


def spelt_choices(name: str, values: Iterable[object]) -> str:
    """Such as "--column WT or --column 'KO 1'". A long list is cut short."""
    ways = [spelt(name, value) for value in values]
    return " or ".join(ways[:20]) + (", and so on" if len(ways) > 20 else "")


def pair_text(left: str, right: str) -> str:
    """The text that `pairs_in` takes apart again."""
    return f"{left}=={right}" if right.startswith("=") else f"{left}={right}"


def line_ranges(lines: Iterable[int]) -> str:
    """The text that --skip-lines takes."""
    ranges: list[list[int]] = []
    for line in sorted(lines):
        if ranges and ranges[-1][1] == line - 1:
            ranges[-1][1] = line
        else:
            ranges.append([line, line])
    return ",".join(str(first) if first == last else f"{first}-{last}" for first, last in ranges)
