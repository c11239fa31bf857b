"""The order of one dataset's scores, and the 95% region about the best."""

import pandas as pd

from mtcat.analysis.survival import Z_95
from mtcat.scoring.parameters import varied_in

# Half of χ²'s 95% point, for a region in one parameter and in two.
REGION_LOSS = {1: 1.921, 2: 2.996}
PANELS = ("n_star", "adjacent")


def ranked(scores: pd.DataFrame) -> pd.DataFrame:
    """Best first. Only those scored on the same, and the most, measurements get a rank."""
    scored = scores[scores.log_likelihood.notna()]
    fullest = scored[scored.points_scored == scored.points_scored.max()]
    comparable = scores.covered.isin(fullest.covered.mode().head(1))
    rank = scores.log_likelihood.where(comparable).rank(method="first", ascending=False)
    table = pd.concat([rank.rename("rank"), scores.drop(columns="covered")], axis="columns")
    return table.sort_values("rank", kind="stable")


def losses(scores: pd.DataFrame) -> pd.DataFrame:
    """The rows that have a rank, best first, with how far each lies below the best.

    `loss` takes the scores as they stand. But the best of many noisy scores is mostly the luckiest,
    so that all the others seem further behind than they are. `least_loss` allows for that: it runs
    from the highest lower bound of any score to this score's upper bound. Without sampling error
    the two are the same.
    """
    scores = scores[scores["rank"].notna()]
    value, margin = scores.log_likelihood, Z_95 * scores.log_likelihood_error
    least_loss = (value - margin).max() - (value + margin)
    return scores.assign(loss=value.max() - value, least_loss=least_loss.clip(lower=0))


def with_region(scores: pd.DataFrame) -> pd.DataFrame:
    """Ranked scores, with a column that says which rows the data do not rule out."""
    table = losses(scores)
    inside = table.least_loss <= REGION_LOSS[max(len(mapped(table)), 1)]
    return scores.assign(in_95_region=inside.reindex(scores.index, fill_value=False))


def mapped(table: pd.DataFrame) -> list[str]:
    """The two parameters that vary most, or the one, or none, apart from those of the panels."""
    everywhere = table.dropna(axis="columns")  # a change of rates may be unset at some points
    return [name for name in varied_in(everywhere) if name not in PANELS][:2]


def too_coarse(table: pd.DataFrame) -> list[str]:
    """The mapped parameters of which the 95% region has under three values, in the best panel."""
    region = table[table.in_95_region]
    for name in set(PANELS) & set(table):
        region = region[region[name] == table[name].iloc[0]]
    return [name for name in mapped(table) if region[name].nunique() < 3]
