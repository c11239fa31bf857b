"""Each of Cruz's mean lifetimes beside the model's at the same k_g, with nothing fitted."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from mtcat.model import PARAMETERS, Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies
from mtcat.theory.related_models import fhl_frequency
from scripts.frames import read_table, write_table
from scripts.paper.cruz.series import read_means
from scripts.paper.power_law import log_slope
from scripts.paper.published import published_fhl_r

_MEASURED = ("microscopy", "velocity_nm_s", "count", "measured_mean_lifetime_s", "measured_error_s")


def run(job: Job) -> None:
    means = read_means(job.input("means"), job.models()[0].protofilaments)
    fhl_r = published_fhl_r(job.input("published_r"))
    for name, models in (("means", job.models()), ("otherwise", job.models("otherwise"))):
        rows = [row for model in models for row in _beside(means, model, fhl_r)]
        write_table(job.output(name), rows)
    write_table(job.output("slopes"), _slopes(read_table(job.output("means"))))


def _beside(means: pd.DataFrame, base: Model, fhl_r: float) -> Iterator[dict[str, Any]]:
    for mean in means.to_dict("records"):
        model = base.replace(k_g=mean["k_g"])
        (frequency,) = frequencies([model], "inverse_mean", tolerance=1e-3)
        rates = {"k_g": model.k_g, "r": fhl_r, "k_h": model.k_h}
        yield {
            "series": mean["series"],
            **model.as_dict(),
            **{name: mean[name] for name in _MEASURED},
            "predicted_mean_lifetime_s": 1 / frequency if frequency else math.inf,
            "ratio": mean["measured_mean_lifetime_s"] * frequency,
            "fhl": fhl_frequency(**rates) if model.k_g > model.k_h else math.nan,
            "fhl_r": fhl_r,
        }


def _slopes(means: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """For each series and n*: how 1 / mean lifetime falls with k_g, and how near the model is."""
    for (_, n_star), own in means.groupby(["series", "n_star"], sort=False):
        slope, error = log_slope(own.k_g, 1 / own.measured_mean_lifetime_s)
        yield {
            **own.iloc[0][["series", "microscopy", *PARAMETERS]].drop("k_g"),
            "points": len(own),
            "k_g_from": own.k_g.min(),
            "k_g_to": own.k_g.max(),
            "measured_slope": slope,
            "measured_slope_error": error,
            "model_slope": log_slope(own.k_g, 1 / own.predicted_mean_lifetime_s)[0],
            "median_ratio": own.ratio.median(skipna=False),
            "median_ratio_all_series": means.ratio[means.n_star == n_star].median(skipna=False),
        }
