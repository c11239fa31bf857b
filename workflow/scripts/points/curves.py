"""A sweep's survival and hazard against age, in bins that are fit to plot."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mtcat.errors import InputError
from mtcat.project.job import Job
from mtcat.scoring.parameters import model_of, parameters_in
from mtcat.solver.curves import hazard_and_survival
from scripts.names import point_label
from scripts.points.survival import bin_file, read_bins
from scripts.stored_points import read_points

_BINS = 50
_SHOWN = 0.99  # of the catastrophes; the hazard of the rest is mostly noise
_USUAL_FILM_S = 1800.0


def run(job: Job) -> None:
    points = read_points(job.input("points"))
    rows: list[Any] = points.to_dict("records")
    with job.output().open("w", encoding="utf-8", newline="") as file:
        for done, row in enumerate(rows, 1):
            curve = _simulated(job.point_folder(row["folder"])) if "folder" in row else _solved(row)
            table = pd.DataFrame({name: row[name] for name in parameters_in(points)} | curve)
            table.to_csv(file, header=done == 1, index=False, float_format="%.10g")
            job.progress(done, len(rows))


def _simulated(folder: Path) -> dict[str, Any]:
    whole = read_bins(folder / "survival.csv")
    died = np.cumsum(whole.events)
    oldest = whole.age_to[np.searchsorted(died, _SHOWN * died[-1]) if died[-1] else -1]
    fine = bin_file(folder, oldest)
    bins = fine.merged(2 * np.sqrt(died[-1]), min_width=oldest / _BINS)
    ages, (hazard, low, high) = bins.middle, bins.hazard()
    survival = np.interp(ages, np.append(0, fine.age_to), np.append(1, fine.survival().estimate))
    curve = {"age_s": ages, "survival": survival, "hazard": hazard}
    return curve | {"hazard_low": low, "hazard_high": high}


def _solved(row: dict[str, Any]) -> dict[str, Any]:
    mean = row["mean_lifetime_s"]
    oldest = min(4 * mean, 1e7) if np.isfinite(mean) else _USUAL_FILM_S
    ages = np.linspace(0, oldest, 2 * _BINS + 1)[1:]
    model = model_of(row)
    try:
        hazard, survival = hazard_and_survival(model, ages)
    except (InputError, np.linalg.LinAlgError):  # an extension, or rates that defeat the solver
        hazard = survival = ages * np.nan
    if model.is_plain and (missed := np.isnan(hazard + survival).sum()):
        gaps = f"the solver is not accurate at {missed} of the ages, which have empty cells"
        warnings.warn(f"at {point_label(model.as_dict())}: {gaps}", stacklevel=1)
    return {"age_s": ages, "survival": survival, "hazard": hazard}
