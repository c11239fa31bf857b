"""The full account of a file: all that the exact half needs to read one group from it."""

from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Form:
    """How the file's bytes become a table with named columns.

    Attributes:
        sheet: Of a workbook. Only a text file has `encoding` and `delimiter`.
        header_line: The line that names the columns, or 0. The data are the lines below it.
        last_column: The index of the table's last column, if cells beyond it are not read.
        arrangement: The steps of arrangement.py that make the table a plain one.
    """

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str = "point"
    header_line: int = 1
    skip_lines: frozenset[int] = frozenset()
    last_column: int | None = None
    arrangement: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Account:
    """Which column of a table is what. Columns are known by their index, and None is no column.

    Lifetimes are in `column` or, without it, are `end` less `start`. A life table has its counts in
    `column`, and its bins in `start` and `end`. The `column` of rate points holds frequencies; or
    mean lifetimes, if its unit is a time; or catastrophes, if there is an `exposure`.

    Attributes:
        count: How many microtubules a row stands for, or the n behind a rate point's error bar.
        error: It, and `count`, are the same as `column` for cells such as 0.29 ± 0.04 (52).
        error_kind: "se" for standard errors, or "sd" for standard deviations.
        units: The unit of each column that needs one, as units.py spells it.
        is_censored: For each value of the column `censor`, whether it marks censoring.
        where: Only rows that have all these values, each a column and a label, are read.
        without: Rows that have any of these are not.
    """

    kind: str
    name: str = ""
    column: int | None = None
    start: int | None = None
    end: int | None = None
    entry: int | None = None
    censor: int | None = None
    count: int | None = None
    growth: int | None = None
    replicate: int | None = None
    exposure: int | None = None
    error: int | None = None
    error_kind: str = "se"
    units: dict[int, str] = field(default_factory=dict)
    is_censored: dict[str, bool] = field(default_factory=dict)
    where: tuple[tuple[int, str], ...] = ()
    without: tuple[tuple[int, str], ...] = ()
    frame_interval: float | None = None
    film_end: float | None = None
    min_age: float | None = None

    @property
    def main(self) -> int:
        """The column by which a reading is known."""
        main = self.end if self.column is None else self.column
        assert main is not None
        return main


# The option that names each of an account's columns.
COLUMN_OPTIONS = {
    "column": "column",
    "start": "start_column",
    "end": "end_column",
    "entry": "entry_column",
    "censor": "censor_column",
    "count": "count_column",
    "growth": "growth_column",
    "replicate": "replicate",
    "exposure": "exposure_column",
    "error": "error_column",
}
