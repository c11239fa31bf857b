"""One protofilament's ν_c′ against k_g, from the master equation, beside the paper's laws."""

import itertools
from collections.abc import Iterator

import numpy as np
import pandas as pd

from mtcat.project.job import Job
from mtcat.theory import perturbation
from mtcat.theory.master_equation import catastrophe_frequency
from mtcat.theory.related_models import gamma_constant
from scripts.frames import write_table

Row = dict[str, float]


def run(job: Job) -> None:
    pairs, rescue = job.settings["rates"], job.settings["rescue"]
    write_table(job.output("figure_3"), pd.concat(_curves(**job.settings["figure_3"])))
    write_table(
        job.output("first_order"), (row for rates in pairs for row in _first_order(rates, rescue))
    )
    write_table(job.output("gamma"), (row for rates in pairs for row in _gamma(rates, rescue)))


def _curves(
    k_g: list[float], r: float, k_h: float, rescue: float, slope_from: float
) -> Iterator[pd.DataFrame]:
    """Figure 3: without and with rescue, and the slope of each tail."""
    log_k_g, tail = np.log(k_g), np.array(k_g) >= slope_from
    for rate in (0, rescue):
        frequency = np.array([catastrophe_frequency(k_g=g, r=r, k_h=k_h, rescue=rate) for g in k_g])
        line, covariance = np.polyfit(log_k_g[tail], np.log(frequency[tail]), 1, cov=True)
        fitted = np.where(tail, np.exp(np.polyval(line, log_k_g)), np.nan)
        slope = {"slope": line[0], "slope_error": np.sqrt(covariance[0, 0])}
        curve = {"k_g": k_g, "frequency": frequency, "fitted": fitted}
        yield pd.DataFrame({"r": r, "k_h": k_h, "rescue": rate} | slope | curve)


def _first_order(rates: Row, rescue: float) -> Iterator[Row]:
    """Perturbation theory, across k_g = k_h."""
    even = np.linspace(-1, 1, 120)  # squared below, to crowd the points near k_h
    for k_g in rates["k_h"] * np.exp(3 * even * np.abs(even)):
        point, fast = {"k_g": k_g, **rates}, k_g > rates["k_h"]
        theory = perturbation.fast_growth if fast else perturbation.slow_growth_rare_rescue
        unrescued = perturbation.fast_growth_no_rescue(**point) if fast else np.nan
        yield point | {
            "exact": catastrophe_frequency(**point, rescue=rescue),
            "first_order": theory(**point),
            "exact_no_rescue": catastrophe_frequency(**point, rescue=0),
            "first_order_no_rescue": unrescued,
        }


def _gamma(rates: Row, with_rescue: float) -> Iterator[Row]:
    """Table I: Γ as the limit of k_g ν_c′, beside its formula."""
    r = rates["r"]
    for rescue, k_h in itertools.product((0, with_rescue), (0, rates["k_h"])):
        k_g = min(1e4 * max(r, k_h), 1e6)
        nearer, measured = (
            rate * catastrophe_frequency(k_g=rate, r=r, k_h=k_h, rescue=rescue)
            for rate in (k_g / 2, k_g)
        )
        formula = gamma_constant(r=r, k_h=k_h, rescue=rescue)
        point = {"r": r, "k_h": k_h, "rescue": rescue, "k_g": k_g}
        values = {"formula": formula, "measured": measured, "ratio": measured / formula}
        # What remains falls as 1/k_g, so it equals the change over the last doubling.
        yield point | values | {"ratio_error": abs(measured - nearer) / formula}
