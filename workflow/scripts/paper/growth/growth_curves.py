"""The long-time hazard against k_g, from the solver."""

import numpy as np
import pandas as pd

from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.solver.curves import frequencies
from mtcat.theory.equilibrium import equilibrium_hazard, quasi_equilibrium_hazard
from mtcat.theory.related_models import fhl_frequency
from scripts.frames import write_table
from scripts.paper.published import published_fhl_r


def run(job: Job) -> None:
    grid = sorted({point.k_g for point in job.models()})
    bases = [point for point in job.models() if point.k_g == grid[0]]
    k_g = np.union1d(grid, np.geomspace(grid[0], grid[-1], 40)[1:-1])
    models = [base.replace(k_g=value) for base in bases for value in k_g]
    write_table(job.output(), _beside_theory(models, published_fhl_r(job.input("published_r"))))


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
