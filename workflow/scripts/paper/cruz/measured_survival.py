"""Survival at each of Cruz's velocities: measured, predicted, and by the series' best fit."""

import numpy as np
import pandas as pd

from mtcat.analysis.survival import measured_survival
from mtcat.model import PARAMETERS, Model
from mtcat.project.job import Job
from mtcat.readers.dataset import read
from mtcat.solver.curves import survival
from scripts.frames import read_table, write_table
from scripts.paper.cruz.series import dataset_name, read_means


def run(job: Job) -> None:
    fits = pd.concat(map(read_table, job.inputs["comparisons"]))
    best_fits = fits[fits.law == "model"].drop_duplicates("dataset").set_index("dataset")
    unfitted, curves = job.models(), []
    cruz = read_means(job.input("means"), unfitted[0].protofilaments)
    for series, means in cruz.groupby("series"):
        if dataset_name(series) not in best_fits.index:
            continue
        best = best_fits.loc[dataset_name(series)].to_dict()
        models = [("predicted", model, None) for model in unfitted]
        models += [("fitted", Model(**{name: best[name] for name in PARAMETERS}), best["warnings"])]
        for mean in means.to_dict("records"):
            data = read(job.input("life_tables"), column=mean["life_table"]).ages()
            measured = measured_survival(data)
            shared = {name: mean[name] for name in ("series", "life_table", "velocity_nm_s", "k_g")}
            steps = {
                "count": mean["count"],
                "curve": "measured",
                "age_s": np.append(0, measured.ages),
                "survival": np.append(1, measured.estimate),
                "low": np.append(1, measured.low),
                "high": np.append(1, measured.high),
            }
            curves.append(pd.DataFrame(shared | steps))
            ages = np.linspace(0, 1.15 * measured.ages[-1], 61)
            for curve, base, warnings in models:
                model = base.replace(k_g=mean["k_g"])
                solved = {"curve": curve, "age_s": ages, "survival": survival(model, ages, 1e-3)}
                curves.append(
                    pd.DataFrame(shared | solved | model.as_dict()).assign(warnings=warnings)
                )
    write_table(job.output(), pd.concat(curves) if curves else [])
