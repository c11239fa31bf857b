"""A row for each point of a table's part: the solver's answers, and any simulated plateau."""

import math
import warnings
from functools import partial
from pathlib import Path
from typing import Any

from mtcat.analysis.steady_state import MAX_SHORTFALL
from mtcat.analysis.washout import Delays
from mtcat.files import read_json
from mtcat.model import EXTENSIONS, Model
from mtcat.project.job import Job
from mtcat.project.kept import Kept
from mtcat.solver.curves import window_hazard
from mtcat.solver.solution import solve
from scripts.frames import write_table
from scripts.names import point_label
from scripts.points.survival import chunks_in

# Chance alone gives a larger gap at one point in 370.
FLAGGED_Z = 3
_USABLE_ERROR = MAX_SHORTFALL / 10
_ANSWERS = (
    "steady_hazard",
    "steady_hazard_error",
    "mean_lifetime_s",
    "mean_lifetime_error_s",
    "solver_converged",
)


def run(job: Job) -> None:
    models = job.models()
    extensions = [name for name in EXTENSIONS if any(name in model.as_dict() for model in models)]
    folders = job.settings["points"] or [None] * len(models)
    rows = []
    for index, (model, folder) in enumerate(zip(models, folders, strict=True)):
        row = model.as_dict() | {name: getattr(model, name) for name in extensions}
        if "velocity_nm_s" in job.settings:
            row["velocity_nm_s"] = job.settings["velocity_nm_s"][index]
            row["conversion"] = job.settings["conversion"]
        plateau = None
        if folder:
            plateau = read_json(job.point_folder(folder) / "steady_state.json")
        kept = Kept(model, folder, "solver", __name__, depends_on=plateau)
        label = f"at {point_label(model.as_dict())}"
        row |= kept.answer_or(partial(_answers, model, folder, plateau), label)
        if folder and model.switch_age is not None:
            row |= _delay(job.point_folder(folder), model.switch_age)
        rows.append(row)
        job.progress(len(rows), len(models))
    write_table(job.output(), rows)


def _answers(model: Model, folder: str | None, plateau: dict[str, Any] | None) -> dict[str, Any]:
    solved = solver_columns(model)
    if folder is None or plateau is None:
        return solved
    return solved | _simulated(model, solved, folder, dict(plateau))


def _delay(folder: Path, switch_age: float) -> dict[str, float]:
    """From a change of rates, such as a washout, to the catastrophe."""
    delays = Delays(switch_age)
    for chunk in chunks_in(folder):
        delays.add(chunk)
    return delays.columns()


def solver_columns(model: Model) -> dict[str, Any]:
    if not model.is_plain:
        return dict.fromkeys(_ANSWERS, math.nan)
    solution = solve(model)  # which warns if it misses its tolerance
    values = (
        solution.steady_hazard,
        solution.errors["steady_hazard"],
        solution.mean_lifetime,
        solution.errors["mean_lifetime"],
        solution.converged,
    )
    return dict(zip(_ANSWERS, values, strict=True))


def _simulated(
    model: Model, solved: dict[str, Any], folder: str, plateau: dict[str, Any]
) -> dict[str, Any]:
    """docs/plateau.md describes these columns."""
    del plateau["format"]
    hazard, error = plateau["plateau_hazard"], plateau["plateau_error"]
    steady, steady_error = solved["steady_hazard"], solved["steady_hazard_error"]
    window = shortfall = math.nan
    if model.is_plain:
        window = window_hazard(model, plateau["window_from_s"], plateau["window_to_s"])
        if steady_error < _USABLE_ERROR * steady:
            shortfall = window / steady - 1
        if math.isnan(window):
            plateau["solver_converged"] = False
            if plateau["window_events"]:  # an empty window is no fault of the solver's
                warnings.warn("the solver has no accurate hazard for the window", stacklevel=1)
    z_window = (hazard - window) / error
    note = _why_no_plateau(model, plateau, steady, shortfall)
    return plateau | {
        "plateau_reached": not note,
        "z": (hazard - steady) / math.hypot(error, steady_error),
        "differs_from_solver": None if math.isnan(z_window) else bool(abs(z_window) > FLAGGED_Z),
        "folder": folder,
        "window_hazard": window,
        "z_window": z_window,
        "window_shortfall": shortfall,
        "plateau_note": note,
    }


def _why_no_plateau(model: Model, plateau: dict[str, Any], steady: float, shortfall: float) -> str:
    """Empty if there is a plateau."""
    if plateau["censored"] == plateau["count"]:
        return "no microtubule had a catastrophe"
    if steady == 0:
        return "the hazard falls towards 0"
    if abs(shortfall) >= MAX_SHORTFALL:
        side = "below" if shortfall < 0 else "above"
        return f"the hazard in the window was still {MAX_SHORTFALL:.0%} or more {side} its limit"
    if not plateau["plateau_reached"]:
        return "too few catastrophes were left to show that the hazard had settled"
    if model.is_plain and math.isnan(shortfall):
        return "the solver was not accurate enough to check the window"
    return ""
