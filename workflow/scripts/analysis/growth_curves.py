"""The long-time hazard against k_g, from the solver."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.model import MAX_RATE, Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies
from mtcat.theory.equilibrium import equilibrium_hazard, quasi_equilibrium_hazard
from mtcat.theory.related_models import fhl_frequency
from scripts.frames import read_table, write_table

_STEP = 0.02  # in ln k_g, to each side of a slope
_FARTHEST = 1e4  # times k_h


def run(job: Job) -> None:
    (curves, slopes), published = job.outputs, job.input("published_r")
    estimates = read_table(published).set_index("source").r
    if "Flyvbjerg et al." not in estimates:
        raise InputError(f"{published} has lost its row for Flyvbjerg et al.: put it back")
    grid = sorted({point.k_g for point in job.models()})
    bases = [point for point in job.models() if point.k_g == grid[0]]
    k_g = np.union1d(grid, np.geomspace(grid[0], grid[-1], 40)[1:-1])
    models = [base.replace(k_g=value) for base in bases for value in k_g]
    write_table(curves, _beside_theory(models, estimates["Flyvbjerg et al."]))
    write_table(slopes, pd.concat(_slopes(base, grid[0], grid[-1]) for base in bases))


def _beside_theory(models: list[Model], fhl_r: float) -> pd.DataFrame:
    """With the paper's two approximations, and FHL's model."""
    table = pd.DataFrame(model.as_dict() for model in models)
    table["solver"] = frequencies(models)
    table["quasi_equilibrium"] = [quasi_equilibrium_hazard(model) for model in models]
    table["equilibrium"] = [equilibrium_hazard(model) for model in models]
    table["fhl"] = [
        fhl_frequency(k_g=m.k_g, r=fhl_r, k_h=m.k_h) if m.k_g > m.k_h else np.nan for m in models
    ]
    table["fhl_r"] = fhl_r
    table["quasi_over_solver"] = table.quasi_equilibrium / table.solver
    table["equilibrium_over_solver"] = table.equilibrium / table.solver
    table["equilibrium_over_quasi"] = table.equilibrium / table.quasi_equilibrium
    return table


def _slopes(model: Model, low: float, high: float) -> pd.DataFrame:
    """d ln ν_c / d ln k_g, from the plotted range out to where it nears −n*."""

    def hazards(k_g: Iterable[float]) -> Floats:
        return frequencies((model.replace(k_g=value) for value in k_g), tolerance=1e-5)

    last = min(max(_FARTHEST * model.k_h, 10 * high), MAX_RATE / 2)
    k_g = np.union1d(np.geomspace(low, last, 40), [high])
    below, above = hazards(k_g * math.exp(-_STEP)), hazards(k_g * math.exp(_STEP))
    at_low, at_high = hazards([low, high])
    return pd.DataFrame(model.as_dict() | {"k_g": k_g}).assign(
        plotted_from=low,
        plotted_to=high,
        plotted_slope=np.log(at_high / at_low) / math.log(high / low),
        steady_hazard=np.sqrt(below * above),
        slope=np.log(above / below) / (2 * _STEP),
    )
