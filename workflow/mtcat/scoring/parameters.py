"""The parameters in a sweep's tables, and which of them vary."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from mtcat.model import EXTENSIONS, PARAMETERS, RATES, Model
from mtcat.plotting.wording import UNITS
from mtcat.scoring.groups import Group


def model_of(row: dict[str, Any]) -> Model:
    names = (name for name in (*PARAMETERS, *EXTENSIONS) if pd.notna(row.get(name)))
    return Model(**{name: row[name] for name in names})


def values_of(row: dict[Any, Any], names: Sequence[str]) -> tuple[Any, ...]:
    """As the key of a mapping. An unset extension is None, since NaN never equals itself."""
    return tuple(None if pd.isna(row[name]) else row[name] for name in names)


def parameters_in(table: pd.DataFrame) -> list[str]:
    return [name for name in (*PARAMETERS, *EXTENSIONS, "velocity_nm_s") if name in table]


def shared_parameters(table: pd.DataFrame, groups: Sequence[Group]) -> list[str]:
    """Those in which points agree if they are scored together: all, unless they form a curve."""
    if any(group.has_growth for group in groups):
        return [name for name in parameters_in(table) if name not in ("k_g", "velocity_nm_s")]
    return parameters_in(table)


def fitted_in(table: pd.DataFrame) -> list[str]:
    """The rates that were fitted for each row of a table, and so have an interval."""
    return [name for name in RATES if f"{name}_low" in table]


def chosen_in(table: pd.DataFrame) -> list[str]:
    """Those that the user gave values, without k_g if it only follows from the velocity."""
    given = [name for name in parameters_in(table) if name not in fitted_in(table)]
    names = [name for name in given if table[name].notna().any()]
    return [name for name in names if not (name == "k_g" and "velocity_nm_s" in names)]


def varied_in(table: pd.DataFrame) -> list[str]:
    """Those with the most values come first, and those that some points lack come last."""
    counts = {name: table[name].nunique(dropna=False) for name in chosen_in(table)}
    varied = [name for name, count in counts.items() if count > 1]
    return sorted(varied, key=lambda name: (table[name].hasnans, -counts[name], name not in UNITS))
