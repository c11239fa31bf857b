"""A row for each point: the solver's answers and, if it was simulated, its plateau."""

import math

from mtcat.files import read_json
from mtcat.job import Job
from mtcat.tabular import read_rows, write_rows

# Chance alone gives a larger gap at one point in 370.
FLAGGED_Z = 3


def run(job: Job) -> None:
    rows = [row for path in job.inputs["solved"] for row in read_rows(path)]
    for row, path in zip(rows, job.inputs["plateaus"], strict=False):
        plateau = read_json(path)
        del plateau["format"]
        noise = math.hypot(plateau["plateau_error"], row["steady_hazard_error"])
        z = (plateau["plateau_hazard"] - row["steady_hazard"]) / noise
        row |= plateau | {"z": z, "differs_from_solver": abs(z) > FLAGGED_Z}
        row["folder"] = path.parent.name
    write_rows(job.output(), rows)
