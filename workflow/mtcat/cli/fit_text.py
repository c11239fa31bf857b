"""What `mtcat fit` prints."""

from collections.abc import Iterator

from mtcat.fitting.comparison import Record
from mtcat.fitting.fit import UNKNOWN_FREQUENCY
from mtcat.plotting.wording import ascii_p, listed


def fit_lines(record: Record) -> Iterator[str]:
    yield f"observations:   {record['observations']:,}"
    yield f"log-likelihood: {record['log_likelihood']:.2f} (AIC {record['aic']:.2f})"
    for name, (low, high) in record["intervals"].items():
        estimate = record["estimates"][name]
        yield f"{name} = {estimate:.4g} per second, 95% interval {low:.4g} to {high:.4g}"
    for rates, test in record["sharing_tests"].items():
        verdict = "the groups differ" if test["p_value"] < 0.05 else "no difference is shown"
        shared = listed(rates.split("+"))
        yield f"test of sharing {shared}: likelihood-ratio {_test(test)} ({verdict})"
    test = record["goodness"]
    if test is None:
        yield "test of fit:    not possible without error bars or more observations"
    elif test["p_value"] < 0.01:
        yield f"test of fit:    {_test(test)} (the model does not describe these data)"
    else:
        yield f"test of fit:    {_test(test)}"
    if "comparison" in record:
        yield from _comparison_lines(record["comparison"])


def _comparison_lines(rows: list[Record]) -> Iterator[str]:
    scores = f"{'log-likelihood':>14} {'AIC - best':>10} {'p':>8} {'fitted':>6}"
    yield f"\n{'law':<14} {scores}  estimates (rates per second)"
    for row in rows:
        p = "" if row["p_value"] is None else ascii_p(row["p_value"])
        scores = f"{row['log_likelihood']:>14.2f} {row['delta_aic']:>10.1f} {p:>8}"
        remarks = [_estimates(row), f"groups share {row['shares']}" if row.get("shares") else ""]
        if row.get("separate"):
            shared = listed(row["separate"].split("+"))
            remarks.append(f"p {ascii_p(row['sharing_p_value'], '= ')} for sharing {shared}")
        # That warning comes last, and the other answer has a table of its own.
        remarks.append((row["warnings"] or "").partition(UNKNOWN_FREQUENCY)[0].removesuffix("; "))
        text = "; ".join(filter(None, remarks))
        yield f"{row['label']:<14} {scores} {row['parameters']:>6}  {text}".rstrip()
    if any(row["law"] == "damage" for row in rows):
        yield "The AIC does not count the choice of n* or n. Against the gamma law, allow 2 for it."


def _estimates(row: Record) -> str:
    """Such as "rate 0.0071 / 0.0064, shape 2.92", with a value for each group where they differ."""
    columns = row["free"].split("+") if row["law"] == "model" else ["law_rate", "law_shape"]
    parts = []
    for column in (column for column in columns if row.get(column) is not None):
        own = [row[key] for key in row if key.startswith(f"{column}[") and key.endswith("]")]
        values = " / ".join(f"{value:.4g}" for value in own or [row[column]])
        parts.append(f"{column.removeprefix('law_')} {values}")
    return ", ".join(parts)


def _test(test: Record) -> str:
    return (
        f"chi-squared {test['statistic']:.1f}, degrees of freedom {test['degrees_of_freedom']}, "
        f"p {ascii_p(test['p_value'], '= ')}"
    )
