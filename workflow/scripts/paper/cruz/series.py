"""Cruz's measurements in data/, as a table and as datasets to fit."""

from pathlib import Path
from typing import Any

import pandas as pd

from mtcat.errors import InputError
from mtcat.model import k_g_from_velocity
from mtcat.readers.options import VELOCITY_UNITS
from scripts.frames import read_table


def read_means(path: Path, protofilaments: int = 13) -> pd.DataFrame:
    """A row for each mean, by series and then velocity. Without a count, its error is NaN."""
    try:
        rows = read_table(path)
        rows = rows[~rows["series"].str.startswith("#")]  # a row that was commented out
        if rows[["velocity_um_per_min", "mean_lifetime_s"]].isna().any(axis=None):
            raise ValueError("a row lacks its velocity or its mean")
        means = rows[["series", "microscopy", "life_table", "count"]].assign(
            velocity_nm_s=rows["velocity_um_per_min"] * VELOCITY_UNITS["um/min"],
            measured_mean_lifetime_s=rows["mean_lifetime_s"].astype(float),
            measured_error_s=rows["lifetime_sd_s"] / rows["count"] ** 0.5,
        )
    except (OSError, KeyError, TypeError, ValueError) as error:
        raise InputError(
            f"{path} is missing or damaged ({error!r}): copy it from a new `mtcat init` project"
        ) from None
    means["k_g"] = [k_g_from_velocity(velocity, protofilaments) for velocity in means.velocity_nm_s]
    return means.sort_values(["series", "velocity_nm_s"], ignore_index=True)


def dataset_name(series: object) -> str:
    """By the series' first day."""
    return "cruz_" + str(series)[:10].replace("-", "_")


def cruz_datasets(means_file: str, life_tables_file: str) -> list[dict[str, Any]]:
    """An entry like those of the config's `datasets` for each series."""
    datasets = []
    for series, means in read_means(Path(means_file)).groupby("series"):
        dataset: dict[str, Any] = {"name": dataset_name(series)}
        if means.life_table.notna().all():
            groups = means.rename(columns={"life_table": "column"})[["column", "velocity_nm_s"]]
            dataset |= {"file": life_tables_file, "conditions": groups.to_dict("records")}
        else:
            dataset |= {
                "file": means_file,
                "kind": "rates",
                "condition_column": "series",
                "condition": series,
                "growth_column": "velocity_um_per_min",
                "column": "frequency_per_s",
                "error_column": "none",
                "frequency": "inverse_mean",
            }
        datasets.append(dataset)
    return datasets
