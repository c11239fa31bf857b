"""Ranks a sweep's scores for each dataset, and says which point is best and how sure that is."""

import pandas as pd

from mtcat.plotting.wording import NAMES, fixed, listed, parameters
from mtcat.project.job import Job
from scripts.frames import read_table, write_table
from scripts.scores.measured import groups_of
from scripts.scores.scoring import ranked
from scripts.sweep_parameters import chosen_in, varied_in

# Half of χ²'s 95% point, for a region in one parameter and in two.
REGION_LOSS = {1: 1.921, 2: 2.996}
PANELS = ("n_star", "adjacent")


def run(job: Job) -> None:
    # There may be more parts than curves, and so some that are empty.
    parts = [read_table(path) for path in job.inputs["parts"] if path.read_bytes().strip()]
    scores = pd.concat(parts, ignore_index=True).drop(columns="sum_of_squares")
    tables, lines = [], []
    for name in job.settings["datasets"]:
        tables.append(ranked(scores[scores.dataset == name]))
        said = " ".join(verdict(tables[-1]) + groups_of(job.settings, name)[1])
        lines.append(f"Sweep {job.settings['name']} against {name}: {said}\n")
    write_table(job.output(".csv"), pd.concat(tables))
    job.output(".txt").write_text("".join(lines), encoding="utf-8")


def losses(scores: pd.DataFrame) -> pd.DataFrame:
    """The rows that have a rank, best first, with how far each lies below the best."""
    scores = scores[scores["rank"].notna()]
    return scores.assign(loss=scores.log_likelihood.max() - scores.log_likelihood)


def mapped(table: pd.DataFrame) -> list[str]:
    """The two parameters that vary most, or the one, or none, apart from those of the panels."""
    everywhere = table.dropna(axis="columns")  # a change of rates may be unset at some points
    return [name for name in varied_in(everywhere) if name not in PANELS][:2]


def too_coarse(table: pd.DataFrame) -> list[str]:
    """The mapped parameters of which the 95% region has under three values, in the best panel."""
    region = _region(table)
    for name in set(PANELS) & set(table):
        region = region[region[name] == table[name].iloc[0]]
    return [name for name in mapped(table) if region[name].nunique() < 3]


def verdict(scores: pd.DataFrame) -> list[str]:
    """A sentence on the best of one dataset's ranked scores, and one on each reason for doubt."""
    table = losses(scores)
    notes = [_best(table), *_doubts(table)] if len(table) else ["Nothing could be scored."]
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


def _doubts(table: pd.DataFrame) -> list[str]:
    best, others, notes = table.to_dict("records")[0], table.iloc[1:], []
    varied = [name for name in varied_in(table) if name not in PANELS]
    if at_edge := _at_edge(table, table.head(1), varied):
        notes.append(f"It is on the grid's edge in {at_edge}: a better one may lie beyond.")
    elif cut := _at_edge(table, _region(table), mapped(table)):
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


def _region(table: pd.DataFrame) -> pd.DataFrame:
    return table[table.loss <= REGION_LOSS.get(len(mapped(table)), 0)]


def _at_edge(table: pd.DataFrame, rows: pd.DataFrame, names: list[str]) -> str:
    """The parameters whose lowest or highest value is among these rows. Nothing lies below 0."""
    found = [n for n in names if rows[n].isin({table[n].min(), table[n].max()} - {0}).any()]
    return listed(NAMES[name] for name in found) if found else ""
