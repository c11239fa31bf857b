"""The points of a sweep with free rates, at the values that fit its first dataset best."""

import warnings
from functools import partial

import pandas as pd

from mtcat.project.job import Job
from mtcat.project.job_warnings import repeat_warnings
from mtcat.project.kept import Kept
from mtcat.scoring.groups import measured
from mtcat.scoring.parameters import model_of, shared_parameters, values_of
from mtcat.velocity import growing_at
from scripts.frames import read_table, write_table
from scripts.names import point_label
from scripts.points.solve import solver_columns
from scripts.stored_points import Row, read_points


def run(job: Job) -> None:
    for warning in job.settings["config_warnings"]:
        warnings.warn(warning, stacklevel=1)
    repeat_warnings(job.inputs["scores"])
    free, dataset = job.settings["free"], job.settings["first_dataset"]
    points, scores = read_points(*job.inputs["starts"]), read_table(job.input("scores"))

    # The parameters by which a point finds its row of the scores.
    scanned = shared_parameters(points, measured(job.settings, dataset).groups)
    scanned = [name for name in scanned if name not in free]
    if "velocity_nm_s" in scanned:
        scanned.remove("k_g")  # it may have followed a fitted k_h
    fits = {}
    for fit in scores[scores.dataset == dataset].to_dict("records"):
        fits[values_of(fit, scanned)] = fit

    rows = []
    for start in points.to_dict("records"):
        fit = fits[values_of(start, scanned)]
        row = start
        if pd.notna(fit["log_likelihood"]):
            row = _solved(start | {name: fit[name] for name in free})
        for name in free:
            row |= {f"{name}_low": fit[f"{name}_low"], f"{name}_high": fit[f"{name}_high"]}
        rows.append(row | {"dataset": dataset, "log_likelihood": fit["log_likelihood"]})
        job.progress(len(rows), len(points))
    write_table(job.output(), rows)


def _solved(row: Row) -> Row:
    model = model_of(row)
    if "velocity_nm_s" in row:
        model = growing_at(model, row["velocity_nm_s"], row["conversion"])
    kept = Kept(model, None, "solver, after a fit", __name__, depends_on=None)
    label = f"at {point_label(model.as_dict())}"
    return row | model.as_dict() | kept.answer_or(partial(solver_columns, model), label)
