"""The parameters in a sweep's tables, and which of them vary."""

from pathlib import Path

import pandas as pd

from mtcat.model import EXTENSIONS, PARAMETERS
from mtcat.plotting.wording import UNITS
from scripts.frames import read_table


def read_points(path: Path) -> pd.DataFrame:
    table = read_table(path)
    if "adjacent" in table:  # it is empty in any part of the table that has no adjacent point
        table["adjacent"] = table.adjacent.eq(True)
    return table


def parameters_in(table: pd.DataFrame) -> list[str]:
    return [name for name in (*PARAMETERS, *EXTENSIONS, "velocity_nm_s") if name in table]


def chosen_in(table: pd.DataFrame) -> list[str]:
    """Those that have values, without k_g if it only follows from the velocity."""
    names = [name for name in parameters_in(table) if table[name].notna().any()]
    return [name for name in names if not (name == "k_g" and "velocity_nm_s" in names)]


def varied_in(table: pd.DataFrame) -> list[str]:
    """Those with the most values come first, and those that some points lack come last."""
    counts = {name: table[name].nunique(dropna=False) for name in chosen_in(table)}
    varied = [name for name, count in counts.items() if count > 1]
    return sorted(varied, key=lambda name: (table[name].hasnans, -counts[name], name not in UNITS))
