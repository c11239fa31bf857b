"""Whether any window of ages can give the simulated column of Table III."""

import pandas as pd

from mtcat.plotting.wording import listed, number, parameters, start
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish

_MARKS = {"too high": " †", "too low": " ‡", "undecided": " ?", "possible": ""}


def run(job: Job) -> None:
    rows = read_table(job.input("window_bounds"))
    points = rows.drop_duplicates("k_g")
    cells = [
        ["", *(f"k_g = {number(k_g)}" for k_g in points.k_g)],
        ["Table III", *_milli(points.published) + " ± " + _milli(points.published_error)],
        ["Long-time hazard", *_milli(points.steady_hazard)],
    ]
    ranges = _milli(rows.lowest) + " to " + _milli(rows.highest) + rows.verdict.map(_MARKS)
    for cap in rows.initial_cap.unique():
        cells.append([start(cap).capitalize(), *ranges[rows.initial_cap == cap]])
    caption = (
        "The range in which a window's average must lie, in units of 10⁻³ s⁻¹, for "
        f"{parameters(rows.iloc[0].to_dict(), 'n_star', 'r', 'k_h', 'rescue')}. It holds only for "
        "Eq. 1's rescue, to a cap of one dimer. Where the hazard overshoots its limit, only ages "
        "from the peak on count, since no earlier window could pass for a steady state. The "
        "published value, with its ± of one standard deviation, lies above the range at † and "
        "below it at ‡."
    )
    if open_caps := list(rows.initial_cap[rows.out_of_reach == 0].unique()):
        caption += f" This does not rule out an initial cap of {listed(map(str, open_caps))}."
    if missed := (rows.ages_missed > 0).sum():
        caption += (
            f" In {missed} of the ranges the solver missed its tolerance at some ages. Those could"
            " be wider than shown, and rule nothing out."
        )
    publish(job, rows, cells, caption)


def _milli(rates: "pd.Series[float]") -> "pd.Series[str]":
    return (1000 * rates).map(number)
