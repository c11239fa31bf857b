"""The model's fits beside the simple laws, ranked by AIC."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from mtcat.fitting.laws import LAWS
from mtcat.fitting.request import estimate_name
from mtcat.fitting.simple_laws import LawFit, fit_law, fits_by_steps, law_intervals
from mtcat.measurements import LifeTable, Lifetimes, Measurements, Rates
from mtcat.model import k_g_from_velocity

Record = dict[str, Any]


@dataclass(frozen=True)
class Ranked:
    """One fit among its rivals.

    Attributes:
        row: Its columns in a table.
        estimates: Each fitted parameter's value, or values where the groups differ in it.
        record: The model's fit, or None for a simple law.
    """

    row: Record
    estimates: dict[str, list[float]]
    record: Record | None = None
    law_fit: LawFit | None = None


def ranking(records: Sequence[Record], datasets: Sequence[Measurements]) -> list[Ranked]:
    """Each fit and, for lifetimes, each simple law; lowest AIC first."""
    fits = [_of_model(record, isinstance(datasets[0], Rates)) for record in records]
    ages = [data for data in datasets if not isinstance(data, Rates)]
    if len(ages) == len(datasets):
        fits += (
            _of_laws(ages[0], records[0]) if len(ages) == 1 else _of_joint_laws(ages, records[0])
        )
    lowest = min(fit.row["aic"] for fit in fits)
    # The model's row has the most columns, and so sets their order.
    columns = dict.fromkeys(fits[0].row)
    return [
        replace(fit, row=columns | fit.row | {"delta_aic": fit.row["aic"] - lowest})
        for fit in sorted(fits, key=lambda fit: fit.row["aic"])
    ]


def comparison(records: Sequence[Record], datasets: Sequence[Measurements]) -> list[Record]:
    """The ranking's rows.

    `label` names a row in words, and in a joint fit `shares` says what its groups have in common.
    A rate that differs between groups is the first group's; a column such as "r[control]" or
    "law_rate[control]" has each group's own. Neither n* nor the damage law's n counts in the AIC.
    """
    return [fit.row for fit in ranking(records, datasets)]


def warnings_of_best(records: Sequence[Record]) -> list[str]:
    """Those of the fit with the lowest AIC, and the winner under the frequency's other meaning."""
    best = min(records, key=lambda record: record["aic"])
    if not best["other_frequency"]:
        return list(best["warnings"])
    other = min((record["other_frequency"] for record in records), key=lambda fit: fit["aic"])
    found = [f"n* = {other['models'][0]['n_star']}"]
    found += [f"{name} = {estimate:.3g}" for name, estimate in other["estimates"].items()]
    return [*best["warnings"], f"as 1 / mean lifetime, the best fit has {', '.join(found)}"]


def _of_model(record: Record, of_rates: bool) -> Ranked:
    model, separate, keys = record["models"][0], record["separate"], record["estimate_keys"]
    row = {"law": "model", **model, "free": "+".join(keys), **_scores(record)}
    if of_rates:
        row["k_g"] = None  # each point has its own
    for rate in keys:
        row[f"{rate}_low"], row[f"{rate}_high"] = record["intervals"][keys[rate][0]]
    row |= {"warnings": "; ".join(record["warnings"]), "label": f"n* = {model['n_star']}"}
    if conversions := set(record["conversions"]) - {None}:
        row["conversion"] = "+".join(sorted(conversions))
    if other := record["other_frequency"]:
        row["aic_as_inverse_mean"] = other["aic"]
    if len(record["models"]) > 1:
        row["shares"] = ", ".join(rate for rate in keys if rate not in separate) or "nothing"
    if separate:
        row["separate"] = "+".join(separate)
        row["sharing_p_value"] = record["sharing_tests"].get(row["separate"], {}).get("p_value")
    for rate in separate:
        for key in keys[rate]:
            row[key] = record["estimates"][key]
            row[f"{key}_low"], row[f"{key}_high"] = record["intervals"][key]
    estimates = {rate: [record["estimates"][k] for k in dict.fromkeys(keys[rate])] for rate in keys}
    return Ranked(row, estimates, record)


