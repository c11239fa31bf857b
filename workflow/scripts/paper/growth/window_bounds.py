"""The range in which any window's average must lie, at each point of Table III and for each start.

A window's average is a weighted mean of the hazard, so it lies between the hazard's extremes.
"""

import itertools
import math
from typing import Any

import numpy as np
import pandas as pd

from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies
from mtcat.solver.solution import survival_curve
from scripts.frames import read_table, write_table

_TOLERANCE = 1e-3
_AGES = np.geomspace(0.02, 20_000, 145)
_SLACK = 0.02  # the hazard's largest error, and more than the ages' spacing can hide
_SHARED = ("n_star", "k_g", "r", "k_h", "rescue", "protofilaments")


def run(job: Job) -> None:
    published, rows = read_table(job.input("published")).to_dict("records"), []
    for initial_cap, printed in itertools.product(job.settings["initial_cap"], published):
        model = Model(**{name: printed[name] for name in _SHARED}, initial_cap=initial_cap)
        found = bounds(model, printed["simulated"], printed["simulated_error"])
        rows.append(model.as_dict() | found)
    table = pd.DataFrame(rows)
    ruled_out = table.verdict.isin(["too high", "too low"])
    table["out_of_reach"] = ruled_out.groupby(table.initial_cap).transform("sum")
    write_table(job.output(), table)


def bounds(model: Model, published: float, error: float) -> dict[str, Any]:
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
    highest = hazard[peak]
    lowest = np.nanmin(hazard[peak:]) if overshoots else 0.0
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
