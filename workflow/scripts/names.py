"""What a reader sees in place of the names that files use."""

import math
import re
from collections.abc import Mapping
from typing import Any

_DATASETS = {
    "gardner": "Gardner",
    "gardner_joint": "Gardner, joint",
    "gardner_no_k_h": "Gardner, k_h = 0",
    "drechsel": "Drechsel",
    "drechsel_no_k_h": "Drechsel, k_h = 0",
    "table3_simulation": "Table III",
    "table3_simulation_no_k_h": "Table III, k_h = 0",
}


def dataset_label(name: str) -> str:
    """A user's dataset keeps the name that they gave it."""
    if cruz := re.fullmatch(r"cruz_(\d{4}_\d\d_\d\d)", name):
        return f"Cruz, {cruz[1].replace('_', '-')}"
    return _DATASETS.get(name, name)


def series_name(series: str) -> str:
    """One of Cruz's series, by its first day."""
    return series[:10]


def with_micro(text: str) -> str:
    return re.sub(r"(?<![A-Za-z])uM\b", "µM", text)


def point_label(parameters: Mapping[str, Any]) -> str:
    """By the keys of the config, such as "n_star 2, k_g 24.375". Unset extensions are left out."""
    parts = []
    for name, value in parameters.items():
        if value is True:
            parts.append(name)
        elif value is not False and value is not None and not math.isnan(value):
            parts.append(f"{name} {value:g}")
    return ", ".join(parts)
