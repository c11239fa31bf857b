"""The score of a point whose free rates are fitted first, as `mtcat fit` would fit them."""

import math
import warnings
from collections.abc import Sequence
from typing import Any

from mtcat.errors import InputError
from mtcat.fitting.fit import fit
from mtcat.measurements import Rates
from mtcat.scoring.free_point import FreePoint
from mtcat.scoring.groups import Group
from mtcat.velocity import conversion_warnings


def fitted_score(
    point: FreePoint, groups: Sequence[Group], free: list[str], bounds: dict[str, list[float]]
) -> dict[str, Any]:
    """The columns of `score`, and each free rate with its 95% interval.

    Nothing is interpolated, so no measurement lies outside the grid.
    """
    rates = [group.data for group in groups if isinstance(group.data, Rates)]
    count = len(groups) - len(rates) + sum(len(data.k_g) for data in rates)
    row: dict[str, Any] = {
        "points_scored": count,
        "points_outside_grid": 0,
        "log_likelihood": math.nan,
        "log_likelihood_error": math.nan,
        "enough_events": True,
        "sum_of_squares": math.nan,
        "covered": "y" * count,
    }
    for name in free:
        row |= {name: math.nan, f"{name}_low": math.nan, f"{name}_high": math.nan}

    # As in `score`, frequencies of unknown meaning are long-time hazards.
    frequency = None if all(data.meaning for data in rates) else "steady_hazard"
    try:
        result = fit(point.conditions(groups), free, bounds=bounds, frequency=frequency)
    except InputError as reason:
        warnings.warn(f"no score, since {reason}", stacklevel=1)
        return row
    said_of_the_sweep = conversion_warnings(point.conversion, point.model.initial_cap)
    for warning in result.warnings:
        if warning not in said_of_the_sweep:
            warnings.warn(warning, stacklevel=1)

    row |= {"log_likelihood": result.log_likelihood, "log_likelihood_error": 0.0}
    for name in free:
        low, high = result.intervals[name]
        row |= {name: result.estimates[name], f"{name}_low": low, f"{name}_high": high}
    if not any(group.has_growth for group in groups):
        row["k_g"] = result.models[0].k_g  # under the conversion net it follows a fitted k_h
    return row
