"""A description as text for a terminal."""

from collections.abc import Sequence
from typing import Any

from mtcat.describing.comparison import TINY_GROUP, UNLIKE_CENSORING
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
    if len(aged) > 1:
        blocks.insert(1, _comparison(record, aged))  # it leads, straight after the counts
    for group in groups:
        if group["kind"] == "rates":
            points = [[_number(value, 4) for value in p.values()] for p in group["points"]]
            table = _table(["k_g (1/s)", "frequency (1/s)", "error (1/s)"], points)
            blocks.append(f"{_name(group)}: {len(points)} rate points\n{table}")
    notes = _notes(groups) + record["notes"]
    if aged:
        notes.append("Brackets hold 95% intervals.")
    return "\n\n".join(filter(None, [*blocks, "\n".join(notes)]))


def _lifetime_blocks(groups: Sequence[dict[str, Any]]) -> list[str]:
    totals = {"mean_time_s": "mean time (s)", "time_observed_s": "time observed (s)"}
    if any(group["k_g"] is not None for group in groups):
        totals["k_g"] = "k_g (1/s)"
    counts = [
        [_name(g), *(str(g[key]) for key in _COUNTS), *(_number(g[key], 4) for key in totals)]
        for g in groups
    ]
    blocks = [_table(["group", *_COUNTS.values(), *totals.values()], counts)]
    for keys in (list(_ESTIMATES)[:2], list(_ESTIMATES)[2:]):
        rows = [[_name(group), *(estimate_text(group, key) for key in keys)] for group in groups]
        blocks.append(_table(["group", *(_ESTIMATES[key] for key in keys)], rows))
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
    table, p = _table(header, rows), record["log_rank_p"]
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
    low, high = group["intervals"][key]
    if low is None:
        return _number(group[key])
    if high is None:
        limits = f"{_number(low)} or more" if low else "no limits"
        return f"{_number(group[key])} ({limits})"
    return f"{_number(group[key])} ({_number(low)} to {_number(high)})"


def _number(value: float | None, digits: int = 3) -> str:
    if value is None:
        return "-"
    return f"{value:.0f}" if 10 ** (digits - 1) <= value < 1e9 else f"{value:.{digits}g}"


def _table(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in [header, *rows])
