"""Which of a sweep's points is best and how sure that is, in words."""

import pandas as pd

from mtcat.plotting.wording import NAMES, UNITS, fixed, listed, number, parameters
from mtcat.scoring.parameters import chosen_in, fitted_in, varied_in
from mtcat.scoring.ranking import PANELS, losses, mapped, too_coarse


def verdict(scores: pd.DataFrame) -> list[str]:
    """A sentence on the best of one dataset's ranked scores, and one on each reason for doubt."""
    table = losses(scores)
    if len(table):
        notes = [_best(table), *_region_size(table), *_fitted_rates(table), *_doubts(table)]
    else:
        notes = ["Nothing could be scored."]
    first = scores.to_dict("records")[0]
    if first["points_outside_grid"]:
        total = first["points_scored"] + first["points_outside_grid"]
        notes.append(
            "Measurements that lie outside the grid and are left out: "
            f"{first['points_outside_grid']} of {total}."
        )
    if fewer := (scores["rank"].isna() & scores.log_likelihood.notna()).sum():
        notes.append(f"Curves with no rank, since they span other measurements: {fewer:,}.")
    if missed := (scores.log_likelihood.isna() & (scores.points_scored > 0)).sum():
        notes.append(
            "Rows with no score, since the solver could not give one or max_age hid the mean "
            f"lifetime: {missed:,}."
        )
    return notes


def _best(table: pd.DataFrame) -> str:
    best, varied = table.to_dict("records")[0], varied_in(table)
    names = [name for name in chosen_in(table) if name in {"n_star", "r", "k_h", *varied}]
    value = fixed(best["log_likelihood"])
    if best["log_likelihood_error"] > 0:
        value += f"\xa0±\xa0{fixed(best['log_likelihood_error'])}"
    kind = "point" if table.k_g.notna().any() else "curve"
    return f"The best {kind} of {len(table):,} has {parameters(best, *names)}, with ln L = {value}."


def _fitted_rates(table: pd.DataFrame) -> list[str]:
    best, notes = table.to_dict("records")[0], []
    for name in fitted_in(table):
        value, low, high = (number(best[name + end]) for end in ("", "_low", "_high"))
        notes.append(
            f"Each has its own fitted {NAMES[name]}, and that of the best is "
            f"{value}\xa0{UNITS[name]} (95% interval {low} to {high})."
        )
    return notes


def _region_size(table: pd.DataFrame) -> list[str]:
    if not mapped(table):
        return []
    size = f"The 95% region holds {table.in_95_region.sum():,} of them"
    if table.log_likelihood_error.any():
        return [f"{size}, allowing for sampling error."]
    return [f"{size}."]


def _doubts(table: pd.DataFrame) -> list[str]:
    best, others, notes = table.to_dict("records")[0], table.iloc[1:], []
    varied = [name for name in varied_in(table) if name not in PANELS]
    if at_edge := _at_edge(table, table.head(1), varied):
        notes.append(f"The best is on the grid's edge in {at_edge}: a better one may lie beyond.")
    elif cut := _at_edge(table, table[table.in_95_region], mapped(table)):
        notes.append(f"The 95% region runs off the grid in {cut}.")
    if table.n_star.nunique() > 1 and best["n_star"] == table.n_star.max():
        notes.append("No higher n* was tried.")
    if coarse := [NAMES[name] for name in too_coarse(table)]:
        notes.append(f"The grid is too coarse in {listed(coarse)} for a 95% region.")
    errors = (others.log_likelihood_error**2 + best["log_likelihood_error"] ** 2) ** 0.5
    if rivals := (others.loss < 2 * errors).sum():
        notes.append(
            f"Sampling error could change the ranking, with {rivals:,} more within two standard "
            "errors of the best: raise count."
        )
    if not best["enough_events"]:
        notes.append("Its score is rough, since few simulated lives ended where measured ones did.")
    return notes


def _at_edge(table: pd.DataFrame, rows: pd.DataFrame, names: list[str]) -> str:
    """The parameters whose lowest or highest value is among these rows. Nothing lies below 0."""
    found = [n for n in names if rows[n].isin({table[n].min(), table[n].max()} - {0}).any()]
    return listed(NAMES[name] for name in found) if found else ""
