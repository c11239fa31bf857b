"""Each closed form of the paper against the equation that it solves: its worst relative gap.

First-order and large-k_g forms are tried where what they neglect is about 1e-4 or less.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import airye

from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.theory import equilibrium, exact_cases, perturbation, related_models
from mtcat.theory.master_equation import catastrophe_frequency, tail_sum_matrix, time_course
from scripts.frames import write_table

# The form, its value, and the reference.
Check = tuple[str, float, float]

_SMALL_R = 1e-5
_SETTLED = 400.0  # seconds; the rates below relax within ten


def run(job: Job) -> None:
    checks = [*_first_order(), *_appendix(), *_exact_cases(), *_related_models(), *_equilibrium()]
    table = pd.DataFrame(checks, columns=["form", "value", "reference"])
    gaps = (table.value / table.reference - 1).abs().groupby(table.form, sort=False)
    worst = gaps.agg(cases="size", worst_gap=lambda gap: gap.max(skipna=False))
    write_table(job.output(), worst.reset_index())


def _first_order() -> Iterator[Check]:
    """The part that is first order in r is compared, since the rest would hide an error in it."""
    rates: dict[str, Any]
    for k_g in (2.0, 10.0):
        rates = {"k_g": k_g, "r": _SMALL_R, "k_h": 0.5}
        yield "eq10", perturbation.fast_growth(**rates), catastrophe_frequency(**rates, rescue=1)
        exact = catastrophe_frequency(**rates, rescue=0)
        yield "eq14", perturbation.fast_growth_no_rescue(**rates), exact
    for k_g in (0.1, 0.25):
        rates, drift = {"k_g": k_g, "r": _SMALL_R / 10, "k_h": 0.5}, 0.5 - k_g
        exact = catastrophe_frequency(**rates, rescue=1) - drift
        rare, often = (perturbation.slow_growth(**rates, rescue=v) - drift for v in (0.01, 10))
        yield from [("eq12", rare, exact), ("eq12", often, exact), ("eq12_rescue", rare, often)]
        yield "eq13", perturbation.slow_growth_rare_rescue(**rates) - drift, exact

    walk: dict[str, Any] = {"k_g": 1.0, "k_h": 0.5, "rescue": 0.2}
    exact, unperturbed = (time_course([3.0], r=r, **walk).frequency[0] for r in (5e-5, 0))
    yield "eq9", perturbation.frequency_at(3.0, r=5e-5, **walk) - unperturbed, exact - unperturbed
    for k_g in (0.2, 5.0):
        slow, fast = (
            time_course([_SETTLED], k_g=k_g, r=0.1, k_h=0.5, rescue=rescue).frequency[0]
            for rescue in (0.01, 1.0)
        )
        yield "rescue_value", slow, fast
        yield "rescue_absent", catastrophe_frequency(k_g=k_g, r=0.1, k_h=0.5, rescue=0), fast


def _appendix() -> Iterator[Check]:
    size, s, step = 300, 0.4, 1e-6
    start = (np.arange(size + 1) <= 3).astype(float)
    for k_g in (0.3, 2.0):
        generators = (tail_sum_matrix(k_g, r, 0.5, 0.2, 1, size).toarray() for r in (0, step))
        plain, nudged = (
            1 / s - np.linalg.solve(s * np.eye(size + 1) - matrix, start)[1]
            for matrix in generators
        )
        zeroth, first = perturbation.uncapped_transform(s, k_g=k_g, k_h=0.5, rescue=0.2)
        yield from [("appendix_0", zeroth, plain), ("appendix_1", first, (nudged - plain) / step)]


def _exact_cases() -> Iterator[Check]:
    times, r, k_h = [1.0, 5.0, 200.0], 0.1, 0.5
    course = time_course(times, k_g=0, r=r, k_h=k_h, rescue=0)
    for time, exact in zip(times[:2], course.probability, strict=False):
        uncapped, tip = exact_cases.no_growth_probabilities(time, r=r, k_h=k_h)
        printed = exact_cases.no_growth_probabilities(time, r=r, k_h=k_h, as_printed=True)[0]
        yield from [("eq15", tip, exact[1]), ("eq16", printed, exact[0])]
        yield "eq16_corrected", uncapped, exact[0]
    yield "eq17", exact_cases.no_growth_frequency(r=r, k_h=k_h), course.frequency[-1]

    course = time_course([_SETTLED], k_g=0, r=r, k_h=k_h, rescue=0.2)
    steady = exact_cases.no_growth_steady_state(r=r, k_h=k_h, rescue=0.2)
    yield from zip(("eq19", "eq18"), steady, course.probability[0], strict=False)
    yield "eq20", exact_cases.no_growth_frequency(r=r, k_h=k_h), course.frequency[0]

    course = time_course([_SETTLED], k_g=2, r=r, k_h=0, rescue=0.2)
    steady = exact_cases.spontaneous_steady_state(k_g=2, r=r, rescue=0.2)
    yield from zip(("eq21", "eq21"), steady, course.probability[0], strict=False)
    yield "eq22", exact_cases.spontaneous_frequency(k_g=2, r=r), course.frequency[0]

    course = time_course([1.0, 30.0], k_g=2, r=r, k_h=0, rescue=0, initial_cap=2)
    early = exact_cases.spontaneous_probabilities(1.0, k_g=2, r=r)
    yield from zip(("eq23", "eq23"), early, course.probability[0], strict=False)
    yield "eq24", exact_cases.spontaneous_frequency_no_rescue(k_g=2, r=r), course.frequency[1]


def _related_models() -> Iterator[Check]:
    rates: dict[str, Any] = {"k_g": 1e5, "r": 1e-4, "k_h": 4.0}
    for rescue in (0, 1):
        exact = catastrophe_frequency(**rates, rescue=rescue)
        yield "eq28", related_models.asymptotic_frequency(**rates, rescue=rescue), exact
    yield "eq30", related_models.padinhateeri_frequency(**rates), exact
    yield "rescue_factor", exact, 2 * catastrophe_frequency(**rates, rescue=0)
    for k_g in (8.0, 400.0):
        rates |= {"k_g": k_g, "r": 1e-6 * k_g}
        yield "eq11_limit", related_models.fhl_frequency(**rates), _continuum_frequency(**rates)
    exact = catastrophe_frequency(k_g=1e3, r=0.1, k_h=0, rescue=0)
    yield "eq29", related_models.antal_frequency(k_g=1e3, r=0.1), exact


def _continuum_frequency(*, k_g: float, r: float, k_h: float) -> float:
    """FHL's model solved exactly: a cap that drifts, diffuses and is cut, and is lost at length 0.

    The slowest mode of its tail probability is an exponential times the Airy function Ai, and
    has no slope at length 0.
    """
    diffusion = (k_g + k_h) / 2
    scale = (r / diffusion) ** (1 / 3)
    drift = (k_g - k_h) / (2 * diffusion * scale)

    def slope(decay: float) -> float:
        ai, ai_slope, _, _ = airye(drift**2 - decay)
        return float(drift + ai_slope / ai)

    return float(brentq(slope, 0, 1) * diffusion * scale**2)


def _equilibrium() -> Iterator[Check]:
    model = Model(n_star=2, k_g=2, r=0.1, k_h=0.5, rescue=0.2)
    course = time_course([_SETTLED], k_g=model.k_g, r=model.r, k_h=model.k_h, rescue=model.rescue)
    uncapped, tip = course.probability[0, :2]
    flux = (model.r + model.k_h) * tip
    catastrophed = flux / model.rescue  # Eq. 32 in the steady state
    shares = equilibrium.uncapped_shares(model)
    yield from [("eq39", shares[0], uncapped), ("eq39", shares[1], catastrophed)]
    loss = flux / (1 - catastrophed)  # Eq. 36
    yield "eq40", equilibrium.effective_frequency(model), loss
    eta = loss / model.rescue
    yield "eq42", loss * 156 * eta / (1 + 13 * eta), equilibrium.equilibrium_hazard(model)
    three = loss * 858 * eta**2 / (1 + 13 * eta + 78 * eta**2)
    yield "eq42", three, equilibrium.equilibrium_hazard(model.replace(n_star=3))
    # Eq. 44's Λ for n* = 3 as printed, in units of the rescue rate. Its corner is that for n* = 2.
    printed = model.rescue * np.array(
        [[-13 * eta, 1, 0], [13 * eta, -(1 + 12 * eta), 2], [0, 12 * eta, -(2 + 11 * eta)]]
    )
    for n_star in (2, 3):
        near, far = model.replace(n_star=n_star), model.replace(n_star=n_star, k_g=1e6)
        slowest = -np.linalg.eigvals(printed[:n_star, :n_star]).real.max()
        yield "eq44", slowest, equilibrium.quasi_equilibrium_hazard(near)
        exact = equilibrium.effective_frequency(far)
        yield "eq41", equilibrium.effective_frequency_limit(far), exact
        yield "eq43", equilibrium.equilibrium_hazard_limit(far), equilibrium.equilibrium_hazard(far)
    exact = equilibrium.quasi_equilibrium_hazard(model)
    yield "eq45", equilibrium.quasi_equilibrium_hazard_of_two(model), exact
