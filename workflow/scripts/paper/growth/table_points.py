"""Every simulated point of the paper: its plateau, its window, and the solver's values."""

import pandas as pd

from mtcat.plotting.wording import fixed, no_plateau, number, with_error
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish

_PARAMETERS = ("n_star", "k_g", "r", "k_h", "initial_cap")
_HEADER = ["n*", "k_g", "r", "k_h", "Initial cap", "Window (s)", "Events", "Simulated"]
_HEADER += ["Solver", "z", "Limit", "Gap (%)"]


def run(job: Job) -> None:
    table = pd.concat(map(read_table, job.inputs["points"])).drop_duplicates("folder")
    cells = [_HEADER] + [
        [
            *(number(row[name], 5) for name in _PARAMETERS),
            f"{number(row['window_from_s'])} to {number(row['window_to_s'])}",
            f"{row['window_events']:,}",
            with_error(1000 * row["plateau_hazard"], 1000 * row["plateau_error"])
            + ("" if row["plateau_reached"] else "†"),
            number(1000 * row["window_hazard"], 4),
            fixed(row["z_window"]) + ("‡" if row["differs_from_solver"] is True else ""),
            number(1000 * row["steady_hazard"], 4),
            fixed(100 * row["window_shortfall"]),
        ]
        for row in table.to_dict("records")
    ]
    count, z = table["count"].iloc[0], table.z_window.dropna()
    caption = (
        f"The {len(table)} simulated points, of {count:,} microtubules each. Simulated "
        "and Solver are the hazard's average over the window, and z is their difference in "
        "standard errors. Limit is the long-time hazard, and Gap is how far the solver's average "
        "lies from it. Hazards are in units of 10⁻³ s⁻¹, and the other rates are per second."
    ) + no_plateau("†", table.plateau_note)
    if len(z) > 1:
        caption += (
            f" The mean of z is {fixed(z.mean())} and its standard deviation is "
            f"{fixed(z.std())}, where noise alone gives 0 and 1."
        )
    if table.differs_from_solver.eq(True).any():
        caption += " ‡ marks a z beyond ±3."
    if missed := table.solver_converged.eq(False).sum():
        caption += f" Points at which the solver missed its tolerance: {missed}."
    publish(job, table, cells, caption)
