"""`mtcat.plan`: how many lifetimes tell a fitted model from a rival.

The rival is taken at the rates at which it comes nearest to the fitted model. Each lifetime then
adds to the model's lead in log-likelihood a random amount, whose mean and variance are known. The
lead of many lifetimes is nearly normal, which gives the power of an experiment of any size.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from mtcat.arrays import Floats
from mtcat.csv_files import curve_rows
from mtcat.errors import InputError
from mtcat.factors import Levels
from mtcat.files import FORMAT
from mtcat.fitting import predictions
from mtcat.fitting.laws import LAWS
from mtcat.fitting.likelihood import Law, log_bin_shares
from mtcat.fitting.objective import Objective
from mtcat.fitting.optimiser import climb
from mtcat.fitting.request import Condition
from mtcat.fitting.search import scanned_starts
from mtcat.fitting.simple_laws import fit_law
from mtcat.forecasting.prediction import cases_of
from mtcat.forecasting.saved_fit import FitSource, FittedGroup, load_fit
from mtcat.forecasting.text import plan_text
from mtcat.measurements import LifeTable
from mtcat.model import AGE_CEILING, PARAMETERS, Model
from mtcat.report import Report
from mtcat.solver.curves import frequencies

LEAD = 2.0  # in log-likelihood, by which the model must beat its rival
BINS = 60
FEWEST, MOST = 10, 100_000  # lifetimes
_MANY = 2_000
_IDEAL_COUNT = 10**6  # of the life table without noise to which the rival is fitted
_ORDER = 3  # of the solver


class Plan(Report):
    """docs/experiments.md describes its keys."""

    def __str__(self) -> str:
        return plan_text(self)

    def rows(self) -> list[dict[str, Any]]:
        keys = ("against", "lifetimes", "groups", "power", "lead", "film_end_s", "bin_width_s")
        return [{key: self[key] for key in keys}]

    def curves(self) -> list[dict[str, Any]]:
        rows = list(curve_rows({"curve": "power"}, self._plotted["power"]))
        for name in ("model", "rival"):
            columns = {"age_s": self._plotted["ages"], "value": self._plotted[name]}
            rows += curve_rows({"curve": f"hazard of the {name}"}, columns)
        return rows

    def _draw(self, record: dict[str, Any], path: Path) -> None:
        from mtcat.forecasting.pages import draw_plan  # Matplotlib is slow to import

        draw_plan(record, path)


@dataclass(frozen=True)
class _Arm:
    """One group of the planned experiment."""

    group: FittedGroup
    velocity: float | None
    model: Model


@dataclass(frozen=True)
class _Rival:
    """`laws` has its curve in each arm, and `parameters` counts those that were fitted."""

    laws: list[Law]
    parameters: int
    estimates: dict[str, float]


@dataclass(frozen=True)
class _Lead:
    """What one lifetime adds to the model's lead, and what refitting both adds in all."""

    mean: float
    deviation: float
    from_refitting: float

    def power(self, lifetimes: Floats) -> Floats:
        margin = lifetimes * self.mean + self.from_refitting - LEAD
        return np.asarray(ndtr(margin / (self.deviation * np.sqrt(lifetimes))))

    def lifetimes_for(self, power: float) -> float:
        """`power` solved for the root of the number, in which it is a quadratic."""
        if self.mean <= 0:
            return math.inf
        spread, needed = float(ndtri(power)) * self.deviation, max(LEAD - self.from_refitting, 0)
        return ((spread + math.sqrt(spread**2 + 4 * self.mean * needed)) / (2 * self.mean)) ** 2


def plan(
    fit: FitSource,
    against: str,
    *,
    power: float = 0.9,
    film_end: float = 1800,
    velocity: float | Sequence[float] | None = None,
) -> Plan:
    """The number of lifetimes with which the fitted model, if it is true, beats a rival.

    Args:
        fit: What `mtcat.fit` returns, or the path of a saved fit.
        against: A simple law's name, or the model with one parameter changed, as in "n_star=2".
        power: The share of experiments in which the model must lead by 2 in log-likelihood.
        film_end: The age in seconds up to which a microtubule can be followed.
        velocity: Of the planned experiment, in nm/s. By default, those that were fitted.
    """
    if not (isinstance(power, int | float) and 0.5 <= power <= 0.999):
        raise InputError(f"--power takes a share from 0.5 to 0.999, such as 0.9, not {power!r}")
    if not (isinstance(film_end, int | float) and 1 <= film_end <= AGE_CEILING):
        raise InputError(f"--film-end takes seconds from 1 to {AGE_CEILING:g}, not {film_end!r}")
    saved = load_fit(fit)
    arms = []
    for _, (group, *_), own in cases_of(saved, velocity):
        arms.append(_Arm(group, own, group.model_at(own, saved.estimates, saved.estimates)))

    edges = _edges(arms, film_end)
    truths = [_model_law(arm.model) for arm in arms]
    log_shares = [log_bin_shares(law, edges) for law in truths]
    rival = _nearest_rival(against, arms, [_ideal_table(own, edges) for own in log_shares])
    parameters = _count_of_values(arms)
    lead = _lead(log_shares, rival, edges, parameters)
    needed = lead.lifetimes_for(power)
    lifetimes = None
    if needed <= MOST:
        lifetimes = len(arms) * math.ceil(max(needed, FEWEST) / len(arms))

    sizes = np.geomspace(FEWEST, max(5 * min(needed, MOST), 100), 80)
    ages = np.linspace(0, edges[-1], 2 * BINS + 1)[1:]
    plotted = {"power": {"lifetimes": sizes, "value": lead.power(sizes)}, "ages": ages}
    plotted |= {"model": truths[0](ages).hazard, "rival": rival.laws[0](ages).hazard}
    return Plan(
        {
            "format": FORMAT,
            "against": against,
            "lifetimes": lifetimes,
            "most_lifetimes": MOST,
            "groups": len(arms),
            "velocities_nm_s": [arm.velocity for arm in arms],
            "power": power,
            "lead": LEAD,
            "film_end_s": film_end,
            "bin_width_s": edges[1],
            "rival_estimates": rival.estimates,
            "warnings": saved.warnings,
            "notes": _notes(needed),
            "plotted": plotted,
        }
    )


