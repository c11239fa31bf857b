"""Bins one point's lifetimes, a chunk at a time. It runs for every point, so it avoids pandas."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from mtcat.analysis.survival import AgeBins, bin_lifetimes
from mtcat.files import read_json
from mtcat.measurements import Lifetimes
from mtcat.project.job import Job

_COLUMNS = {
    "age_from": "age_from_s",
    "age_to": "age_to_s",
    "at_risk": "at_risk",
    "events": "events",
    "exposure": "exposure_s",
}


def run(job: Job) -> None:
    bins = bin_file(job.input("lifetimes").parent)
    survival, (hazard, low, high) = bins.survival(), bins.hazard()
    columns = {column: getattr(bins, field) for field, column in _COLUMNS.items()} | {
        "survival": survival.estimate,
        "survival_low": survival.low,
        "survival_high": survival.high,
        "hazard": hazard,
        "hazard_low": low,
        "hazard_high": high,
    }
    table = np.column_stack(list(columns.values()))
    np.savetxt(job.output(), table, "%.12g", delimiter=",", header=",".join(columns), comments="")


def bin_file(folder: Path, oldest: float = np.inf) -> AgeBins:
    """The lifetimes in a point's folder, censored at `oldest` if their max_age is later."""
    return bin_lifetimes(lambda: chunks_in(folder, oldest))


def chunks_in(folder: Path, oldest: float = np.inf) -> Iterator[Lifetimes]:
    max_age = min(read_json(folder / "parameters.json")["sampling"]["max_age"], oldest)
    with (folder / "lifetimes.npy").open("rb") as file:
        np.lib.format.read_magic(file)
        np.lib.format.read_array_header_1_0(file)
        while len(ages := np.fromfile(file, "<f8", 2**20)):
            yield Lifetimes.cut_at(ages, max_age)


def read_bins(path: Path) -> AgeBins:
    columns = np.loadtxt(path, delimiter=",", skiprows=1, usecols=range(len(_COLUMNS)), ndmin=2).T
    age_from, age_to, at_risk, events, exposure = np.ascontiguousarray(columns)
    return AgeBins(age_from, age_to, at_risk.astype(int), events.astype(int), exposure)
