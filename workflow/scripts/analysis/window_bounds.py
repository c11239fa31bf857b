"""The range in which any window's average must lie, at each point of Table III and for each start.

A window's average is a weighted mean of the hazard, so it lies between the hazard's extremes.
"""

import math

import numpy as np

from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.rows import Row
from mtcat.solver.curves import frequencies
from mtcat.solver.solution import survival_curve
from scripts.csv_files import read_rows, write_rows

_TOLERANCE = 1e-3
_AGES = np.geomspace(0.02, 20_000, 145)
_SLACK = 0.02  # the hazard's largest error, and more than the ages' spacing can hide
_SHARED = ("n_star", "k_g", "r", "k_h", "rescue", "protofilaments")


def run(job: Job) -> None:
    rows = []
    for initial_cap in job.settings["initial_cap"]:
        column = []
        for printed in read_rows(job.input("published")):
            model = Model(**{name: printed[name] for name in _SHARED}, initial_cap=initial_cap)
            column.append(
                model.as_dict() | bounds(model, printed["simulated"], printed["simulated_error"])
            )
        count = sum(row["verdict"] in ("too high", "too low") for row in column)
        rows += [row | {"out_of_reach": count} for row in column]
    write_rows(job.output(), rows)


def bounds(model: Model, published: float, error: float) -> Row:
    """The hazard's extremes, and whether they put the published value out of reach.

    Where the hazard overshoots its limit, a window that stands for the steady state must come
    after the peak. Where it only rises, any window is allowed.
    """
    limit = frequencies([model], tolerance=_TOLERANCE)[0]
    curve = survival_curve(model, _AGES, _TOLERANCE)
    # A hazard that is still next to 0 is no extreme, and needs no correct digit.
    known = curve.hazard_error <= _SLACK * np.maximum(curve.hazard, 0.01 * limit)
    hazard = np.append(np.where(known, curve.hazard, np.nan), limit)
    peak = int(np.nan_to_num(hazard).argmax())
    overshoots = hazard[peak] > (1 + _SLACK) * limit
    highest, lowest = hazard[peak], np.nanmin(hazard[peak:]) if overshoots else 0.0
    missed = int(np.isnan(hazard).sum())
    verdict = "possible"
    if published - error > (1 + _SLACK) * highest:
        verdict = "too high"
    elif published + error < (1 - _SLACK) * lowest:
        verdict = "too low"
    return {
        "published": published,
        "published_error": error,
        "steady_hazard": limit,
        "highest": highest,
        "peak_age_s": _AGES[peak] if overshoots else math.nan,
        "lowest": lowest,
        "ages_missed": missed,
        # An age that the solver missed could only widen the range.
        "verdict": "undecided" if missed and verdict != "possible" else verdict,
    }
