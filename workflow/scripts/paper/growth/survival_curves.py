"""Figure 7: simulated survival with its band, and the solver's."""

import pandas as pd

from mtcat.project.job import Job
from mtcat.solver.curves import hazard_and_survival
from scripts.frames import write_table
from scripts.points.survival import read_bins


def run(job: Job) -> None:
    curves = []
    for model, path in zip(job.models(), job.inputs["survival"], strict=True):
        bins = read_bins(path)
        bins = bins.merged(0, min_width=bins.age_to[-1] / 100)
        survival = bins.survival()
        shown = survival.estimate * bins.at_risk[0] >= 5  # fewer survivors are only noise
        shown[0] = True
        ages = survival.ages[shown]
        curve = {
            "age_s": [0.0, *ages],
            "simulated": [1.0, *survival.estimate[shown]],
            "low": [1.0, *survival.low[shown]],
            "high": [1.0, *survival.high[shown]],
            "solver": [1.0, *hazard_and_survival(model, ages)[1]],
        }
        curves.append(pd.DataFrame(model.as_dict() | curve))
    write_table(job.output(), pd.concat(curves))
