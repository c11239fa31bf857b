"""Cruz's series against the unfitted model: slopes, and ratios of mean lifetimes."""

import pandas as pd

from mtcat.plotting.wording import fixed, number, parameters, start
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.names import series_name
from scripts.tables.tabulating import publish


def run(job: Job) -> None:
    slopes = read_table(job.input("measured_slopes"))
    n_stars = slopes.n_star.unique()
    cells = [["Series", "Means", "k_g (s⁻¹)", "Slope, measured"]]
    cells[0] += [f"{what}, n* = {n_star}" for what in ("Slope", "Ratio") for n_star in n_stars]
    for _, own in slopes.groupby("series", sort=False):
        first = own.iloc[0].to_dict()
        cells.append(
            [
                f"{series_name(first['series'])}, {first['microscopy']}",
                str(first["points"]),
                f"{number(first['k_g_from'], 2)} to {number(first['k_g_to'], 2)}",
                f"{fixed(first['measured_slope'], 2)} ± {fixed(first['measured_slope_error'], 2)}",
                *(fixed(value, 2) for value in [*own.model_slope, *own.median_ratio]),
            ]
        )
    roles = ("measured_growth", "measured_growth_otherwise")
    means = pd.concat(read_table(job.input(role)) for role in roles)
    for (cap, r, k_h), choice in means.groupby(["initial_cap", "r", "k_h"], sort=False):
        name = f"All, cap {cap}" if cap else "All, paused"
        if (r, k_h) != (first["r"], first["k_h"]):
            name = f"All, r = {r}, k_h = {k_h}"
        medians = choice.groupby("n_star", sort=False).ratio.median(skipna=False)
        cells.append([name, *[""] * (3 + len(n_stars)), *(fixed(ratio, 2) for ratio in medians)])
    caption = (
        "Cruz's series against the model with nothing fitted: "
        f"{parameters(first, 'r', 'k_h', 'rescue')}, {start(first['initial_cap'])}, and the "
        "paper's conversion from velocity. Slopes are of ln(1 / mean lifetime) against ln k_g, by "
        "least squares over the series' own growth rates, with one standard error from the "
        "scatter. Ratio is the median of measured over predicted mean lifetime. The last rows take "
        "it over all series, and show how it depends on the start and the rates."
    )
    if means.ratio.hasnans:
        caption += " A dash marks a value for which the solver missed its tolerance."
    publish(job, slopes, cells, caption)
