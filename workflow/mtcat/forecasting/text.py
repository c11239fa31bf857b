"""A prediction and a plan as text for a terminal."""

from typing import Any

from mtcat.plotting.sentences import rounded, text_table, with_interval

QUANTITIES = ("mean_lifetime_s", "steady_hazard", "mean_delay_s", "never_share")
_HEADINGS = ("mean lifetime (s)", "steady hazard (1/s)", "mean delay (s)", "share never ending")


def prediction_label(prediction: dict[str, Any]) -> str:
    growth = f"k_g = {rounded(prediction['k_g'])} per second"
    if prediction["velocity_nm_s"] is not None:
        growth = f"{rounded(prediction['velocity_nm_s'])} nm/s"
    return f"{growth} ({prediction['group']})" if prediction["group"] else growth


def prediction_text(record: dict[str, Any]) -> str:
    predictions, age = record["predictions"], record["washout_at_s"]
    keys = QUANTITIES[:2] if age is None else QUANTITIES
    rows = []
    for own in predictions:
        label = prediction_label(own) + (" *" if own["in_range"] is False else "")
        rows.append([label, *(_estimate(own, key) for key in keys)])
    table = text_table(["growth", *_HEADINGS[: len(keys)]], rows)

    first = predictions[0]
    mean, delay = _estimate(first, "mean_lifetime_s"), _estimate(first, "mean_delay_s")
    answer = f"At {prediction_label(first)}, the mean lifetime is {mean} s"
    if age is not None and first["mean_delay_s"] is not None:
        answer += f", and catastrophe follows a washout at {age:g} s after {delay} s"
    if age is not None and (first["never_share"] or 0) >= 0.005:
        answer += f"; {first['never_share']:.0%} never have one after the washout"
    notes = [*record["notes"], "Brackets hold 95% intervals, from the uncertainty of the fit."]
    if any(own["in_range"] is False for own in predictions):
        notes.insert(0, "* marks a velocity outside the range that was fitted.")
    return "\n\n".join([f"{answer}.", table, "\n".join(notes)])


def _estimate(prediction: dict[str, Any], key: str) -> str:
    return with_interval(prediction[key], prediction["intervals"][key])


def plan_answer(record: dict[str, Any]) -> str:
    rival, lifetimes = record["against"], record["lifetimes"]
    rival = f"the model with {rival}" if "=" in rival else f"the {rival} law"
    if lifetimes is None:
        return (
            f"No practical number of lifetimes tells the fitted model from {rival}: "
            f"it would take over {record['most_lifetimes']:,}."
        )
    answer = f"About {lifetimes:,} lifetimes tell the fitted model from {rival}"
    if record["groups"] > 1:
        answer += (
            f", with {lifetimes // record['groups']:,} in each of the {record['groups']} groups"
        )
    return f"{answer}."


def plan_criterion(record: dict[str, Any]) -> str:
    return (
        f"The criterion is that the fitted model, if it is true, leads by {record['lead']:g} in "
        f"log-likelihood when both are refitted, with a power of {100 * record['power']:g}%. "
        f"Microtubules are followed for up to {record['film_end_s']:g} s, and their ages are "
        f"counted in bins of {rounded(record['bin_width_s'])} s."
    )


def plan_text(record: dict[str, Any]) -> str:
    lines = [plan_answer(record), "", plan_criterion(record)]
    if estimates := record["rival_estimates"]:
        nearest = ", ".join(f"{name} = {rounded(value)}" for name, value in estimates.items())
        is_first = record["groups"] > 1 and "=" not in record["against"]
        where = "In the first group, the" if is_first else "The"
        lines.append(f"{where} rival comes nearest at {nearest} (rates per second).")
    return "\n".join([*lines, *record["notes"]])
