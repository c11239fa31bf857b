"""Fits of the simple laws of laws.py."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial

from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.errors import InputError
from mtcat.fitting.goodness import Goodness, goodness
from mtcat.fitting.joint import FreeValue, JointLikelihood, Parameters
from mtcat.fitting.laws import LAWS, law_named
from mtcat.fitting.likelihood import AgeLikelihood, Score
from mtcat.fitting.optimiser import Peak, climb
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.model import MAX_PROTOFILAMENTS, checked_whole

_DROP = 1.959963984540054**2 / 2  # in log-likelihood, at the ends of a 95% interval


@dataclass(frozen=True)
class LawFit:
    """`estimates` has an entry for each data set. The damage law's n is not in `parameters`."""

    law: str
    log_likelihood: float
    parameters: int
    aic: float
    estimates: list[dict[str, float]]
    goodness: Goodness | None
    protofilaments: int = 13

    def curve(self, ages: Floats, group: int = 0) -> Curve:
        """The fitted survival and hazard of one of the data sets."""
        law = LAWS[self.law]
        given = {"protofilaments": self.protofilaments} if law.counts_steps else {}
        return law.curve(ages, **self.estimates[group], **given)


@dataclass(frozen=True)
class _LawGroup:
    likelihood: AgeLikelihood
    curve: Callable[..., Curve]
    given: dict[str, int] = field(default_factory=dict)

    def score(self, parameters: Parameters, order: int) -> Score:
        return self.likelihood.score(partial(self.curve, **parameters, **self.given))


def fit_law(
    law: str,
    datasets: Sequence[Lifetimes | LifeTable],
    *,
    shared: Sequence[str] = (),
    k_g: Sequence[float] | None = None,
    n: int | None = None,
    protofilaments: int = 13,
) -> LawFit:
    """The maximum-likelihood fit of a simple law.

    Args:
        law: Its name: exponential, gamma, damage or lognormal.
        datasets: Each has its own parameters, except those named in `shared`.
        shared: "rate", and for a law that has one, "shape".
        k_g: Each data set's growth rate. A shared rate is then inversely proportional to it,
            which makes lifetimes proportional to velocity.
        n: How many damaged protofilaments end a life. By default, the number that fits best.
        protofilaments: How many there are to be damaged.
    """
    names = law_named(law).parameters
    if set(shared) - set(names):
        raise InputError(f"the {law} law can share {' and '.join(names)}, not {list(shared)}")
    if k_g is not None and (len(k_g) != len(datasets) or min(k_g) <= 0):
        raise InputError("k_g needs a growth rate above 0 for each data set")
    steps = {}
    if LAWS[law].counts_steps:
        protofilaments = checked_whole("protofilaments", protofilaments, 1, MAX_PROTOFILAMENTS)
        if n is None:
            fits = fits_by_steps(law, datasets, shared, k_g, protofilaments)
            return min(fits, key=lambda fit: fit.aic)
        steps = {"n": checked_whole("n", n, 1, protofilaments)}

    objective = _objective(law, datasets, shared, k_g, steps, protofilaments)
    best = climb(objective, objective.start, within=1e-8)
    size = len(best.point)
    estimates = [own | steps for own in objective.parameters(best.point)]
    test = goodness(objective.scores(best.point) or [], fitted=size)
    return LawFit(law, best.value, size, 2 * size - 2 * best.value, estimates, test, protofilaments)


def fits_by_steps(
    law: str,
    datasets: Sequence[Lifetimes | LifeTable],
    shared: Sequence[str] = (),
    k_g: Sequence[float] | None = None,
    protofilaments: int = 13,
) -> Iterator[LawFit]:
    """A law that counts steps, for n = 1 to 5, and beyond for as long as the fit improves."""
    lowest = math.inf
    for n in range(1, protofilaments + 1):
        fit = fit_law(law, datasets, shared=shared, k_g=k_g, n=n, protofilaments=protofilaments)
        yield fit
        if n >= 5 and fit.aic >= lowest:
            return
        lowest = min(lowest, fit.aic)


def _objective(
    name: str,
    datasets: Sequence[Lifetimes | LifeTable],
    shared: Sequence[str],
    k_g: Sequence[float] | None,
    steps: dict[str, int],
    protofilaments: int,
) -> JointLikelihood:
    law = LAWS[name]
    given = steps | {"protofilaments": protofilaments} if law.counts_steps else {}
    groups = [_LawGroup(AgeLikelihood(data), law.curve, given) for data in datasets]
    everyone = range(len(groups))
    values = []
    for parameter in law.parameters:
        for members in [everyone] if parameter in shared else [[group] for group in everyone]:
            factors, start = dict.fromkeys(members, 1.0), 1.0
            if parameter == "rate":
                start = 1 / float(groups[members[0]].likelihood.ages.mean())
            if parameter == "rate" and parameter in shared and k_g is not None:
                factors = {group: k_g[0] / k_g[group] for group in members}
            limits = (start * math.exp(-20), start * math.exp(12))
            values.append(FreeValue(parameter, parameter, factors, start, limits))
    return JointLikelihood(groups, values)


def law_intervals(fit: LawFit, data: Lifetimes | LifeTable) -> dict[str, tuple[float, float]]:
    """95% profile intervals of a fit to one data set. An end that is open is 0 or infinite."""
    (estimates,) = fit.estimates
    steps = {"n": int(estimates["n"])} if "n" in estimates else {}
    objective = _objective(fit.law, [data], (), None, steps, fit.protofilaments)
    point = objective.point_at([estimates[name] for name in objective.names])
    best = Peak(point, objective(point))
    return {
        name: (_limit(objective, best, index, -1), _limit(objective, best, index, 1))
        for index, name in enumerate(objective.names)
    }


def _limit(objective: JointLikelihood, best: Peak, index: int, direction: int) -> float:
    from scipy.optimize import brentq  # slow to import, and most jobs do not need it

    inside = best  # the farthest point so far within the interval, from which each refit starts

    @cache
    def excess(shift: float) -> float:
        """In the root of the profile's drop, which is nearly straight in the logarithm."""
        nonlocal inside
        start = inside.point.copy()
        start[index] = best.point[index] + direction * shift
        refit = climb(objective, start, index, within=1e-4)
        depth = math.sqrt(max(best.value - refit.value, 0)) - math.sqrt(_DROP)
        if depth < 0:
            inside = refit
        return depth

    room = abs((objective.high if direction > 0 else objective.low)[index] - best.point[index])
    step, near = min(3 / math.sqrt(abs(best.value) / 6 + 1), 1), 0.0
    while near < room:
        far = min(2 * near + step, room)
        if excess(far) > 0:
            shift = brentq(excess, near, far, xtol=1e-4 * step)
            return math.exp(best.point[index] + direction * shift)
        near = far
    return math.inf if direction > 0 else 0.0
