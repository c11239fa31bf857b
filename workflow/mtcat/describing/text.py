"""A description as text for a terminal."""

from collections.abc import Sequence
from typing import Any

from mtcat.describing.comparison import TINY_GROUP, UNLIKE_CENSORING
from mtcat.plotting.sentences import effect_sentence, rounded, text_table, with_interval
from mtcat.plotting.wording import ascii_p

_COUNTS = {"observations": "observed", "catastrophes": "catastrophes", "censored": "censored"}
_ESTIMATES = {
    "median_lifetime_s": "median lifetime (s)",
    "catastrophe_frequency": "frequency (1/s)",
    "gamma_shape": "gamma shape",
    "gamma_rate": "gamma rate (1/s)",
}


def description_text(record: dict[str, Any]) -> str:
    groups = record["groups"]
    aged = [group for group in groups if group["kind"] != "rates"]
    blocks = _lifetime_blocks(aged) if aged else []
    if "replicates" in groups[0]:
        blocks.insert(1, _replicates(groups))
    elif len(aged) > 1:
        blocks.insert(1, _comparison(record, aged))  # it leads, straight after the counts
    for group in groups:
        if group["kind"] == "rates":
            points = [[rounded(value, 4) for value in p.values()] for p in group["points"]]
            table = text_table(["k_g (1/s)", "frequency (1/s)", "error (1/s)"], points)
            blocks.append(f"{_name(group)}: {len(points)} rate points\n{table}")
    notes = _notes(groups) + record["notes"]
    if aged:
        notes.append("Brackets hold 95% intervals.")
    return "\n\n".join(filter(None, [_answer(record, aged), *blocks, "\n".join(notes)]))


def _answer(record: dict[str, Any], aged: Sequence[dict[str, Any]]) -> str:
    """What most readers want to know, in a sentence."""
    if record["effects"]:
        return "\n".join(map(effect_sentence, record["effects"]))
    if not aged:
        points = sum(len(group["points"]) for group in record["groups"])
        return f"The file has {points} rate points, which `mtcat fit` can hold against the model."
    first, last = aged[0], aged[-1]
    frequency = estimate_text(first, "catastrophe_frequency")
    if len(aged) == 1 and first["median_lifetime_s"] is None:
        return f"The catastrophe frequency is {frequency} per second."
    if len(aged) == 1:
        return (
            f"The median lifetime is {estimate_text(first, 'median_lifetime_s')} s, and the "
            f"catastrophe frequency is {frequency} per second."
        )
    if record["log_rank_p"] is None:
        return "These groups cannot be tested for a difference; the notes below say why."
    if len(aged) == 2:
        effect = {"factor": "group", "level": _name(last), "first_level": _name(first)}
        effect |= {
            "quantity": "hazard",
            "ratio": last["hazard_ratio"],
            "p_value": record["log_rank_p"],
        }
        return effect_sentence(effect | {"interval": last["intervals"]["hazard_ratio"]})
    verdict = "differ" if record["log_rank_p"] < 0.05 else "are not shown to differ"
    return f"The {len(aged)} groups {verdict} in survival; p {ascii_p(record['log_rank_p'], '= ')}."


def _replicates(groups: Sequence[dict[str, Any]]) -> str:
    rows = []
    for group in groups:
        for own in group["replicates"]:
            counts = [str(own["observations"]), str(own["catastrophes"])]
            rows.append(
                [_name(group), own["replicate"], *counts, rounded(own["median_lifetime_s"])]
            )
    return text_table(
        ["group", "replicate", "observed", "catastrophes", "median lifetime (s)"], rows
    )


def _lifetime_blocks(groups: Sequence[dict[str, Any]]) -> list[str]:
    totals = {"mean_time_s": "mean time (s)", "time_observed_s": "time observed (s)"}
    if any(group["k_g"] is not None for group in groups):
        totals["k_g"] = "k_g (1/s)"
    counts = [
        [_name(g), *(str(g[key]) for key in _COUNTS), *(rounded(g[key], 4) for key in totals)]
        for g in groups
    ]
    blocks = [text_table(["group", *_COUNTS.values(), *totals.values()], counts)]
    for keys in (list(_ESTIMATES)[:2], list(_ESTIMATES)[2:]):
        rows = [[_name(group), *(estimate_text(group, key) for key in keys)] for group in groups]
        blocks.append(text_table(["group", *(_ESTIMATES[key] for key in keys)], rows))
    return blocks


def _comparison(record: dict[str, Any], groups: Sequence[dict[str, Any]]) -> str:
    header = [f"against {_name(groups[0])}", "hazard ratio", "log-rank p", "ratio of frequencies"]
    rows = []
    for group in groups[1:]:
        frequencies = estimate_text(group, "frequency_ratio")
        if UNLIKE_CENSORING in group["notes"]:
            frequencies += ": see the warning"
        pair = group["log_rank_p_against_first"]
        pair_p = "-" if pair is None else ascii_p(pair)
        ratio = estimate_text(group, "hazard_ratio")
        if TINY_GROUP in group["notes"]:
            ratio = "see the note"
        rows.append([_name(group), ratio, pair_p, frequencies])
    table, p = text_table(header, rows), record["log_rank_p"]
    if len(groups) == 2 or p is None:
        return table
    return (
        f"{table}\nLog-rank test of all groups: chi-squared {record['log_rank_statistic']:.1f}, "
        f"degrees of freedom {record['log_rank_degrees_of_freedom']}, p {ascii_p(p, '= ')}"
    )


def _notes(groups: Sequence[dict[str, Any]]) -> list[str]:
    """Each note once, led by the groups that it is about unless that is all of them."""
    about: dict[str, list[str]] = {}
    for group in groups:
        for note in group["notes"]:
            about.setdefault(note, []).append(_name(group))
    return [
        note if len(names) == len(groups) else f"{'; '.join(names)}: {note}"
        for note, names in about.items()
    ]


def _name(group: dict[str, Any]) -> str:
    return " ".join(group["name"].split())


def estimate_text(group: dict[str, Any], key: str) -> str:
    return with_interval(group[key], group["intervals"][key])
