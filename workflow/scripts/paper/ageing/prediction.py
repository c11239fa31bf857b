"""Gardner's concentrations as predicted by the best fits to one of them."""

import numpy as np
import pandas as pd

from mtcat.analysis.survival import measured_survival
from mtcat.fitting.fit import fit
from mtcat.fitting.request import Condition
from mtcat.model import PARAMETERS, Model
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.solver.curves import survival
from scripts.frames import read_table, write_table


def run(job: Job) -> None:
    settings, curves = job.settings, []
    ranked = read_table(job.input("comparison"))
    ranked = ranked[(ranked.law == "model") & (ranked.initial_cap == settings["initial_cap"])]
    best = ranked.drop_duplicates("free").sort_values("free").to_dict("records")
    for source in settings["sources"]:
        column, data = source["column"], read_source(source).ages()
        shared = {"column": column, "was_fitted": column == settings["fitted_column"]}
        measured = measured_survival(data)
        ages = np.linspace(0, measured.ages[-1], 81)
        for row in best:
            model = Model(**{key: row[key] for key in PARAMETERS})
            model = model.replace(k_g=model.k_g * settings["k_g_ratios"][column])
            scored = fit(Condition(data, model))
            scores = {
                "series": "model",
                "free": row["free"],
                **model.as_dict(),
                "observations": scored.observations,
                "log_likelihood": scored.log_likelihood,
                "p_value": scored.goodness.p_value if scored.goodness else None,
                "warnings": "; ".join(scored.warnings),
                "age_s": ages,
                "survival": survival(model, ages, tolerance=1e-3),
            }
            curves.append(pd.DataFrame(shared | scores))
        steps = {"series": "measured", "age_s": measured.ages, "survival": measured.estimate}
        curves.append(pd.DataFrame(shared | steps).assign(low=measured.low, high=measured.high))
    write_table(job.output(), pd.concat(curves))
