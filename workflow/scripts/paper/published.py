"""Values that analyses take from the paper's own tables."""

from pathlib import Path

from mtcat.errors import InputError
from scripts.frames import read_table


def published_fhl_r(table_iv: Path) -> float:
    """The rate of hydrolysis that Flyvbjerg, Holy and Leibler estimated."""
    estimates = read_table(table_iv).set_index("source").r
    if "Flyvbjerg et al." not in estimates:
        raise InputError(f"{table_iv} has lost its row for Flyvbjerg et al.: put it back")
    return float(estimates["Flyvbjerg et al."])
