"""The fits of some datasets, ranked by AIC within each."""

import re
from collections.abc import Iterator
from typing import Any

import pandas as pd

from mtcat.model import RATES
from mtcat.plotting.wording import ABSENT, NAMES, fixed, number, p_statement, p_value, start
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.names import dataset_label, with_micro
from scripts.tables.tabulating import publish

# How each table's caption opens.
_ABOUT = {
    "table_gardner_fits": "Fits to Gardner et al.'s lifetimes at {column}, under the paper's "
    "conversion from velocity.",
    "table_cruz_fits": "Fits to each of Cruz's series, under the paper's conversion from velocity. "
    "A series with single lifetimes is fitted over all its velocities at once. The others are "
    "fitted to the logarithms of their means, with an unknown scatter, and so have no test of fit.",
    "table_other_fits": "Further fits. The joint fit to Gardner et al.'s data has one r for all "
    "concentrations, under the assumed law for k_g.",
}
# How a simple law spans the groups of a joint fit, by the end of its name: in a cell, and in full.
_SHARING = {
    "": ("by group", "“by group” is fitted to each group alone"),
    "shared": ("pooled", "“pooled” is the same in all groups"),
    "shared_shape": ("one shape", "“one shape” has a rate for each group"),
    "scaled": ("scaled", "“scaled” has lifetimes in proportion to k_g"),
}


def run(job: Job) -> None:
    table = pd.concat(map(read_table, job.inputs["comparisons"]), ignore_index=True)
    # Shown are every fit of the model, and each simple law in its best form and scaled as it is.
    family = table.law.str.partition("_")[0]
    is_best_form = ~table.assign(law=family).duplicated(["dataset", "law"])
    shown = table[is_best_form | table.law.str.endswith(("model", "_scaled"))]
    rates = [name for name in RATES if name in ("r", "k_h") or f"{name}_low" in table]
    caps = table.initial_cap[table.law == "model"].unique()
    header = ["Data", "Law", "Initial cap", *(NAMES[name] for name in rates), "ln L", "ΔAIC", "p"]
    caption = with_micro(_ABOUT[job.name].format(**job.settings))
    if table.dataset.nunique() == 1:
        header.remove("Data")
    if len(caps) == 1:
        header.remove("Initial cap")
        caption += f" The model has protofilaments {start(caps[0])}."
    lines = []
    for dataset, fits in shown.groupby("dataset", sort=False):
        first, *others = (line for row in fits.to_dict("records") for line in _lines(row, rates))
        lines += [first | {"Data": dataset_label(str(dataset))}, *others]
    cells = [header, *([line.get(title, "") for title in header] for line in lines)]
    publish(job, table, cells, caption + _key(shown, rates, all_shown=len(shown) == len(table)))


def _lines(row: dict[Any, Any], rates: list[str]) -> Iterator[dict[str, str]]:
    """A fit's cells by heading, then a line for each group that has rates of its own."""
    scores = {
        "ln L": fixed(row["log_likelihood"]),
        "ΔAIC": fixed(row["delta_aic"]),
        "p": ABSENT if pd.isna(row["p_value"]) else p_value(row["p_value"]),
    }
    if row["law"] != "model":
        law = row["law"].partition("_")[0]
        law += f", n = {row['law_n']:g}" if law == "damage" else ""
        if sharing := _sharing(row):
            law += f", {sharing[0]}"
        yield {"Law": law} | scores
        return
    groups: dict[str, dict[str, str]] = {}
    for column, value in row.items():
        own = re.fullmatch(r"(\w+)\[(.*)\]", column, re.DOTALL)
        if own and own[1] in rates and not pd.isna(value):
            groups.setdefault(own[2], {})[NAMES[own[1]]] = _rate(row, column)
    model = {NAMES[name]: _rate(row, name) for name in rates}
    if groups:
        separate = next(iter(groups.values()))
        p = row["sharing_p_value"]
        model |= dict.fromkeys(
            separate, "by group" if pd.isna(p) else f"by group, {p_statement(p)}"
        )
    law = f"n* = {row['n_star']:g}" + ("" if pd.isna(row["warnings"]) else "†")
    yield {"Law": law, "Initial cap": f"{row['initial_cap']:g}"} | model | scores
    for group, cells in groups.items():
        yield {"Law": f"in {with_micro(group)}"} | cells


def _sharing(row: dict[Any, Any]) -> tuple[str, str] | None:
    is_joint_law = row["law"] != "model" and not pd.isna(row.get("shares"))
    return _SHARING[row["law"].partition("_")[2]] if is_joint_law else None


def _rate(row: dict[Any, Any], name: str) -> str:
    if pd.isna(row.get(f"{name}_low")):
        return number(row[name])
    low, high = number(row[f"{name}_low"], 2), number(row[f"{name}_high"], 2)
    return f"{number(row[name], 2)} ({low}–{high})"


def _key(shown: pd.DataFrame, rates: list[str], all_shown: bool) -> str:
    key = (
        " Rates are per second, and free ones have their 95% profile interval. ΔAIC is within a "
        "dataset, and p is the χ² test of fit."
    )
    if shown.warnings.notna().any():
        key += (
            " † marks a warning, which the CSV file spells out: a rate at a bound, one that the "
            "data do not determine, or a limit to the solver's accuracy."
        )
    if shown.law.str.startswith("damage").any():
        key += " In the damage law, life ends when n protofilaments have been damaged for good."
    if not all_shown:
        key += " The CSV file also has the forms of each simple law that fit less well."
    if ways := dict.fromkeys(way[1] for way in map(_sharing, shown.to_dict("records")) if way):
        key += f" In a joint fit, a law marked {'; '.join(ways)}."
    if "separate" in shown and shown.separate.notna().any():
        key += " Where a rate is fitted by group, its p tests whether the groups could share it."
    if "k_g" in rates:
        key += " A k_g that the groups of a joint fit share is the first's."
    return key
