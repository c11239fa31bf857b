"""What `mtcat fit` prints."""

from collections.abc import Iterator, Sequence

from mtcat.fitting.comparison import Ranked, Record
from mtcat.plotting.sentences import effect_sentence, fit_answer
from mtcat.plotting.wording import ESTIMATORS, ascii_p, listed


def fit_text(record: Record, of_rates: bool, rankings: Sequence[Sequence[Ranked]]) -> str:
    """`rankings` has that of --compare and, for a frequency of unknown meaning, the other's."""
    lines = [*fit_answer(record), ""]
    if of_rates:
        meaning = record["frequency"]
        lines.append(f"frequency:      taken as {ESTIMATORS[meaning]} ({meaning})")
    lines += _fit_lines(record, rankings[:1])
    if other := record["other_frequency"]:
        lines.append("\nIf the frequency is 1 / mean lifetime (--frequency inverse_mean):")
        lines += map(effect_sentence, other["effects"])
        lines += _fit_lines(other, rankings[1:])
    return "\n".join([*lines, *record["notes"]])


def _fit_lines(record: Record, rankings: Sequence[Sequence[Ranked]]) -> Iterator[str]:
    yield f"observations:   {record['observations']:,}"
    yield f"log-likelihood: {record['log_likelihood']:.2f} (AIC {record['aic']:.2f})"
    for name, (low, high) in record["intervals"].items():
        estimate = record["estimates"][name]
        yield f"{name} = {estimate:.4g} per second, 95% interval {low:.4g} to {high:.4g}"
    for rates, test in record["sharing_tests"].items():
        verdict = "the groups differ" if test["p_value"] < 0.05 else "no difference is shown"
        how = f"likelihood-ratio {_test(test)}"
        if record["by_replicate"]:
            p = ascii_p(test["p_value"], "= ")
            how = f"with the replicate as the unit, F {test['statistic']:.1f}, p {p}"
        yield f"test of sharing {listed(rates.split('+'))}: {how} ({verdict})"
    for other in record["alternatives"]:
        yield (
            f"if {other['rate']} follows {other['factor']} instead: "
            f"log-likelihood {other['log_likelihood']:.2f}"
        )
    test = record["goodness"]
    if test is None:
        yield "test of fit:    not possible without error bars or more observations"
    elif test["p_value"] < 0.01:
        yield f"test of fit:    {_test(test)} (the model does not describe these data)"
    else:
        yield f"test of fit:    {_test(test)}"
    for ranking in rankings:
        yield from _comparison_lines(ranking)


def _comparison_lines(ranking: Sequence[Ranked]) -> Iterator[str]:
    scores = f"{'log-likelihood':>14} {'AIC - best':>10} {'p':>8} {'fitted':>6}"
    yield f"\n{'law':<14} {scores}  estimates (rates per second)"
    for fit in ranking:
        row = fit.row
        p = "" if row["p_value"] is None else ascii_p(row["p_value"])
        scores = f"{row['log_likelihood']:>14.2f} {row['delta_aic']:>10.1f} {p:>8}"
        remarks = "; ".join(filter(None, _remarks(fit)))
        yield f"{row['label']:<14} {scores} {row['parameters']:>6}  {remarks}".rstrip()
    if any(fit.row["law"] == "damage" for fit in ranking):
        yield "The AIC does not count the choice of n* or n. Against the gamma law, allow 2 for it."


def _remarks(fit: Ranked) -> Iterator[str]:
    """First such as "rate 0.0071 / 0.0064, shape 2.92", with each group's value if they differ."""
    row = fit.row
    yield ", ".join(
        f"{name} {' / '.join(f'{value:.4g}' for value in values)}"
        for name, values in fit.estimates.items()
    )
    if row.get("shares"):
        yield f"groups share {row['shares']}"
    if fit.record and row.get("sharing_p_value") is not None:
        shared = listed(fit.record["separate"])
        yield f"p {ascii_p(row['sharing_p_value'], '= ')} for sharing {shared}"
    if fit.record:
        # The other meaning of the frequency has a table of its own, so its warning is left out.
        yield from fit.record["warnings"][: -1 if fit.record["other_frequency"] else None]


def _test(test: Record) -> str:
    return (
        f"chi-squared {test['statistic']:.1f}, degrees of freedom {test['degrees_of_freedom']}, "
        f"p {ascii_p(test['p_value'], '= ')}"
    )
