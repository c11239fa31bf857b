"""How far a film's end could move the comparison with Cruz's means."""

import pandas as pd

from mtcat.plotting.wording import fixed, number
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish

_HEADER = ["Starts", "Unfinished", "n*", "Most unfinished", "Ratio", "Ratio by series"]
_HEADER += ["Model's slope", "Matching k_h (s⁻¹)"]


def run(job: Job) -> None:
    table, cells = read_table(job.input("film_end")), [_HEADER]
    readings = table.fillna({"unfinished": ""}).groupby(
        ["starts", "unfinished", "n_star"], sort=False
    )
    for (starts, unfinished, n_star), alike in readings:
        cells.append(
            [
                str(starts).capitalize(),
                str(unfinished),
                str(n_star),
                f"{fixed(100 * alike.most_unfinished.max(), 0)}%",
                fixed(alike.median_ratio_all_series.iloc[0], 2),
                _span(alike.median_ratio, 2),
                _span(alike.model_slope, 2),
                _span(alike.matching_k_h, 1),
            ]
        )
    longer = int(table.drop_duplicates("series").lifetimes_past_film_end.sum())
    caption = (
        f"What a film of {number(table.film_end_s[0] / 60)} minutes would record if the unfitted "
        "model were true. The data say neither when each microtubule began (in the first frame, or "
        "evenly throughout the film) nor what became of an unfinished one (counted with the age "
        "that it had reached, or dropped). Ratio is the median of measured over predicted mean "
        "lifetime. Ranges are over the series, and the matching k_h is fitted to a series' means "
        "with r held. † marks a range that leaves out a series, for which no k_h tried matches or "
        "the solver missed its tolerance."
    )
    if longer:
        caption += f" Some films were longer than this, since {longer} of the lifetimes exceed it."
    publish(job, table, cells, caption)


def _span(values: pd.Series, decimals: int) -> str:
    low, high = fixed(values.min(), decimals), fixed(values.max(), decimals)
    span = low if low == high else f"{low} to {high}"
    return f"{span}†" if values.hasnans else span
