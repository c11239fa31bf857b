"""`mtcat.predict`: what a fitted model expects at other velocities, and after a washout."""

import math
from collections.abc import Callable, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from mtcat.analysis.washout import Delays, washed_out
from mtcat.arrays import Floats
from mtcat.csv_files import curve_rows
from mtcat.errors import InputError
from mtcat.files import FORMAT
from mtcat.fitting.uncertainty import Values
from mtcat.forecasting.saved_fit import FitSource, FittedGroup, SavedFit, load_fit
from mtcat.forecasting.text import QUANTITIES, prediction_text
from mtcat.model import AGE_CEILING, Model
from mtcat.report import Report
from mtcat.solver.curves import frequencies, hazard_and_survival

MOST_PREDICTIONS = 60
_TOLERANCE = 1e-3
_WASHED_OUT = 20_000  # microtubules, which give the mean delay to about half a percent
_SAME_VELOCITY = 0.02  # relative
_AGES = 60


class Prediction(Report):
    """docs/experiments.md describes its keys."""

    def __str__(self) -> str:
        return prediction_text(self)

    def rows(self) -> list[dict[str, Any]]:
        rows = []
        for prediction in self["predictions"]:
            row = {key: prediction[key] for key in ("group", "velocity_nm_s", "k_g", "in_range")}
            for key in QUANTITIES:
                low, high = prediction["intervals"][key]
                row |= {key: prediction[key], f"{key}_low": low, f"{key}_high": high}
            rows.append(row)
        return rows

    def curves(self) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        for prediction, curves in zip(self["predictions"], self._plotted, strict=True):
            for name in ("survival", "hazard"):
                labels = {key: prediction[key] for key in ("group", "velocity_nm_s")}
                rows += curve_rows(
                    labels | {"curve": name}, {"age_s": curves["ages"]} | curves[name]
                )
        return rows

    def _draw(self, record: dict[str, Any], path: Path) -> None:
        from mtcat.forecasting.pages import draw_prediction  # Matplotlib is slow to import

        draw_prediction(record, path)


def predict(
    fit: FitSource,
    velocity: float | Sequence[float] | None = None,
    *,
    washout_at: float | None = None,
) -> Prediction:
    """The mean lifetime, the steady hazard and the curves, with the fit's uncertainty.

    Args:
        fit: What `mtcat.fit` returns, or the path of a saved fit.
        velocity: One or several, in nm/s. By default, those that were fitted.
        washout_at: The age in seconds at which the tubulin is washed out.
    """
    saved = load_fit(fit)
    if washout_at is not None and not (_is_number(washout_at) and 0 <= washout_at <= AGE_CEILING):
        raise InputError(
            f"--washout-at takes an age from 0 to {AGE_CEILING:g} s, not {washout_at!r}"
        )
    cases = cases_of(saved, velocity)
    if len(cases) > MOST_PREDICTIONS:
        raise InputError(f"that is over {MOST_PREDICTIONS} predictions: give fewer velocities")

    predictions, plotted, warnings = [], [], saved.warnings + saved.lacking
    for name, groups, own_velocity in cases:
        numbers, curves = _predicted(saved, groups[0], own_velocity, washout_at)
        in_range = _is_in_range(own_velocity, groups, warnings)
        predictions.append(
            {"group": name, "velocity_nm_s": own_velocity, "in_range": in_range} | numbers
        )
        plotted.append(curves)
    notes = saved.notes + _notes(saved, predictions, washout_at)
    record = {"format": FORMAT, "predictions": predictions, "washout_at_s": washout_at}
    record |= {"fit_rejected": saved.is_rejected, "warnings": list(dict.fromkeys(warnings))}
    return Prediction(record | {"notes": notes, "plotted": plotted})


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def cases_of(
    saved: SavedFit, velocity: float | Sequence[float] | None
) -> list[tuple[str, list[FittedGroup], float | None]]:
    """A name, the groups that have one model but for their growth, and a velocity."""
    given = None if velocity is None else np.ravel(np.array(velocity, dtype=object)).tolist()
    if given is not None and not (given and all(_is_number(v) and 0 < v < 1e5 for v in given)):
        raise InputError(
            f"--velocity takes velocities above 0 and below 100,000 nm/s, not {velocity!r}"
        )

    alike: dict[tuple[object, ...], list[FittedGroup]] = {}
    for group in saved.groups:
        key = (*group.keys.values(), group.model.replace(k_g=1), group.conversion)
        alike.setdefault(key, []).append(group)
    cases: list[tuple[str, list[FittedGroup], float | None]] = []
    for groups in alike.values():
        name = _name_of(groups, len(alike))
        for asked in given or []:
            cases.append((name, groups, float(asked)))
        for group in groups if given is None else []:
            for own in dict.fromkeys(group.velocities_nm_s or [None]):
                cases.append((group.name if len(saved.groups) > 1 else "", [group, *groups], own))
    return cases


def _name_of(groups: list[FittedGroup], kinds: int) -> str:
    """What these groups have in common, such as "MAP=100"; nothing if all groups are alike."""
    if kinds == 1:
        return ""
    parts = [group.name.split(", ") for group in groups]
    shared = [part for part in parts[0] if all(part in own for own in parts)]
    return ", ".join(shared) or "; ".join(group.name for group in groups)


