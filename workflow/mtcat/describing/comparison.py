"""How groups differ from the first one, and from each other."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from mtcat.describing.log_rank import expected_events, hazard_ratio, log_rank
from mtcat.describing.summaries import Tally, frequency_ratio, tally
from mtcat.measurements import LifeTable, Lifetimes

UNLIKE_CENSORING = (
    "Warning: censoring or late entry differs from the first group's, as with films of different "
    "lengths. That alone can change the frequency and the mean time, so do not compare those."
)
TINY_GROUP = (
    "The log-rank test cannot be trusted with a group of one or two, so its p is left out. The "
    "hazard ratio and its interval come from that test, and cannot be trusted either."
)
_FEW_EVENTS = 5
_FEW_EXPECTED = (
    "The log-rank test expects fewer than 5 catastrophes of this group or of the first, so its p "
    "may be far too small, and the interval of the hazard ratio too narrow."
)
_UNLIKE_BINS = "Groups whose ages are not binned alike have no log-rank test or hazard ratio."
_NO_RATIO = "No hazard ratio: the first group has no catastrophe at an age that the two share."
_UNTESTED = dict.fromkeys(("log_rank_p", "log_rank_statistic", "log_rank_degrees_of_freedom"))


def compare(
    groups: Sequence[dict[str, Any]], datasets: Sequence[Lifetimes | LifeTable]
) -> dict[str, Any]:
    """Adds to each later group how it differs from the first, and returns the test of them all."""
    if len(groups) < 2:
        return _UNTESTED | {"notes": ["Rate points have no lifetimes to compare."]}
    first, tallies = groups[0], [tally(data) for data in datasets]
    for group, data, own in zip(groups[1:], datasets[1:], tallies[1:], strict=True):
        frequency_ratio(
            group["catastrophes"],
            group["time_observed_s"],
            first["catastrophes"],
            first["time_observed_s"],
        ).add_to(group, "frequency_ratio")
        if binned_alike([data, datasets[0]]):
            _rank_against_first(group, first, [own, tallies[0]])
            _note_ties_at_entry(group, [data, datasets[0]])
        if _watched_differently(own, tallies[0]):
            group["notes"].insert(0, UNLIKE_CENSORING)

    notes = [] if first["catastrophes"] else ["No ratio: the first group has no catastrophe."]
    if not binned_alike(datasets):
        return _UNTESTED | {"notes": [*notes, _UNLIKE_BINS]}
    test = log_rank(tallies)
    if test is None:
        notes.append("No log-rank test: no catastrophe occurred at an age that two groups share.")
        return _UNTESTED | {"notes": notes}
    if any(map(_is_tiny, groups)):
        notes.append("No log-rank test of all groups: one of them has only one or two lifetimes.")
        return _UNTESTED | {"notes": notes}
    if min(group["catastrophes"] for group in groups) < _FEW_EVENTS:
        notes.append("A group has fewer than 5 catastrophes, so the log-rank results are rough.")
    return {f"log_rank_{key}": value for key, value in asdict(test).items()} | {"notes": notes}


def _is_tiny(group: dict[str, Any]) -> bool:
    return bool(group["observations"] <= 2)


def _rank_against_first(group: dict[str, Any], first: dict[str, Any], pair: list[Tally]) -> None:
    """The hazard ratio and the log-rank test, whose χ² law holds only for many catastrophes."""
    hazard_ratio(*pair).add_to(group, "hazard_ratio")
    if math.isnan(group["hazard_ratio"]) and first["catastrophes"]:
        group["notes"].append(_NO_RATIO)
    test = log_rank(pair)
    if test is None:
        return
    if _is_tiny(group) or _is_tiny(first):
        for each in (group, first):
            if (each is group or _is_tiny(first)) and TINY_GROUP not in each["notes"]:
                each["notes"].append(TINY_GROUP)
        return
    group["log_rank_p_against_first"] = test.p
    if expected_events(pair).min() < _FEW_EVENTS:
        group["notes"].append(_FEW_EXPECTED)


def _note_ties_at_entry(group: dict[str, Any], pair: list[Lifetimes | LifeTable]) -> None:
    """lifelines and R count a microtubule as at risk only after its age at entry."""
    if not any(isinstance(data, Lifetimes) and data.entry is not None for data in pair):
        return
    tallies = []
    for data in pair:
        assert isinstance(data, Lifetimes)
        entry = np.zeros(len(data.ages)) if data.entry is None else data.entry
        kept = data.ages > entry
        if not kept.any():
            return
        just_after = np.nextafter(entry[kept], np.inf)
        tallies.append(tally(Lifetimes(data.ages[kept], data.censored[kept], just_after)))
    ours, theirs = group["hazard_ratio"], hazard_ratio(*tallies).value
    if abs(theirs - ours) > 0.02 * ours:
        group["notes"].append(
            "Some catastrophes tie with ages at entry. Here those who enter are at risk at that "
            f"age. If they are not, as in lifelines and R, the hazard ratio is {theirs:.3g}."
        )


def binned_alike(datasets: Sequence[Lifetimes | LifeTable]) -> bool:
    """Whether all are lifetimes, or all life tables whose bins agree where they overlap.

    Otherwise the log-rank test would take a difference in binning for a difference in survival.
    """
    tables = [data for data in datasets if isinstance(data, LifeTable)]
    if len(tables) < len(datasets):
        return not tables
    edges = [np.append(table.entry, table.age_to[np.isfinite(table.age_to)]) for table in tables]
    every = np.unique(np.concatenate(edges))
    return all(((every >= own[0]) & (every <= own[-1])).sum() == len(own) for own in edges)


def _watched_differently(group: Tally, first: Tally) -> bool:
    """Whether the ages at entry or at censoring differ by more than chance would have them."""
    mean_time = np.average(first.ages, weights=first.leaving)
    entries = [np.average(each.entry_ages, weights=each.entering) for each in (group, first)]
    test = log_rank([group.of_censoring(), first.of_censoring()])
    return bool(np.ptp(entries) > 0.2 * mean_time) or (test is not None and test.p < 0.01)
