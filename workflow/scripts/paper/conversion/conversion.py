"""Each conversion from velocity to k_g: r is fitted to Gardner's data, and predicts the rest."""

import math
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from mtcat.analysis.washout import washed_out
from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.fitting.fit import Fit, fit
from mtcat.fitting.request import Condition
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.readers.dataset import read
from mtcat.solver.curves import frequencies, hazard_and_survival
from mtcat.velocity import growing_at
from scripts.frames import write_table
from scripts.paper.beyond.washout import after_change
from scripts.paper.conversion.own_velocity import own_velocities
from scripts.paper.cruz.series import read_means
from scripts.paper.washout_measurement import net_model, read_washout

_AGES = np.linspace(10, 1000, 100)
_VELOCITIES = np.array([4, 6, 9.5, 15, 24])  # nm/s; they span Cruz's


def run(job: Job) -> None:
    settings = job.settings
    gardner, velocity = read_source(settings["source"]).ages(), settings["velocity_nm_s"]
    cruz = read_means(job.input("means"))
    washout = read_washout(job.input("duellberg"))
    sampling = {"count": settings["count"], "seed": settings["seed"]}

    @cache
    def fitted(conversion: str, given: Model) -> Fit | None:
        try:
            return fit(Condition(gardner, growing_at(given, velocity, conversion)), ["r"])
        except InputError as reason:  # as for a paused start without rescue
            print(f"{given} could not be fitted: {reason}.")
            return None

    def best_of(conversion: str, models: list[Model]) -> Model:
        scores = []
        for model in models:
            result = fitted(conversion, model)
            scores.append(result.aic if result else math.inf)
        return models[scores.index(min(scores))]

    @cache
    def case(conversion: str, given: Model) -> dict[str, Any]:
        result, row = fitted(conversion, given), {"conversion": conversion}
        if result is None:
            return row | growing_at(given, velocity, conversion).as_dict() | {"aic": math.inf}
        (model,) = result.models
        washed = growing_at(model, washout["velocity_nm_s"], conversion)
        washed = washed_out(washed, washout["age_s"])
        return {
            **row | _fit_cells(result) | {"velocity_nm_s": velocity},
            **own_velocities(model, **sampling),
            "unhydrolysed_share": unhydrolysed_share(model),
            **_against_cruz(cruz, _mean_lifetimes(conversion, model)),
            "switch_age": washed.switch_age,
            **after_change(washed, **sampling),
        }

    paper = {model.n_star: model for model in job.models()}.values()
    net = [net_model(model, washout, settings["cap"]) for model in paper]
    readings = {"paper": list(paper), "net": net}
    cases, curves = [], []
    for conversion, models in readings.items():
        for model in sorted(models, key=lambda model: model.n_star):
            cases.append({"varied": "n_star"} | case(conversion, model))
            curves += _curves(conversion, model.replace(k_g=cases[-1]["k_g"], r=cases[-1]["r"]))
        for start in (0, settings["cap"]):
            best = best_of(conversion, [model.replace(initial_cap=start) for model in models])
            cases.append({"varied": "start"} | case(conversion, best))
        best = best_of(conversion, models)
        for name, others in settings["others"].items():
            for value in sorted({getattr(best, name), *others}):
                cases.append({"varied": name} | case(conversion, best.replace(**{name: value})))
    write_table(job.output("cases"), cases)
    write_table(job.output("curves"), curves)
    write_table(job.output("series"), _fits_to_largest_series(job, cruz, net[0]))


def _fits_to_largest_series(job: Job, cruz: pd.DataFrame, net: Model) -> list[dict[str, Any]]:
    """A row for each n*, with one r fitted to all the velocities of Cruz's largest series."""
    largest = cruz[cruz.series == cruz.groupby("series")["count"].sum().idxmax()]
    tables = [read(job.input("life_tables"), column=name).ages() for name in largest.life_table]
    rows = []
    for n_star in job.settings["series_n_star"]:
        model = net.replace(n_star=n_star)
        models = [growing_at(model, v, "net") for v in largest.velocity_nm_s]
        result = fit(list(map(Condition, tables, models)), ["r"])
        rows.append({"series": largest.series.iloc[0], "conversion": "net"} | _fit_cells(result))
    return rows


def unhydrolysed_share(model: Model) -> float:
    """Of a lattice that was laid down evenly over the mean lifetime, the share still with GTP."""
    (frequency,) = frequencies([model], "inverse_mean", tolerance=1e-2)
    if frequency == 0:  # some live for ever
        return 0.0
    exposure = model.r / frequency
    return float(-math.expm1(-exposure) / exposure)  # the mean of exp(−r · age) over the dimers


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
