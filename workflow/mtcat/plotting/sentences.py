"""Numbers with their intervals, effects and fits, in words for a terminal or a caption."""

from collections.abc import Mapping, Sequence
from typing import Any

from mtcat.plotting.wording import ascii_p, listed


def rounded(value: float | None, digits: int = 3) -> str:
    if value is None:
        return "-"
    return f"{value:.0f}" if 10 ** (digits - 1) <= value < 1e9 else f"{value:.{digits}g}"


def with_interval(value: float | None, interval: Sequence[float | None] | None) -> str:
    """From a stored record, in which an upper limit of None is no limit."""
    low, high = interval or (None, None)
    if low is None:
        return rounded(value)
    if high is None:
        return f"{rounded(value)} ({f'{rounded(low)} or more' if low else 'no limits'})"
    return f"{rounded(value)} ({rounded(low)} to {rounded(high)})"


def effect_sentence(effect: Mapping[str, Any]) -> str:
    quantity = "the hazard" if effect["quantity"] == "hazard" else effect["quantity"]
    level, first = effect["level"], effect["first_level"]
    where = f"In {level}" if effect["factor"] == "group" else f"At {effect['factor']} = {level}"
    against = f"in {first}" if effect["factor"] == "group" else f"at {first}"
    if effect["ratio"] is None:
        return f"{where}, {quantity} cannot be compared with that {against}."
    ratio = with_interval(effect["ratio"], effect["interval"])
    sentence = f"{where}, {quantity} is {ratio} times that {against}"
    if effect["p_value"] is None:
        return f"{sentence}, but this cannot be tested."
    verdict = "" if effect["p_value"] < 0.05 else ", so no effect is shown"
    return f"{sentence}; p {ascii_p(effect['p_value'], '= ')}{verdict}."


def text_table(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in [header, *rows])


def fit_answer(record: Mapping[str, Any]) -> list[str]:
    """The sentences that lead a stored fit: its effects or else its rates, and then its test."""
    sentences = list(map(effect_sentence, record["effects"]))
    if record["alternatives"] and any((e["p_value"] or 1) < 0.05 for e in record["effects"]):
        sentences.append(_which_rate(record))
    model = f"With n* = {record['models'][0]['n_star']}"
    if not sentences and record["estimates"]:
        rates = [
            f"{name} = {with_interval(estimate, record['intervals'][name])}"
            for name, estimate in record["estimates"].items()
        ]
        sentences.append(f"{model}, the best fit has {listed(rates)} per second.")
    elif not sentences:
        sentences.append(
            f"{model} and nothing fitted, the log-likelihood is {record['log_likelihood']:.2f}."
        )
    if record["goodness"] and record["goodness"]["p_value"] < 0.01:
        sentences.append("The test of fit says that this model does not describe the data.")
    return sentences


def _which_rate(record: Mapping[str, Any]) -> str:
    rate = record["effects"][0]["quantity"]
    rival = max(record["alternatives"], key=lambda other: other["log_likelihood"])
    lead = record["log_likelihood"] - rival["log_likelihood"]
    if abs(lead) < 2:
        return (
            f"These data cannot tell which rate changes: {rival['rate']} in place of {rate} fits "
            f"about as well, within {abs(lead):.1f} in log-likelihood."
        )
    better, worse = (rate, rival["rate"]) if lead > 0 else (rival["rate"], rate)
    pooled = ", with the replicates pooled" if record["by_replicate"] else ""
    return (
        f"A change in {better} fits better than one in {worse}, "
        f"by {abs(lead):.1f} in log-likelihood{pooled}."
    )
