"""The power law through some points."""

import math

import numpy as np
from numpy.typing import ArrayLike


def log_slope(x: ArrayLike, y: ArrayLike) -> tuple[float, float]:
    """The least-squares slope of ln y against ln x, and its standard error from the scatter.

    Both are NaN if a y is not a positive number, or with fewer than three values of x.
    """
    if len(np.unique(x)) < 3 or not (np.isfinite(y) & np.greater(y, 0)).all():
        return math.nan, math.nan
    line, covariance = np.polyfit(np.log(x), np.log(y), 1, cov=True)
    return float(line[0]), math.sqrt(covariance[0, 0])
