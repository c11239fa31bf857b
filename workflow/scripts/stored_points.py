"""A table of points, and the lifetimes in their folders, as mtcat.scoring wants them."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from mtcat.analysis.survival import AgeBins
from mtcat.files import read_json
from mtcat.measurements import Lifetimes, Rates
from mtcat.project.job import Job
from mtcat.scoring.groups import Group, oldest_age
from mtcat.scoring.parameters import model_of
from mtcat.scoring.predictions import Point, Simulated, Solved
from scripts.frames import read_table
from scripts.points.survival import bin_file, read_bins

Row = dict[Any, Any]


def read_points(*paths: Path) -> pd.DataFrame:
    """From a table of points, or from its parts."""
    table = pd.concat(map(read_table, paths), ignore_index=True)
    if "adjacent" in table:  # it is empty in any part of the table that has no adjacent point
        table["adjacent"] = table.adjacent.eq(True)
    return table


def points_of(job: Job, rows: Sequence[Row], groups: Sequence[Group]) -> list[Point]:
    """From rows of a table of points, in the order of k_g, ready to meet these measurements."""
    ages = [group.data for group in groups if not isinstance(group.data, Rates)]
    are_single = any(isinstance(data, Lifetimes) for data in ages)
    oldest = max(map(oldest_age, ages), default=0)
    points: list[Point] = []
    for row in sorted(rows, key=lambda row: row["k_g"]):
        if "folder" not in row:
            points.append(Solved(model_of(row), row, hazard_matters=are_single))
            continue
        folder = job.point_folder(row["folder"])
        seed = read_json(folder / "parameters.json")["sampling"]["seed"]
        binned = partial(_bins_up_to, folder, oldest, fewest=100 if are_single else 30)
        whole = partial(read_bins, folder / "survival.csv")
        points.append(Simulated(model_of(row), row, seed, binned, whole))
    return points


def _bins_up_to(folder: Path, oldest: float, fewest: int) -> AgeBins:
    """Binned anew if under `fewest` bins would span the measured ages, which would bias a score."""
    bins = read_bins(folder / "survival.csv")
    if oldest and (bins.age_to - bins.age_from).max() > oldest / fewest:
        return bin_file(folder, oldest)
    return bins
