"""Ranks the paper's simulated points by the likelihood of each set of measurements."""

from dataclasses import replace

import pandas as pd

from mtcat.measurements import LifeTable, Lifetimes, Rates
from mtcat.model import PARAMETERS
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.scoring.groups import Group
from mtcat.scoring.predictions import Solved
from mtcat.scoring.ranking import ranked
from mtcat.scoring.score import score
from scripts.frames import read_table, write_table
from scripts.paper.cruz.series import dataset_name, read_means
from scripts.stored_points import points_of

_CURVE_COLUMNS = ["rank", "dataset", "n_star", "r", "k_h", "rescue", "initial_cap", "points_scored"]
_CURVE_COLUMNS += ["points_outside_grid", "sum_of_squares", "log_likelihood"]


def run(job: Job) -> None:
    gardner = read_source(job.settings["gardner"])
    rate_points = read_source(job.settings["rate_points"])
    ageing, growth = read_table(job.input("ageing")), read_table(job.input("growth"))
    rates = replace(rate_points.rates(), meaning="steady_hazard")
    means = read_means(job.input("means"), growth.protofilaments[0])
    write_table(job.output("lifetimes"), _ranked_points(job, ageing, gardner.ages()))
    write_table(
        job.output("rates"), _ranked_curves(job, growth, job.settings["rates_dataset"], rates)
    )
    write_table(job.output("measured_growth"), ranked_by_series(job, growth, means))


def _ranked_points(job: Job, points: pd.DataFrame, data: Lifetimes | LifeTable) -> pd.DataFrame:
    groups, rows = [Group(data)], []
    for point in points_of(job, points.to_dict("records"), groups):
        solved = Solved(point.model, point.row, isinstance(data, Lifetimes))
        exact = {"solver_log_likelihood": score([solved], groups)["log_likelihood"]}
        rows.append(point.row | score([point], groups) | exact)
    columns = ["rank", *PARAMETERS, "log_likelihood", "solver_log_likelihood"]
    return ranked(pd.DataFrame(rows))[columns]


def _ranked_curves(job: Job, points: pd.DataFrame, dataset: str, rates: Rates) -> pd.DataFrame:
    """A row for each n*, best first."""
    rows = []
    for _, part in points.groupby("n_star", sort=False):
        curve = points_of(job, part.to_dict("records"), [])
        rows.append({"dataset": dataset} | curve[0].model.as_dict() | score(curve, [Group(rates)]))
    return ranked(pd.DataFrame(rows))[_CURVE_COLUMNS]


def ranked_by_series(job: Job, points: pd.DataFrame, means: pd.DataFrame) -> pd.DataFrame:
    """Cruz's means scatter by more than their errors, and most have none. So every series is
    scored by the logarithms of 1 / mean, with a scatter of its own."""
    tables = {}
    for series, own in means.groupby("series"):
        frequency = 1 / own.measured_mean_lifetime_s.to_numpy()
        rates = Rates(own.k_g.to_numpy(), frequency, meaning="inverse_mean")
        tables[series] = _ranked_curves(job, points, dataset_name(series), rates)
    return pd.concat(tables, names=["series"]).reset_index("series")