def _edges(arms: list[_Arm], film_end: float) -> Floats:
    """The bins span the film or, if that is much longer than any life, ten mean lifetimes."""
    inverse_means = frequencies([arm.model for arm in arms], "inverse_mean", 1e-3)
    slowest = float(np.nan_to_num(inverse_means).min())
    return np.linspace(0, min(film_end, 10 / slowest) if slowest else film_end, BINS + 1)


def _model_law(model: Model) -> Law:
    def law(ages: Floats) -> Any:
        for order in range(_ORDER, 0, -1):
            try:
                return predictions.curve(model, ages, order)
            except predictions.UNUSABLE:
                continue
        raise InputError("the solver cannot compute this model's curve: choose other rates")

    return law


def _ideal_table(log_shares: Floats, edges: Floats) -> LifeTable:
    counts = np.round(_IDEAL_COUNT * np.exp(log_shares)).astype(np.int64)
    if counts[:-1].sum() < _IDEAL_COUNT / 1000:
        raise InputError(
            "almost no microtubule has a catastrophe in so short a film: raise --film-end"
        )
    return LifeTable(edges, np.append(edges[1:], np.inf), counts)


def _count_of_values(arms: list[_Arm]) -> int:
    """A fit that only scored the model is refitted in r, as its rival is."""
    return len({key for arm in arms for key in arm.group.keys.values()}) or 1


def _nearest_rival(against: str, arms: list[_Arm], tables: list[LifeTable]) -> _Rival:
    if against in LAWS:
        fitted = fit_law(against, tables, protofilaments=arms[0].model.protofilaments)
        laws: list[Law] = [partial(fitted.curve, group=index) for index in range(len(arms))]
        return _Rival(laws, fitted.parameters, fitted.estimates[0])

    change = _change_in(against, arms)
    conditions = []
    for arm, table in zip(arms, tables, strict=True):
        velocity = None if "k_g" in arm.group.keys else arm.velocity
        model = arm.model.replace(**change)
        conditions.append(Condition(table, model, arm.group.name, velocity, arm.group.conversion))
    free = [rate for rate in arms[0].group.keys or ["r"] if rate not in change]
    separate = {rate: levels for rate in free if (levels := _levels_of(rate, arms))}

    # As in a fit, the search first shares the rates, and only then lets them differ.
    shared = Objective(conditions, free, {}, "steady_hazard")
    found = [climb(shared, start, within=5) for start in scanned_starts(shared)]
    models = shared.models(max(found, key=lambda peak: peak.value).point)
    objective = shared.with_separate(separate)
    objective.order = _ORDER
    best = climb(objective, objective.point_of(models), within=1)
    estimates = dict(zip(objective.names, np.exp(best.point).tolist(), strict=True))
    return _Rival(list(map(_model_law, objective.models(best.point))), len(estimates), estimates)


def _change_in(against: str, arms: list[_Arm]) -> dict[str, float]:
    name, _, text = (part.strip() for part in str(against).partition("="))
    name = name.replace("-", "_").replace("n*", "n_star")
    names = [parameter for parameter in PARAMETERS if parameter != "k_g"]
    try:
        change = {name: float(text)} if name in names else {}
    except ValueError:
        change = {}
    if not change:
        raise InputError(
            f"--against takes a law ({', '.join(LAWS)}), or one of {', '.join(names)} with a "
            f"value, as in n_star=2; not {against!r}"
        )
    if all(arm.model.replace(**change) == arm.model for arm in arms):
        raise InputError(f"the fitted model itself has {against}: give --against another value")
    return change


def _levels_of(rate: str, arms: list[_Arm]) -> Levels | None:
    """The arms that have one value of this rate, as in the fit; None if all do."""
    keys = [arm.group.keys.get(rate, rate) for arm in arms]
    labels = tuple(dict.fromkeys(keys))
    if len(labels) == 1:
        return None
    members = tuple(tuple(i for i, key in enumerate(keys) if key == own) for own in labels)
    names = tuple(arms[own[0]].group.name for own in members)
    return Levels("group", labels, names, members, (0,) * len(arms))


def _lead(log_shares: list[Floats], rival: _Rival, edges: Floats, parameters: int) -> _Lead:
    """The lifetimes are shared equally among the arms."""
    means, variances = [], []
    for own, law in zip(log_shares, rival.laws, strict=True):
        shares, gains = np.exp(own), own - log_bin_shares(law, edges)
        means.append(float(shares @ gains))
        variances.append(float(shares @ (gains - means[-1]) ** 2))
    # Each fitted parameter gains its law half a unit of log-likelihood, on average.
    from_refitting = (parameters - rival.parameters) / 2
    return _Lead(
        float(np.mean(means)), math.sqrt(max(float(np.mean(variances)), 1e-30)), from_refitting
    )


def _notes(needed: float) -> list[str]:
    notes = [
        "This takes the fitted rates as true, and the microtubules as independent. Scatter between "
        "chambers, and short lifetimes that are missed, make more necessary."
    ]
    if _MANY < needed <= MOST:
        notes.append("So many are seldom practical, and so slight a difference is easily mimicked.")
    if needed < 3 * FEWEST:
        notes.append("For so few lifetimes the number is rough.")
    return notes
