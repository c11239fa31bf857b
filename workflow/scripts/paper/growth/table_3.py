"""Table III: simulation and theory at each growth rate, ours beside the published."""

import pandas as pd

from mtcat.plotting.wording import ABSENT, no_plateau, number, parameters, with_error
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish

_SHARED = ["n_star", "k_g", "r", "k_h", "rescue", "protofilaments"]
_SIMULATED = {"plateau_hazard": "simulated", "plateau_error": "simulated_error"}
_FLAGS = ["plateau_reached", "plateau_note", "differs_from_solver"]
_THEORIES = ["quasi_equilibrium", "equilibrium"]
_HEADER = ["k_g (s⁻¹)", "Simulated, paper", "Simulated, ours", "Solver"]
_HEADER += ["λ_min, paper", "λ_min, ours", "Equilibrium, paper", "Equilibrium, ours"]


def run(job: Job) -> None:
    def columns(role: str, names: list[str]) -> pd.DataFrame:
        return read_table(job.input(role)).drop_duplicates(_SHARED).set_index(_SHARED)[names]

    simulated = columns("points", [*_SIMULATED, *_FLAGS]).rename(columns=_SIMULATED)
    theory = columns("growth_curves", ["solver", *_THEORIES])
    published = columns("published", [*_SIMULATED.values(), *_THEORIES]).add_prefix("published_")
    table = simulated.join(theory).join(published).reset_index()
    table = table[table.n_star == job.settings["n_star"]]
    # The paper's own rows, unless the config has moved away from all of them.
    if table.published_simulated.notna().any():
        table = table.dropna(subset="published_simulated")

    cells = [_HEADER]
    for row in table.to_dict("records"):
        milli = {name: 1000 * value for name, value in row.items() if name not in _FLAGS}
        quoted = milli["published_simulated"], milli["published_simulated_error"]
        ours = with_error(milli["simulated"], milli["simulated_error"])
        ours += "" if row["plateau_reached"] else "†"
        ours += "‡" if row["differs_from_solver"] is True else ""
        line = [number(row["k_g"], 5)]
        line += [ABSENT if pd.isna(quoted[0]) else " ± ".join(map(number, quoted))]
        line += [ours, number(milli["solver"], 4)]
        for name in _THEORIES:
            line += [number(milli[f"published_{name}"]), number(milli[name])]
        cells.append(line)
    shared = parameters(dict(table.iloc[0]), "n_star", "r", "k_h", "rescue")
    caption = (
        "Long-time catastrophe frequency in units of 10⁻³ s⁻¹, for "
        f"{shared}. λ_min is the quasi-equilibrium "
        "model. Both approximations use the master equation's ν_c′. The paper's values appear only "
        "where the parameters are the paper's. The paper's ± is the standard deviation of its "
        "hazard over the plateau, and ours is one standard error of the mean."
    ) + no_plateau("†", table.plateau_note)
    if table.differs_from_solver.eq(True).any():
        caption += " ‡ marks one over 3 errors from the solver's average over the same ages."
    publish(job, table, cells, caption)
