"""The means that a film of finite length would record if the model were true.

data/README.md explains the readings and the columns.
"""

import math

import numpy as np
from scipy.interpolate import CubicSpline

from mtcat.arrays import Floats
from mtcat.model import PARAMETERS, Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies, survival
from scripts.frames import read_table, write_table
from scripts.paper.cruz.series import read_means
from scripts.paper.power_law import log_slope

READINGS = (
    ("no end", ""),
    ("first frame", "counted"),
    ("first frame", "dropped"),
    ("throughout", "counted"),
    ("throughout", "dropped"),
)
# The logarithm of a mean is so smooth in those of k_g and k_h that a coarse grid serves.
_K_G_NODES = 5
_K_H_FACTORS = [0.25, 0.5, 1, 1.7, 3]
_UNFITTED = _K_H_FACTORS.index(1)
_TOLERANCE = 1e-3
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)


def run(job: Job) -> None:
    length, models = job.settings["film_end"], job.models()
    means = read_means(job.input("means"), models[0].protofilaments)
    every_k_g, every_mean = means.k_g.to_numpy(), means.measured_mean_lifetime_s.to_numpy()
    nodes = np.geomspace(every_k_g.min(), every_k_g.max(), _K_G_NODES)
    life_tables = read_table(job.input("life_tables"))
    longer = life_tables[life_tables.age_from_s >= length].sum().astype(float)
    rows = []
    for base in models:
        k_h = base.k_h * np.array(_K_H_FACTORS)
        grid = np.array(
            [[as_filmed(base.replace(k_g=g, k_h=h), length) for g in nodes] for h in k_h]
        )
        for index, (starts, unfinished) in enumerate(READINGS):
            # Each has a row for each k_h, and a column for each mean.
            predicted = _between(nodes, grid[:, :, index, 0], every_k_g)
            finished = _between(nodes, 1 - grid[:, :, index, 1], every_k_g)
            ratios = every_mean / predicted
            for series in means.series.unique():
                own = (means.series == series).to_numpy()
                tables = means.life_table[own].dropna()
                rows.append(
                    {
                        "series": series,
                        **{name: getattr(base, name) for name in PARAMETERS if name != "k_g"},
                        "film_end_s": length,
                        "starts": starts,
                        "unfinished": unfinished,
                        "median_ratio": np.median(ratios[_UNFITTED, own]),
                        "median_ratio_all_series": np.median(ratios[_UNFITTED]),
                        "model_slope": log_slope(every_k_g[own], 1 / predicted[_UNFITTED, own])[0],
                        "most_unfinished": max(1 - finished[_UNFITTED, own].min(), 0),
                        "matching_k_h": _best(k_h, np.log(ratios[:, own])),
                        "lifetimes_past_film_end": longer[tables].sum(min_count=1),
                    }
                )
    write_table(job.output(), rows)


def as_filmed(model: Model, length: float) -> list[tuple[float, float]]:
    """For each of READINGS, the recorded mean and the share that outlast the film.

    Each mean is an integral of survival, by parts. With starts throughout, the time that is left
    to a microtubule is uniform from 0 to `length`.
    """
    root = (_NODES + 1) / 2  # squared, so that the nodes crowd where short lives end
    ages, weights = length * root**2, length * root * _WEIGHTS
    solved = survival(model, np.append(ages, length), _TOLERANCE)
    alive, at_end = solved[:-1], solved[-1]
    area = (weights * alive).sum()
    moment = (weights * alive * ages).sum() / length
    with np.errstate(divide="ignore", invalid="ignore"):  # nothing may end within the film
        return [
            (1 / frequencies([model], "inverse_mean", _TOLERANCE)[0], 0),
            (area, at_end),
            ((area - length * at_end) / (1 - at_end), at_end),
            (area - moment, area / length),
            ((area - 2 * moment) / (1 - area / length), area / length),
        ]


def _between(nodes: Floats, curves: Floats, k_g: Floats) -> Floats:
    """Each row of `curves` at `k_g`; NaN for a row in which the solver missed a node."""
    usable = (np.isfinite(curves) & (curves > 0)).all(axis=1, keepdims=True)
    spline = CubicSpline(np.log(nodes), np.log(np.where(usable, curves, 1)), axis=1)
    return np.where(usable, np.exp(spline(np.log(k_g))), np.nan)


def _best(k_h: Floats, residuals: Floats) -> float:
    """The k_h of least squares, from a row of residuals for each; NaN unless it lies inside."""
    usable = np.isfinite(residuals).all(axis=1) & (k_h > 0)
    if usable.sum() < 4:
        return math.nan
    tried = np.geomspace(k_h[usable][0], k_h[usable][-1], 1001)
    spline = CubicSpline(np.log(k_h[usable]), residuals[usable])
    best = (spline(np.log(tried)) ** 2).sum(axis=1).argmin()
    return float(tried[best]) if 0 < best < len(tried) - 1 else math.nan
