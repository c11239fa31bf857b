"""Fits every n* to Gardner's lifetimes, under each of several sets of assumptions."""

import math
from typing import Any

import pandas as pd

from mtcat.errors import InputError
from mtcat.fitting.fit import fit
from mtcat.fitting.request import Condition
from mtcat.fitting.simple_laws import fit_law
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.model import PARAMETERS
from mtcat.project.job import Job
from mtcat.project.sources import read_source
from mtcat.readers.dataset import read
from scripts.frames import read_table, write_table
from scripts.paper.washout_measurement import net_model, read_washout

PARTS = ("multiples of 5 s", "other")
_SCORES = ["data", "velocity_nm_s", "log_likelihood", "aic", "p_value"]


def run(job: Job) -> None:
    settings = job.settings
    columns = {source["column"]: read_source(source).ages() for source in settings["sources"]}
    velocities, main = settings["velocities_nm_s"], settings["column"]
    data, velocity = columns[main], velocities[main]
    washout, tried = read_washout(job.input("duellberg")), settings["tried"]

    earlier = read_table(job.input("comparison")).assign(data=main, velocity_nm_s=velocity)
    rows = _papers_fits(earlier)
    joint = []
    for paper in job.models():
        net = net_model(paper, washout, settings["cap"])
        long_rescue = paper.replace(rescue_cap=tried["rescue_cap"])
        capped = paper.replace(initial_cap=settings["cap"])
        # The name of each case, and the data and model that are fitted in it.
        cases = [
            ("paper, long rescue", Condition(data, long_rescue, main, velocity)),
            ("paper, long cap", Condition(data, capped, main, velocity)),
            ("net", Condition(data, net, main, velocity, "net")),
            ("net, k_h", Condition(data, net.replace(k_h=tried["k_h"]), main, velocity, "net")),
            ("net, velocity", Condition(data, net, main, tried["velocity_nm_s"], "net")),
            (
                "net, rescue",
                Condition(data, net.replace(rescue=tried["rescue"]), main, velocity, "net"),
            ),
        ]
        for part in PARTS:
            lifetimes = read(job.input("parts"), column=part).ages()
            cases.append(("paper, one part", Condition(lifetimes, paper, part, velocity)))
            cases.append(("net, one part", Condition(lifetimes, net, part, velocity, "net")))
        every_column = []
        for name, lifetimes in columns.items():
            every_column.append(Condition(lifetimes, net, name, velocities[name], "net"))
            if name != main:
                cases.append(("net, other column", every_column[-1]))

        for case, condition in cases:
            free = ["r", "rescue"] if case == "paper, long rescue" else ["r"]
            rows.append({"case": case, "data": condition.name} | _fitted([condition], free))
        joint.append(_fitted(every_column, ["r"]))
    write_table(job.output("preferences"), rows + _damage_fits(earlier))
    write_table(job.output("joint"), [*joint, _gamma_for_each(list(columns.values()))])


def _papers_fits(comparison: pd.DataFrame) -> list[dict[Any, Any]]:
    """Those that the rule fit_gardner has made already."""
    fits = comparison[comparison.law == "model"].sort_values(["initial_cap", "free", "n_star"])
    fits = fits.assign(case="paper", conversion="paper")
    return fits[["case", "law", "conversion", "free", *PARAMETERS, *_SCORES]].to_dict("records")


def _damage_fits(comparison: pd.DataFrame) -> list[dict[Any, Any]]:
    """The law's n stands in for n*. With n = 1 it is the exponential law."""
    fits = comparison[comparison.law.isin(["damage", "exponential"])]
    fits = fits.assign(case="damage", law="damage", n_star=fits.law_n.fillna(1))
    return fits[["case", "law", "n_star", *_SCORES]].to_dict("records")


def _fitted(conditions: list[Condition], free: list[str]) -> dict[str, Any]:
    first = conditions[0]
    row: dict[str, Any] = {"law": "model", "conversion": first.conversion, "free": "+".join(free)}
    row["velocity_nm_s"] = first.velocity_nm_s
    try:
        result = fit(conditions, free)
    except InputError as reason:  # as for a paused start without rescue
        print(f"{first.model} could not be fitted: {reason}.")
        return row | first.model.as_dict() | {"aic": math.nan}
    return {
        **row,
        **result.models[0].as_dict(),
        "log_likelihood": result.log_likelihood,
        "aic": result.aic,
        "p_value": result.goodness.p_value if result.goodness else math.nan,
        "warnings": "; ".join(result.warnings),
    }


def _gamma_for_each(columns: list[Lifetimes | LifeTable]) -> dict[str, Any]:
    result = fit_law("gamma", columns)
    return {"law": "gamma", "log_likelihood": result.log_likelihood, "aic": result.aic}
