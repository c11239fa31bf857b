"""Each conversion from each start, against the measurements: which choice does each one test?"""

from typing import Any

import pandas as pd

from mtcat.plotting.wording import ABSENT, fixed, number, p_value, with_error
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish


def run(job: Job) -> None:
    cases = read_table(job.input("conversion"))
    cases = cases[cases.varied == "start"]
    cases = cases.assign(delta_aic=cases.aic - cases.aic.min())
    washout = read_table(job.input("duellberg")).iloc[0]
    measured = {
        "Net velocity (nm/s)": f"{number(cases.velocity_nm_s.max())}, assumed",
        "Delay after washout (s)": number(washout.mean_delay_s),
        "Cruz's lifetimes over the prediction": "1",
    }
    columns = [_column(case) for case in cases.to_dict("records")]
    cells = []
    for title in columns[0]:
        cells.append([title, *(column[title] for column in columns), measured.get(title, "")])
    cells[0][-1] = "To be met"
    caption = (
        "Both conversions, from both starts. Each column has the n* and r that fit Gardner's "
        "lifetimes best, and the rows below the test of fit follow with nothing more fitted. "
        f"Washout is at age {number(cases.switch_age.max())} s and "
        f"{number(washout.velocity_nm_s)} nm/s, and the delay is the mean of the lives that end. "
        "The last row is a median over Cruz's means. Each ± is one standard error of our "
        "simulation."
    )
    publish(job, cases, cells, caption)


def _column(case: dict[Any, Any]) -> dict[str, str]:
    """A case's cells, by the title of their row. One that could not be fitted has dashes."""
    start = f"cap of {case['initial_cap']:g}" if case["initial_cap"] else "paused"
    never = case["never_share"]
    return {
        "Conversion and start": f"{case['conversion']}, {start}",
        "k_h, given (s⁻¹)": number(case["k_h"]),
        "Best n*": number(case["n_star"]),
        "Fitted r (s⁻¹)": number(case["r"], 2),
        "AIC above the lowest": fixed(case["delta_aic"], 0),
        "Test of fit, p": p_value(case["p_value"]),
        "Protofilaments that grow, mean over life": number(case["mean_growing"], 2),
        "Net velocity (nm/s)": with_error(case["net_nm_s"], case["net_error_nm_s"]),
        "Lives that washout never ends": ABSENT if pd.isna(never) else f"{100 * never:.0f}%",
        "Delay after washout (s)": with_error(case["mean_delay_s"], case["mean_delay_error_s"]),
        "Cruz's lifetimes over the prediction": fixed(case["cruz_ratio"], 1),
    }
