"""Table III and Figure 4's plateaus under each choice that the paper leaves open."""

import pandas as pd

from mtcat.plotting.wording import ESTIMATORS, number
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish


def run(job: Job) -> None:
    tried = read_table(job.input("sensitivity")).drop(columns="age_s")
    table = pd.concat(tried[tried.estimator == estimator] for estimator in ESTIMATORS)
    body = []
    choices = table.groupby(["estimator", "initial_cap", "rescue_cap"], sort=False)
    for (estimator, *caps), chosen in choices:
        growth, ageing = chosen[chosen.part == "table_3"], chosen[chosen.part == "figure_4"]
        line = [ESTIMATORS[str(estimator)], *map(str, caps), *map(number, 1000 * growth.value)]
        line += [number(growth.within_error_bars.iloc[0]), *map(number, 1000 * ageing.value)]
        body.append(line)
    header = ["Estimator", "Initial", "Rescue", *(f"k_g = {k_g:g}" for k_g in growth.k_g)]
    header += ["Hits", *(f"n* = {n_star}" for n_star in ageing.n_star)]
    printed = ["published", "", "", *map(number, 1000 * growth.published)]
    most = int(table.within_error_bars.max())
    finding = "At least one choice matches" if most == len(growth) else "No choice matches"
    upper, lower = sorted(job.settings["window"], reverse=True)
    caption = (
        f"All {len(body)} choices tried, solved without noise, in units of 10⁻³ s⁻¹: Table III's "
        "points by k_g, then Figure 4's by n*. Initial and Rescue are the two caps. "
        "The window runs between the ages at which survival "
        f"is {upper:g} and {lower:g}. Hits are values within the published error bar. {finding} "
        f"the whole published column: the most hits are {most} of {len(growth)}."
    )
    if table.value.hasnans:
        caption += (
            " A dash is a value for which the solver missed its tolerance, or that has no window."
            " It counts as no hit."
        )
    publish(job, table, [header, printed + [""] * (1 + len(ageing)), *body], caption)
