"""Adds an experiment's effects and replicates to a description."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from mtcat.describing.comparison import binned_alike
from mtcat.describing.hazard_effects import Found, pooled_effects, replicated_effects
from mtcat.describing.summaries import median_lifetime
from mtcat.errors import InputError
from mtcat.factors import Levels, each_group_a_level, levels_of
from mtcat.measurements import Measurements, Rates
from mtcat.readers.dataset import Reading, factors_of
from mtcat.replicates import Cell, cells_of, pooling_note

_MOST_DOTS = 150  # drawn for one replicate of one group


def add_experiment(
    record: dict[str, Any],
    sources: Sequence[Reading | Measurements],
    datasets: Sequence[Measurements],
    wanted: Sequence[str],
) -> None:
    """`wanted` are the factors whose effects are asked for."""
    groups, record["effects"] = record["groups"], []
    readings = [source for source in sources if isinstance(source, Reading)]
    factors = [{"group": group["name"]} for group in groups]
    if len(readings) == len(groups):
        factors = factors_of(readings)
    asked = [levels_of(name, factors) for name in wanted]

    if any(reading.replicates is not None for reading in readings):
        cells = cells_of(
            datasets, [getattr(source, "replicates", None) or () for source in sources]
        )
        _add_replicates(record, cells)
        if len(groups) > 1:
            _compare_by_replicate(record, cells, asked, factors)
        return

    aged = [data for data in datasets if not isinstance(data, Rates)]
    if asked and (len(aged) < len(datasets) or not binned_alike(aged)):
        raise InputError("an effect needs lifetimes in every group, or life tables with like bins")
    for levels in asked:
        _add(record, pooled_effects(levels, aged))
    if len(aged) > 1:
        record["notes"] += pooling_note([name for reading in readings for name in reading.pooled])


def _add(record: dict[str, Any], found: Found) -> None:
    record["effects"] += map(asdict, found.effects)
    record["notes"] += found.notes


def _add_replicates(record: dict[str, Any], cells: list[Cell]) -> None:
    for cell in cells:
        summary = {
            "replicate": cell.replicate,
            "observations": len(cell.data.ages),
            "catastrophes": cell.catastrophes,
            "median_lifetime_s": median_lifetime(cell.data).value,
        }
        record["groups"][cell.group].setdefault("replicates", []).append(summary)
        # Evenly by rank, so that the dots show the whole spread.
        order = np.argsort(cell.data.ages, kind="stable")
        shown = order[np.unique(np.linspace(0, len(order) - 1, _MOST_DOTS).astype(int))]
        dots = {"ages": cell.data.ages[shown], "censored": cell.data.censored[shown]}
        record["plotted"][cell.group].setdefault("replicates", []).append(dots)
    record["notes"].append("The intervals of each group's own numbers still pool its replicates.")


def _compare_by_replicate(
    record: dict[str, Any], cells: list[Cell], asked: list[Levels], factors: list[dict[str, str]]
) -> None:
    """The pooled tests give way to those in which the replicate is the unit."""
    groups = record["groups"]
    varying = [name for name in factors[0] if len({own.get(name) for own in factors}) > 1]
    between_groups = each_group_a_level([group["name"] for group in groups])
    if len(varying) == 1 and len({own[varying[0]] for own in factors}) == len(groups):
        between_groups = levels_of(varying[0], factors)
    for levels in asked or [between_groups]:
        _add(record, replicated_effects(levels, cells))

    record.update(log_rank_p=None, log_rank_statistic=None, log_rank_degrees_of_freedom=None)
    for group in groups[1:]:
        group["log_rank_p_against_first"] = math.nan
        for key in ("hazard_ratio", "frequency_ratio"):
            group["intervals"][key] = (math.nan, math.nan)
    if not asked or asked == [between_groups]:
        for group, effect in zip(groups[1:], record["effects"], strict=True):
            group["hazard_ratio"] = effect["ratio"]
            group["intervals"]["hazard_ratio"] = effect["interval"] or (math.nan, math.nan)
