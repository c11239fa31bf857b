"""Ranks Figure 4's points by the likelihood of Gardner's data under their simulated survival."""

from functools import partial

import numpy as np

from mtcat.analysis.survival import AgeBins
from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.fitting.likelihood import AgeLikelihood
from mtcat.measurements import Lifetimes
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.readers.dataset import read
from mtcat.solver.solution import survival_curve
from scripts.csv_files import write_rows
from scripts.points.survival import read_bins

_EVENTS_A_PIECE = 25


def run(job: Job) -> None:
    likelihood = AgeLikelihood(read(**job.settings["source"]).ages())
    rows = [
        {
            **model.as_dict(),
            "log_likelihood": likelihood(partial(_simulated_curve, read_bins(path))),
            "solver_log_likelihood": solved_score(likelihood, model),
        }
        for model, path in zip(job.models(), job.inputs["survival"], strict=True)
    ]
    rows.sort(key=lambda row: -row["log_likelihood"])
    write_rows(job.output(), ({"rank": rank} | row for rank, row in enumerate(rows, 1)))


def _simulated_curve(bins: AgeBins, ages: Floats) -> Curve:
    """A hazard that is constant in pieces, the last of which runs on, so no age is impossible."""
    pieces = bins.merged(_EVENTS_A_PIECE)
    hazard = pieces.hazard()[0]
    before = np.append(0, np.cumsum(hazard * (pieces.age_to - pieces.age_from)))
    piece = np.searchsorted(pieces.age_from, ages) - 1
    return Curve(-before[piece] - hazard[piece] * (ages - pieces.age_from[piece]), hazard[piece])


def solved_score(likelihood: AgeLikelihood, model: Model) -> float:
    """NaN if the solver misses its tolerance at an age that the likelihood needs."""
    misses: list[str] = []

    def law(ages: Floats) -> Curve:
        curve = survival_curve(model, ages, hazard_matters=isinstance(likelihood.data, Lifetimes))
        misses.extend(curve.misses)
        return Curve(np.log(np.maximum(curve.survival, 1e-300)), curve.hazard)

    value = likelihood(law)
    for miss in misses:
        print(f"No solved score for {model.as_dict()}: {miss}.")
    return np.nan if misses else value
