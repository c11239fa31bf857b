"""Figure 4 and Table III under every start, rescue cap and estimator tried.

A value for which the solver misses its tolerance is left empty.
"""

import itertools
import math
from typing import Any

import numpy as np
import pandas as pd

from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies, hazard_and_survival, survival
from mtcat.solver.reduced_model import Protofilament
from scripts.frames import read_table, write_table

_TOLERANCE = 1e-3
_AGES = np.geomspace(0.1, 3000, 70)
_SHARED = ("n_star", "k_g", "r", "k_h", "rescue", "protofilaments")


def run(job: Job) -> None:
    settings, parts = job.settings, []
    published, window = read_table(job.input("published")), settings["window"]
    for initial_cap, rescue_cap in itertools.product(
        settings["initial_cap"], settings["rescue_cap"]
    ):
        start = {"initial_cap": initial_cap, "rescue_cap": rescue_cap}
        for point in job.models("ageing"):
            model = point.replace(**start)
            shared = {"part": "figure_4"} | model.as_dict()
            hazard = hazard_and_survival(model, _AGES, _TOLERANCE)[0]
            by_age = {"estimator": "hazard_at_age", "value": hazard, "age_s": _AGES}
            parts += [
                pd.DataFrame(shared | _estimates(model, window)),
                pd.DataFrame(shared | by_age),
            ]
        parts.append(_table_3(published, start, window))
    write_table(job.output(), pd.concat(parts))


def _table_3(published: pd.DataFrame, start: dict[str, Any], window: list[float]) -> pd.DataFrame:
    """Each estimate beside the published value, and how many of that estimator's are hits."""
    points = []
    for printed in published.to_dict("records"):
        model = Model(**{name: printed[name] for name in _SHARED} | start)
        ours = pd.DataFrame({"part": "table_3"} | model.as_dict() | _estimates(model, window))
        points.append(
            ours.assign(published=printed["simulated"], published_error=printed["simulated_error"])
        )
    table = pd.concat(points, ignore_index=True)
    table["error_bars_off"] = (table.value - table.published) / table.published_error
    hits = table.error_bars_off.abs() <= 1
    return table.assign(within_error_bars=hits.groupby(table.estimator).transform("sum"))


def _estimates(model: Model, window: list[float]) -> dict[str, Any]:
    (steady,) = frequencies([model], "steady_hazard", _TOLERANCE)
    (inverse_mean,) = frequencies([model], "inverse_mean", _TOLERANCE)
    return {
        "estimator": ["steady_hazard", "window_average", "inverse_mean"],
        "value": [steady, window_average(model, steady, window), inverse_mean],
    }


def window_average(model: Model, steady: float, window: list[float]) -> float:
    """The mean hazard between the ages at which survival has the window's two values."""
    if not steady > 0:
        return math.nan
    youngest = Protofilament(model, 1 / steady).age_at(max(window))
    ages = np.geomspace(youngest / 2, max(30 / steady, 4 * youngest), 600)
    # The far tail is not needed, and is the hardest part.
    alive = survival(model, ages, _TOLERANCE)
    levels = -np.log(sorted(window, reverse=True))
    # Only the two ages on either side of each end count, and a miss there leaves a NaN.
    spent = -np.log(np.maximum(alive, 1e-300))
    beyond = np.searchsorted(np.maximum.accumulate(np.nan_to_num(spent)), levels)
    if not 0 < beyond[0] <= beyond[1] < len(ages):
        return math.nan
    share = (levels - spent[beyond - 1]) / (spent[beyond] - spent[beyond - 1])
    first, last = ages[beyond - 1] + share * (ages[beyond] - ages[beyond - 1])
    return float((levels[1] - levels[0]) / (last - first))
