"""Duellberg et al.'s washout, and the model that takes its k_h from it."""

from pathlib import Path
from typing import Any

from mtcat.model import DIMER_LENGTH_NM, Model
from scripts.frames import read_table

# The copy of data/duellberg2016.csv in a project of mtcat 0.1.0 lacks these two columns.
_NEWER_COLUMNS = {"age_s": 100, "shrinkage_nm_s": 26}


def read_washout(path: Path) -> dict[Any, Any]:
    return _NEWER_COLUMNS | read_table(path).to_dict("records")[0]


def net_model(model: Model, washout: dict[Any, Any], initial_cap: int) -> Model:
    """`model` as the net conversion needs it: with a cap, and the measured detachment as k_h."""
    return model.replace(k_h=washout["shrinkage_nm_s"] / DIMER_LENGTH_NM, initial_cap=initial_cap)
