"""Each conversion from velocity to k_g: r is fitted to Gardner's data, and predicts the rest."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.fitting.fit import Fit, fit
from mtcat.fitting.request import Condition
from mtcat.model import DIMER_LENGTH_NM, Model
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.readers.dataset import read
from mtcat.solver.curves import frequencies, hazard_and_survival
from mtcat.velocity import growing_at
from scripts.frames import read_table, write_table
from scripts.paper.beyond.washout import after_change
from scripts.paper.conversion.conversion_velocity import own_velocities
from scripts.paper.cruz.series import read_means

# The copy of data/duellberg2016.csv in a project of mtcat 0.1.0 lacks these two columns.
_NEWER_COLUMNS = {"age_s": 100, "shrinkage_nm_s": 26}
_AGES = np.linspace(10, 1000, 100)
_VELOCITIES = np.array([4, 6, 9.5, 15, 24])  # nm/s; they span Cruz's


def run(job: Job) -> None:
    settings = job.settings
    gardner, velocity = read_source(settings["source"]).ages(), settings["velocity_nm_s"]
    cruz = read_means(job.input("means"))
    washout = _NEWER_COLUMNS | read_table(job.input("duellberg")).to_dict("records")[0]
    sampling = {"count": settings["count"], "seed": settings["seed"]}

    @cache
    def case(conversion: str, given: Model) -> dict[str, Any]:
        given, row = growing_at(given, velocity, conversion), {"conversion": conversion}
        try:
            result = fit(Condition(gardner, given), ["r"])
        except InputError as reason:  # as for a paused start without rescue
            print(f"{given} could not be fitted: {reason}.")
            return row | given.as_dict() | {"aic": np.inf}
        (model,) = result.models
        washed = growing_at(model, washout["velocity_nm_s"], conversion)
        washed = washed.replace(switch_age=washout["age_s"], k_g_after=0, rescue_after=0)
        return {
            **row | _fit_cells(result) | {"velocity_nm_s": velocity},
            **own_velocities(model, **sampling),
            **_against_cruz(cruz, _mean_lifetimes(conversion, model)),
            "switch_age": washed.switch_age,
            **after_change(washed, **sampling),
        }

    paper = {model.n_star: model for model in job.models()}.values()
    mended = {"k_h": washout["shrinkage_nm_s"] / DIMER_LENGTH_NM, "initial_cap": settings["cap"]}
    readings = {"paper": list(paper), "net": [model.replace(**mended) for model in paper]}
    cases, curves = [], []
    for conversion, models in readings.items():
        for model in sorted(models, key=lambda model: model.n_star):
            cases.append({"varied": "n_star"} | case(conversion, model))
            curves += _curves(conversion, model.replace(k_g=cases[-1]["k_g"], r=cases[-1]["r"]))
        best = min(models, key=lambda model: case(conversion, model)["aic"])
        for name, others in settings["others"].items():
            for value in sorted({getattr(best, name), *others}):
                cases.append({"varied": name} | case(conversion, best.replace(**{name: value})))
    write_table(job.output("cases"), cases)
    write_table(job.output("curves"), curves)

    largest = cruz[cruz.series == cruz.groupby("series")["count"].sum().idxmax()]
    tables = [read(job.input("life_tables"), column=name).ages() for name in largest.life_table]
    rows = []
    for n_star in settings["series_n_star"]:
        model = readings["net"][0].replace(n_star=n_star)
        models = [growing_at(model, v, "net") for v in largest.velocity_nm_s]
        result = fit(list(map(Condition, tables, models)), ["r"])
        rows.append({"series": largest.series.iloc[0], "conversion": "net"} | _fit_cells(result))
    write_table(job.output("series"), rows)


def _fit_cells(result: Fit) -> dict[str, Any]:
    return result.models[0].as_dict() | {
        "r_low": result.intervals["r"][0],
        "r_high": result.intervals["r"][1],
        "log_likelihood": result.log_likelihood,
        "aic": result.aic,
        "p_value": result.goodness.p_value if result.goodness else np.nan,
        "warnings": "; ".join(result.warnings),
    }


@cache
def _mean_lifetimes(conversion: str, model: Model) -> Floats:
    models = [growing_at(model, velocity, conversion) for velocity in _VELOCITIES]
    with np.errstate(divide="ignore"):  # without rescue, some live for ever
        return 1 / frequencies(models, "inverse_mean", tolerance=1e-2)


def _against_cruz(cruz: pd.DataFrame, lifetimes: Floats) -> dict[str, float]:
    """The median of measured over predicted mean lifetime. Predictions are nearly a power law."""
    predicted = np.interp(np.log(cruz.velocity_nm_s), np.log(_VELOCITIES), np.log(lifetimes))
    return {
        "cruz_ratio": float(np.median(cruz.measured_mean_lifetime_s / np.exp(predicted))),
        "cruz_slope": -np.polyfit(np.log(cruz.velocity_nm_s), predicted, 1)[0],
    }


def _curves(conversion: str, model: Model) -> list[dict[str, Any]]:
    hazards, _ = hazard_and_survival(model, _AGES, tolerance=1e-2)
    points = [{"age_s": age, "hazard": hazard} for age, hazard in zip(_AGES, hazards, strict=True)]
    for velocity, mean in zip(_VELOCITIES, _mean_lifetimes(conversion, model), strict=True):
        points.append({"velocity_nm_s": velocity, "mean_lifetime_s": mean})
    return [{"conversion": conversion, "n_star": model.n_star} | point for point in points]
