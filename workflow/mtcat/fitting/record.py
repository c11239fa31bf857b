"""A fit as plain data: what is stored, printed as JSON and drawn."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from mtcat.analysis.survival import earliest_entry, measured_hazard, measured_survival
from mtcat.files import FORMAT
from mtcat.fitting.fit import Fit
from mtcat.fitting.request import Condition
from mtcat.fitting.simple_laws import LawFit
from mtcat.measurements import LifeTable, Lifetimes, Rates
from mtcat.model import Model
from mtcat.readers.dataset import Reading
from mtcat.replicates import cells_of, pooling_note
from mtcat.solver.curves import frequencies, hazard_and_survival

_PLOT_TOLERANCE = 1e-3


def fit_record(result: Fit, readings: Sequence[Reading] = ()) -> dict[str, Any]:
    """`readings` are those that were fitted, if the data came from files."""
    models = [model.as_dict() for model in result.models]
    other = fit_record(result.other_frequency) if result.other_frequency else None
    record = {"format": FORMAT, **asdict(result), "models": models, "other_frequency": other}
    if readings:
        record["read"] = [reading.account() for reading in readings]
    if result.separate and not result.by_replicate:
        pooled = [column for reading in readings for column in reading.pooled]
        record["notes"] = [*result.notes, *pooling_note(pooled)]
    return record


def plotted_numbers(result: Fit, conditions: Sequence[Condition]) -> list[dict[str, Any]]:
    """For each condition, its data and the fitted model's curves."""
    plotted = []
    for condition, model in zip(conditions, result.models, strict=True):
        data = condition.data
        if isinstance(data, Rates):
            points = replace(data, k_g=condition.growth_rates(model))
            curves = _rates(points, model, result.frequency)
        else:
            curves = ages_plotted(data, model)
            if condition.replicates is not None:
                cells = cells_of([data], [condition.replicates])
                curves["replicates"] = [asdict(measured_survival(cell.data)) for cell in cells]
        plotted.append({"name": condition.name, **curves})
    return plotted


def add_rival(plotted: list[dict[str, Any]], rival: LawFit, label: str) -> None:
    """Adds a simple law's curves, at the ages of the model's."""
    for group, curves in enumerate(plotted):
        ages = curves["model"]["ages"]
        curve = rival.curve(ages, group)
        alive = np.exp(curve.log_survival - (curve.log_survival[0] if curves["entry"] else 0))
        curves["rival"] = {"ages": ages, "survival": alive, "hazard": curve.hazard}
        curves["rival_label"] = label


def ages_plotted(data: Lifetimes | LifeTable, model: Model) -> dict[str, Any]:
    """Both the data's survival and the model's are among those alive at the earliest entry."""
    survival, bins, entry = measured_survival(data), measured_hazard(data), earliest_entry(data)
    ages = np.linspace(entry, survival.ages[-1], 121)
    ages = ages[ages > 0]
    hazard, alive = hazard_and_survival(model, ages, _PLOT_TOLERANCE)
    if entry:
        if alive[0] < 0.5:  # dividing by it would magnify the solver's error
            finer = max(_PLOT_TOLERANCE * alive[0], 1e-6)
            hazard, alive = hazard_and_survival(model, ages, finer)
        alive = alive / (alive[0] if alive[0] > 1e-4 else np.nan)
    return {
        "entry": entry,
        "survival": asdict(survival) | {"binned": isinstance(data, LifeTable)},
        "hazard": {"age_from": bins.age_from, "age_to": bins.age_to}
        | dict(zip(("estimate", "low", "high"), bins.hazard(), strict=True)),
        "model": {"ages": ages, "survival": alive, "hazard": hazard},
    }


def _rates(data: Rates, model: Model, frequency: str) -> dict[str, Any]:
    k_g = np.geomspace(data.k_g.min() / 1.01, data.k_g.max() * 1.01, 15)
    curve = frequencies([model.replace(k_g=value) for value in k_g], frequency, tolerance=1e-2)
    return {"rates": asdict(data), "model": {"k_g": k_g, "frequency": curve}}
