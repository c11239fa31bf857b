"""Reads and writes the workflow's own CSV files. Users' measurements go through mtcat.readers."""

import io
import itertools
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from mtcat.csv_files import FORMULA, cell_text
from mtcat.errors import InputError

Table = pd.DataFrame | Iterable[Mapping[Any, Any]]
# CSV cannot tell the name 1e3 from a number, so the columns that hold names are always text.
NAME_COLUMNS = ["dataset", "group", "series", "column", "life_table", "name", "id", "source"]


def read_table(path: Path) -> pd.DataFrame:
    """Only an empty cell is missing. Comments above the header are skipped."""
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            text = "".join(itertools.dropwhile(lambda line: line.startswith("#"), file))
        # pandas only warns when it drops the cells of a row that is longer than the header.
        with warnings.catch_warnings(action="error", category=pd.errors.ParserWarning):
            table = pd.read_csv(
                io.StringIO(text),
                index_col=False,
                dtype=dict.fromkeys(NAME_COLUMNS, str),
                keep_default_na=False,
                na_values=[""],
            )
    except (ValueError, pd.errors.ParserWarning) as error:
        raise InputError(
            f"{path} is not a table ({str(error).strip()}): save it as UTF-8 with commas, "
            "and with a name for every column in its first row"
        ) from error
    return table.replace(f"^'(?={FORMULA.pattern})", "", regex=True)


def write_table(path: Path, table: Table, digits: int = 12) -> None:
    """Takes a frame, or its rows. A missing value gets an empty cell."""
    if not isinstance(table, pd.DataFrame):
        table = pd.DataFrame(list(table), dtype=object)
    cells = table.astype(object).map(lambda value: cell_text(value, digits), na_action="ignore")
    cells.to_csv(path, index=False, lineterminator="\n")