def _is_in_range(
    velocity: float | None, groups: list[FittedGroup], warnings: list[str]
) -> bool | None:
    fitted = [own for group in groups for own in group.velocities_nm_s or ()]
    if velocity is None or not fitted:
        return None
    low, high = min(fitted), max(fitted)
    if low * (1 - _SAME_VELOCITY) <= velocity <= high * (1 + _SAME_VELOCITY):
        return True
    span = f"only {low:.3g}" if math.isclose(low, high) else f"{low:.3g} to {high:.3g}"
    warnings.append(
        f"{velocity:g} nm/s lies outside the range that was fitted ({span} nm/s), so that "
        "prediction rests on the model and on its conversion from velocity"
    )
    return False


def _predicted(
    saved: SavedFit, group: FittedGroup, velocity: float | None, washout_at: float | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The numbers with their intervals, and the curves with their bands."""
    best = group.model_at(velocity, saved.estimates, saved.estimates)
    mean = _numbers(best)[0]
    ages = np.linspace(0, 3 * mean if 0 < mean < AGE_CEILING / 3 else 3600, _AGES + 1)[1:]
    known: dict[Model, Floats] = {}  # another level's rate changes nothing here

    def outcomes(values: Values) -> Floats:
        model = group.model_at(velocity, values, saved.estimates)
        if model not in known:
            hazard, survival = hazard_and_survival(model, ages, _TOLERANCE)
            known[model] = np.concatenate(
                [_numbers(model), _washout(model, washout_at), survival, hazard]
            )
        return known[model]

    value = outcomes(saved.estimates)
    low, high = _interval(saved, group, outcomes)
    numbers: dict[str, Any] = {"k_g": best.k_g} | dict(zip(QUANTITIES, value, strict=False))
    high[QUANTITIES.index("never_share")] = np.minimum(high[QUANTITIES.index("never_share")], 1)
    numbers["intervals"] = {key: (low[i], high[i]) for i, key in enumerate(QUANTITIES)}
    curves: dict[str, Any] = {"ages": ages}
    for name, first in (("survival", len(QUANTITIES)), ("hazard", len(QUANTITIES) + _AGES)):
        own = slice(first, first + _AGES)
        top = np.minimum(high[own], 1) if name == "survival" else high[own]
        curves[name] = {"value": value[own], "low": low[own], "high": top}
    return numbers, curves


def _numbers(model: Model) -> list[float]:
    """The mean lifetime and the steady hazard."""
    inverse_mean = frequencies([model], "inverse_mean", _TOLERANCE)[0]
    steady = frequencies([model], "steady_hazard", _TOLERANCE)[0]
    return [1 / inverse_mean if inverse_mean else math.inf, steady]


def _washout(model: Model, age: float | None) -> list[float]:
    """The mean delay, and the share that never ends. One seed makes them smooth in the rates."""
    if age is None:
        return [math.nan, math.nan]
    from mtcat.simulation.engines import simulate  # Numba is slow to import

    delays = Delays(age)
    delays.add(simulate(washed_out(model, age), _WASHED_OUT, seed=1))
    found = delays.columns()
    return [found["mean_delay_s"], found["never_share"]]


def _interval(
    saved: SavedFit, group: FittedGroup, outcomes: Callable[[Values], Floats]
) -> tuple[Floats, Floats]:
    """Wide enough for the ellipsoid around the best rates, and for each rate's whole profile."""
    best = outcomes(saved.estimates)
    if not saved.uncertainty or not saved.estimates:
        return np.full(len(best), math.nan), np.full(len(best), math.nan)
    with np.errstate(all="ignore"):
        # Over an ellipsoid, the half widths along its axes add as squares.
        squares = np.zeros(len(best))
        for one, other in saved.uncertainty.axes:
            half_width = np.log(outcomes(one) / outcomes(other)) / 2
            squares += np.where(np.isfinite(half_width), half_width, 0) ** 2
        factor = np.exp(np.sqrt(squares))
    reached = [best / factor, best * factor]
    for key in group.keys.values():
        reached += map(outcomes, saved.uncertainty.on_profiles[key])
    unknown = np.isnan(best)
    low, high = np.fmin.reduce(reached), np.fmax.reduce(reached)
    return np.where(unknown, math.nan, low), np.where(unknown, math.nan, high)


def _notes(
    saved: SavedFit, predictions: list[dict[str, Any]], washout_at: float | None
) -> list[str]:
    notes = []
    if not saved.estimates:
        notes.append("No rate was fitted, so there are no intervals.")
    if any(math.isnan(own[key]) for own in predictions for key in QUANTITIES[:2]):
        notes.append("A number is left out where the solver is not accurate enough.")
    if washout_at is not None:
        notes.append(
            f"The delay is that of the microtubules that are alive at {washout_at:g} s and then "
            f"have a catastrophe, among {_WASHED_OUT:,} simulated ones. It is left out if fewer "
            "than 10 do."
        )
    return notes
