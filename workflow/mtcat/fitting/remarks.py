"""The warnings and notes that come with a fit."""

import math
from collections.abc import Iterator

import numpy as np

from mtcat.fitting.objective import Objective
from mtcat.fitting.profile import Side
from mtcat.fitting.request import Condition
from mtcat.fitting.search import ACCURACY
from mtcat.measurements import LifeTable, Lifetimes, Rates
from mtcat.model import Model
from mtcat.velocity import conversion_note, conversion_warnings

_UNDETERMINED_RATIO = 100
_FEW_CATASTROPHES = 10
_ROUGH_ERROR = 1 / 6  # of a rate point: a mean of about 20 lifetimes, or 36 events


def interval_warnings(
    name: str, estimate: float, ends: tuple[float, float], at_bound: bool, lower: Side, upper: Side
) -> Iterator[str]:
    which, end = ("upper", ends[1]) if upper.open else ("lower", ends[0])
    if lower.open and upper.open:
        yield f"the data do not determine {name}: its interval runs from bound to bound"
    elif at_bound:
        yield f"{name} sits at its {which} bound, {estimate:.3g}, so it is a limit, not an estimate"
    elif lower.open or upper.open:
        yield f"the data do not determine {name}: its interval runs to the {which} bound, {end:g}"
    elif ends[1] > _UNDETERMINED_RATIO * ends[0]:
        yield f"the data hardly determine {name}: its interval spans over two orders of magnitude"
    if not (lower.settled and upper.settled):
        why = "the solver fails there, or the profile jumps"
        yield f"an end of the interval of {name} is uncertain: {why}"


def solver_warnings(error: float) -> Iterator[str]:
    if math.isinf(error):
        yield "the solver could not check its own accuracy over these intervals"
    elif error > 10 * ACCURACY:
        yield f"the solver is good only to about {error:.2g} in log-likelihood over these intervals"


def data_warnings(condition: Condition, frequency: str) -> Iterator[str]:
    data = condition.data
    if condition.conversion_used:
        yield from conversion_warnings(condition.conversion, condition.model.initial_cap)
    if not isinstance(data, Rates):
        if (events := _catastrophes_in(data)) < _FEW_CATASTROPHES:
            yield f"{condition.name} has only {events} catastrophes, so the intervals are rough"
        return
    if data.meaning not in (None, frequency):
        yield f"the file's points measure {data.meaning}, but they are fitted as {frequency}"
    if data.error is None or data.counts is not None:
        return
    if np.mean(data.error > _ROUGH_ERROR * data.frequency) >= 0.5:
        yield (
            "error bars this large rest on few observations, so the intervals may be too narrow: "
            "fit the lifetimes themselves, or give each mean with its count n"
        )


def _catastrophes_in(data: Lifetimes | LifeTable) -> int:
    if isinstance(data, LifeTable):
        return int(data.counts[np.isfinite(data.age_to)].sum())
    return int((~data.censored).sum())


def conversion_notes(objective: Objective, models: list[Model]) -> Iterator[str]:
    for condition, model in zip(objective.conditions, models, strict=True):
        if not condition.conversion_used:
            continue
        note = f"{condition.name}: {conversion_note(condition.conversion, model.protofilaments)}"
        if condition.velocity_nm_s is not None:
            k_g = condition.with_growth(model).k_g
            note += f", so {condition.velocity_nm_s:.4g} nm/s is {k_g:.5g} per second"
        yield f"{note}, where the search for k_g starts" if "k_g" in objective.free else note
