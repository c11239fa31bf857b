"""The simulated points, ranked against the measurements as they stand."""

import pandas as pd

from mtcat.plotting.wording import ABSENT, fixed, number, parameters
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.names import dataset_label
from scripts.tables.tabulating import publish

_NAMES = ("rank", "n_star", "r", "k_h", "initial_cap")
_HEADER = ["Data", "Rank", "n*", "r", "k_h", "Initial cap", "ln L, simulation", "ln L, solver"]


def run(job: Job) -> None:
    ageing = read_table(job.input("lifetimes"))
    ageing.insert(0, "dataset", "gardner")
    table = pd.concat([ageing, *map(read_table, job.inputs["rates"])])
    cells, previous = [_HEADER], None
    for row in table.to_dict("records"):
        label = dataset_label(row["dataset"])
        solver = fixed(row["solver_log_likelihood"])
        if pd.notna(row.get("points_scored")):  # frequencies, which the solver does not score
            total = row["points_scored"] + row["points_outside_grid"]
            label, solver = f"{label} ({row['points_scored']:g} of {total:g})", ""
        numbers = [*(number(row[name]) for name in _NAMES), fixed(row["log_likelihood"]), solver]
        cells.append(["" if row["dataset"] == previous else label, *numbers])
        previous = row["dataset"]
    best = parameters(dict(ageing.iloc[0]), "n_star", "r", "initial_cap")
    caption = (
        "The simulated points, scored with nothing fitted. Those of Figure 4 are held against "
        f"Gardner's lifetimes, where {best} rank first. "
        "The curves of Figures 5 and 6 are held against each set of measured frequencies; "
        "for Cruz's, both sides are 1 / mean lifetime. Only measurements within the simulated "
        "range of k_g are scored, and the brackets count them. Which n* ranks first there depends "
        "on the start and the rates."
    )
    if ageing.solver_log_likelihood.hasnans:
        caption += f" In the last column, {ABSENT} means that the solver missed its tolerance."
    publish(job, table, cells, caption)