def _of_laws(data: Lifetimes | LifeTable, record: Record) -> Iterator[Ranked]:
    protofilaments = record["models"][0]["protofilaments"]
    for name, law in LAWS.items():
        if law.counts_steps:  # one step is the exponential law, which has its own row
            fits = list(fits_by_steps(name, [data], protofilaments=protofilaments))[1:]
        else:
            fits = [fit_law(name, [data])]
        for fit in fits:
            row = _law_row(fit)
            for parameter, (low, high) in law_intervals(fit, data).items():
                row |= {f"law_{parameter}_low": low, f"law_{parameter}_high": high}
            estimates = {parameter: [fit.estimates[0][parameter]] for parameter in law.parameters}
            yield Ranked(row, estimates, law_fit=fit)


def _of_joint_laws(ages: Sequence[Lifetimes | LifeTable], record: Record) -> Iterator[Ranked]:
    """Each law in every way of sharing, so that none loses merely by its count of parameters."""
    k_g, protofilaments = _scaling_k_g(record), record["models"][0]["protofilaments"]
    for name, law in LAWS.items():
        ways: list[tuple[str, Sequence[str], list[float] | None]] = [("", (), None)]
        if "shape" in law.parameters:
            ways.append(("_shared_shape", ["shape"], None))
        ways.append(("_shared", law.parameters, None))
        if k_g:
            ways.append(("_scaled", law.parameters, k_g))
        for suffix, shared, growth in ways:
            fit = fit_law(name, ages, shared=shared, k_g=growth, protofilaments=protofilaments)
            yield _of_joint_law(fit, name + suffix, shared, bool(growth), record)


def _scaling_k_g(record: Record) -> list[float] | None:
    """A number in proportion to each group's measured velocity, if they have different ones."""
    models = record["models"]
    k_g = [model["k_g"] for model in models]
    for group, conversion in enumerate(record["conversions"]):
        if conversion == "net":  # only the paper's k_g is in proportion to the velocity
            velocity = record["velocities_nm_s"][group]
            k_g[group] = k_g_from_velocity(velocity, models[group]["protofilaments"])
    # A separate k_g was fitted to these lifetimes, so it is no measured velocity.
    return k_g if len(set(k_g)) > 1 and min(k_g) > 0 and "k_g" not in record["separate"] else None


def _of_joint_law(
    fit: LawFit, name: str, shared: Sequence[str], is_scaled: bool, record: Record
) -> Ranked:
    law, shares, estimates = LAWS[fit.law], list(shared), {}
    if is_scaled:
        scaled = "rate × velocity" if "net" in record["conversions"] else "rate × k_g"
        shares[shares.index("rate")] = scaled
    if law.counts_steps:
        shares.append("n")
    row = _law_row(fit) | {"law": name, "shares": ", ".join(shares) or "nothing"}
    for parameter in law.parameters:
        estimates[parameter] = [fit.estimates[0][parameter]]
        if parameter not in shares:
            estimates[parameter] = [own[parameter] for own in fit.estimates]
            for group, value in zip(record["groups"], estimates[parameter], strict=True):
                row[estimate_name(f"law_{parameter}", group)] = value
    return Ranked(row, estimates, law_fit=fit)


def _law_row(fit: LawFit) -> Record:
    first = fit.estimates[0]
    label = f"{fit.law}, n = {first['n']}" if "n" in first else fit.law
    own = {f"law_{name}": value for name, value in first.items()}
    return {"law": fit.law, **_scores(asdict(fit)), "label": label, **own}


def _scores(record: Record) -> Record:
    test = record["goodness"] or dict.fromkeys(["statistic", "degrees_of_freedom", "p_value"])
    return {key: record[key] for key in ("log_likelihood", "parameters", "aic")} | test
