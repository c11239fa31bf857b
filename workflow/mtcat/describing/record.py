"""Groups of measurements described without the model: the stored record, and its table."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from itertools import zip_longest
from typing import Any

import numpy as np

from mtcat.analysis.survival import earliest_entry, measured_hazard, measured_survival
from mtcat.describing import summaries
from mtcat.describing.comparison import compare
from mtcat.describing.experiment import add_experiment
from mtcat.describing.gamma_intervals import gamma_estimates
from mtcat.describing.limits import notes_on
from mtcat.effects import effect_row
from mtcat.errors import InputError
from mtcat.files import FORMAT
from mtcat.fitting.laws import gamma_curve
from mtcat.fitting.likelihood import observations
from mtcat.measurements import LifeTable, Lifetimes, Measurements, Rates
from mtcat.readers.dataset import Reading
from mtcat.round_off import without_round_off

_TOTALS = ("catastrophes", "censored", "mean_time_s", "time_observed_s", "earliest_entry_s")
_ESTIMATES = (
    "median_lifetime_s",
    "catastrophe_frequency",
    "gamma_shape",
    "gamma_rate",
    "hazard_ratio",
    "frequency_ratio",
)
_KINDS = {Lifetimes: "lifetimes", LifeTable: "life_table", Rates: "rates"}
_MOST_HAZARD_BINS = 10


def description_record(
    sources: Sequence[Reading | Measurements],
    names: Sequence[str | None] = (),
    effects: Sequence[str] = (),
) -> dict[str, Any]:
    """What `mtcat describe --json` prints, and under "plotted" the numbers of its page.

    `names` replace the readings' own. What cannot be estimated is NaN, and an open limit infinite.
    """
    if not sources:
        raise InputError("there is nothing to describe: give at least one group")
    groups, aged_groups, aged_data = [], [], []
    plotted: list[dict[str, Any]] = []
    datasets = _data_of(sources)
    for source, data, name in zip(sources, datasets, _names(sources, names), strict=True):
        if not observations(data):
            raise InputError(f"group {name!r} has no observations: leave it out")
        group: dict[str, Any] = {"name": name, "kind": _KINDS[type(data)]}
        group["observations"] = observations(data)
        group |= dict.fromkeys((*_TOTALS, *_ESTIMATES, "log_rank_p_against_first"), math.nan)
        group["k_g"] = source.k_g if isinstance(source, Reading) else None
        group |= {"intervals": dict.fromkeys(_ESTIMATES, (math.nan, math.nan)), "notes": []}
        if isinstance(data, Rates):
            errors = [math.nan] * len(data.k_g) if data.error is None else data.error
            group["points"] = [
                {"k_g": k_g, "frequency": frequency, "error": error}
                for k_g, frequency, error in zip(data.k_g, data.frequency, errors, strict=True)
            ]
            plotted.append({})
        else:
            _summarise(group, data)
            plotted.append(_curves(group, data))
            aged_groups.append(group)
            aged_data.append(data)
        groups.append(group)
    compared = compare(aged_groups, aged_data) if len(groups) > 1 else {"notes": []}
    read = [source.account() for source in sources if isinstance(source, Reading)]
    record = {"format": FORMAT, "groups": groups, **compared, "read": read, "plotted": plotted}
    add_experiment(record, sources, datasets, effects)
    return record


def description_rows(record: dict[str, Any]) -> list[dict[str, Any]]:
    """A row for each group of lifetimes and each rate point; then each replicate and effect."""
    rows = []
    for group in record["groups"]:
        row = {key: group[key] for key in ("name", "kind", "observations", "k_g")}
        if group["kind"] == "rates":
            rows += [row | point for point in group["points"]]
            continue
        row |= {key: group[key] for key in _TOTALS}
        for key in _ESTIMATES:
            low, high = group["intervals"][key]
            row |= {key: group[key], f"{key}_low": low, f"{key}_high": high}
        row["log_rank_p_against_first"] = group["log_rank_p_against_first"]
        row["log_rank_p"] = record.get("log_rank_p")
        rows.append(row | {"notes": " ".join(group["notes"])})
    for group in record["groups"]:
        for own in group.get("replicates", []):
            rows.append({"name": group["name"], "kind": "replicate"} | own)
    rows += [{"kind": "effect"} | effect_row(effect) for effect in record["effects"]]
    return rows


def _data_of(sources: Sequence[Reading | Measurements]) -> list[Measurements]:
    """Ages that tie but for round-off tie between the groups too."""
    every = [source.data if isinstance(source, Reading) else source for source in sources]
    cleaned = iter(without_round_off([data for data in every if isinstance(data, Lifetimes)]))
    return [next(cleaned) if isinstance(data, Lifetimes) else data for data in every]


def _names(sources: Sequence[Reading | Measurements], given: Sequence[str | None]) -> list[str]:
    """Those that would be the same get the group's number."""
    names = [
        name or (source.name if isinstance(source, Reading) else "group")
        for source, name in zip_longest(sources, given)
    ]
    return [f"{n} #{index}" if names.count(n) > 1 else n for index, n in enumerate(names, 1)]


def _summarise(group: dict[str, Any], data: Lifetimes | LifeTable) -> None:
    ends, time = summaries.tally(data), summaries.time_observed(data)
    events = int(ends.events.sum())
    group.update(
        catastrophes=events,
        censored=group["observations"] - events,
        mean_time_s=float(np.average(ends.ages, weights=ends.leaving)),
        time_observed_s=time,
        earliest_entry_s=earliest_entry(data),
    )
    summaries.median_lifetime(data).add_to(group, "median_lifetime_s")
    summaries.frequency(events, time).add_to(group, "catastrophe_frequency")
    estimates, test_of_fit = gamma_estimates(data)
    for name, estimate in estimates.items():
        estimate.add_to(group, f"gamma_{name}")
    group["notes"] += notes_on(group, data, test_of_fit)


def _curves(group: dict[str, Any], data: Lifetimes | LifeTable) -> dict[str, Any]:
    if group["time_observed_s"] <= 0:
        return {}
    survival = measured_survival(data)
    # Coarser than for a fit, since several groups share a panel.
    events = group["catastrophes"]
    bins = measured_hazard(data).merged(max(events / _MOST_HAZARD_BINS, 1.3 * math.sqrt(events), 3))
    with np.errstate(divide="ignore", invalid="ignore"):  # late entry can leave a bin no time
        hazard = dict(zip(("estimate", "low", "high"), bins.hazard(), strict=True))
    curves = {
        "survival": asdict(survival),
        "hazard": {"age_from": bins.age_from, "age_to": bins.age_to, **hazard},
    }
    if not math.isnan(group["gamma_shape"]):
        ages = np.linspace(group["earliest_entry_s"], survival.ages[-1], 121)[1:]
        law = gamma_curve(ages, group["gamma_rate"], group["gamma_shape"])
        curves["gamma"] = {"ages": ages, "hazard": law.hazard}
    return curves
