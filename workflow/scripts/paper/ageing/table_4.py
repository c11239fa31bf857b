"""Table IV: estimates of r, with ours."""

import pandas as pd

from mtcat.plotting.wording import free_rates, number
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.names import dataset_label
from scripts.tables.tabulating import publish

_CAPTION = (
    "Estimates of the rate of spontaneous hydrolysis: those that the paper collects, and ours with "
    "95% profile intervals. Each of ours is the fit with the lowest AIC for its data and free "
    "rates, under the paper's conversion from velocity. † marks a fit that came with a warning, "
    "such as a rate that the data leave open."
)


def run(job: Job) -> None:
    rows = read_table(job.input("published")).to_dict("records")
    cells = [["Source", "r (s⁻¹)", "95% interval"]]
    for row in rows:
        cells.append([f"{row['source']}, {row['reference']} ({row['year']})", number(row["r"]), ""])
    for path in job.inputs["comparisons"]:
        fits = read_table(path)
        if "r_low" not in fits:  # r was free in none of them
            continue
        best = fits.dropna(subset="r_low").sort_values(["free", "aic"]).drop_duplicates("free")
        for fit in best.to_dict("records"):
            source = f"Our fit to {dataset_label(fit['dataset'])}: n* = {fit['n_star']:g}; "
            source += f"{free_rates(fit['free'])} free"
            kept = ("r", "r_low", "r_high", "initial_cap", "warnings")
            rows.append({"source": source} | {name: fit[name] for name in kept})
            interval = f"{number(fit['r_low'], 2)} to {number(fit['r_high'], 2)}"
            mark = "" if pd.isna(fit["warnings"]) else "†"
            cells.append([source, number(fit["r"], 2) + mark, interval])
    publish(job, rows, cells, _CAPTION)
