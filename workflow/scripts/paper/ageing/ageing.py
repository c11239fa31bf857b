"""Figure 4: hazard against age, as measured, simulated and solved."""

import numpy as np
import pandas as pd

from mtcat.analysis.survival import AgeBins, measured_hazard
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.solver.curves import hazard_and_survival
from scripts.frames import write_table
from scripts.points.survival import read_bins


def run(job: Job) -> None:
    measured = measured_hazard(read_source(job.settings["source"]).ages())
    oldest = 1.1 * measured.middle[-1]
    ages = np.union1d(np.geomspace(oldest / 2000, oldest / 20, 30), np.linspace(0, oldest, 101)[1:])
    curves = []
    for model, path in zip(job.models(), job.inputs["survival"], strict=True):
        solved = {"age_s": ages, "hazard": hazard_and_survival(model, ages)[0]}
        curves.append(pd.DataFrame({"series": "solver"} | model.as_dict() | solved))
        bins = read_bins(path).merged(100, min_width=oldest / 30)
        # The last bin is open-ended, so its middle stands for no particular age.
        simulated = _hazards(bins).iloc[:-1].assign(series="simulation", **model.as_dict())
        curves.append(simulated[simulated.age_s <= oldest])
    write_table(job.output(), pd.concat([*curves, _hazards(measured).assign(series="measured")]))


def _hazards(bins: AgeBins) -> pd.DataFrame:
    hazard, low, high = bins.hazard()
    table = pd.DataFrame({"age_s": bins.middle, "hazard": hazard, "low": low, "high": high})
    return table.assign(age_from_s=bins.age_from, age_to_s=bins.age_to)
