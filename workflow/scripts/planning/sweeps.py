"""The user's sweeps, and the jobs that solve and score a table of points."""

import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mtcat.errors import InputError
from mtcat.fitting.request import check_request
from mtcat.model import AGE_CEILING, Model, velocity_from_k_g
from mtcat.project.config import Config, blame
from mtcat.project.datasets import Dataset
from mtcat.project.grids import sweep_models
from mtcat.project.points import Points
from mtcat.scoring.free_point import FreePoint
from mtcat.scoring.groups import measured
from mtcat.velocity import conversion_note, conversion_warnings
from scripts.names import dataset_label

_POINTS_A_JOB = 500  # of the solver's, or of scoring
_FITS_A_JOB = 20
_SCORED_KEYS = ("k_g", "velocity_nm_s", "frequency", "fit")


@dataclass(frozen=True)
class Table:
    """Points that end as the rows of one file.

    Attributes:
        points: The names of their folders, if they are simulated.
        parts: By name, the settings of each job that solves some of them.
    """

    points: list[str]
    parts: dict[str, dict[str, Any]]

    @property
    def solved(self) -> list[str]:
        return [f"results/solved/{part}.csv" for part in self.parts]


@dataclass(frozen=True)
class Sweep:
    """A sweep, as its rules need it.

    Attributes:
        scoring: The settings of the jobs that score it.
        scoring_jobs: How many of those share the work.
        caption: What the picture of its points says beside what it shows.
        warnings: About its keys in the config.
        results: What the archive takes.
    """

    table: Table
    scoring: dict[str, Any]
    scoring_jobs: int
    caption: list[str]
    warnings: list[str]
    results: list[str]


def plan_table(
    name: str,
    velocities: Mapping[Model, float | None],
    points: Points,
    sweep: Mapping[str, Any] | None = None,
) -> Table:
    """From each model, with its velocity if it was given by one."""
    models, sweep = list(velocities), sweep or {}
    names = [] if sweep.get("engine") == "solver" else points.add_table(name, models, sweep)
    size = math.ceil(len(models) / math.ceil(len(models) / _POINTS_A_JOB))
    parts = {}
    for number, first in enumerate(range(0, len(models), size), 1):
        own = models[first : first + size]
        settings: dict[str, Any] = {"models": own, "points": names[first : first + size]}
        if velocities[own[0]] is not None:
            settings["velocity_nm_s"] = [velocities[model] for model in own]
            settings["conversion"] = sweep.get("conversion", "paper")
        parts[f"{name}-{number}"] = settings
    return Table(names, parts)


def plan_sweeps(config: Config, points: Points, datasets: dict[str, Dataset]) -> dict[str, Sweep]:
    if len({name.casefold() for name in config["sweeps"]}) < len(config["sweeps"]):
        raise InputError("config key sweeps: two names differ only in case; rename one")
    return {name: _plan_sweep(config, name, points, datasets) for name in config["sweeps"]}


def _plan_sweep(config: Config, name: str, points: Points, datasets: dict[str, Dataset]) -> Sweep:
    sweep, velocities = config["sweeps"][name], sweep_models(config, name)
    names = sweep.get("score", [own for own in ("gardner", "drechsel") if own in datasets])
    free = sweep.get("free", [])
    with blame(f"sweeps.{name}.free"):
        _check_free(sweep, list(velocities), names)
    with blame(f"sweeps.{name}"):
        table = plan_table(f"sweeps-{name}", velocities, points, sweep)

    conversion, first = sweep.get("conversion", "paper"), next(iter(velocities))
    converted = f"Velocity is converted by {conversion_note(conversion, first.protofilaments)}."
    notes = [] if velocities[first] is None else [converted]
    warnings = conversion_warnings(conversion, min(model.initial_cap for model in velocities))
    keyed_warnings = [f"config key sweeps.{name}: {warning}" for warning in warnings]
    for warning in keyed_warnings:  # for a dry run; the table's job keeps them with its result
        print(f"Warning: {warning}", file=sys.stderr)
    caption = notes + [f"Warning: {warning}." for warning in warnings]
    if free:
        caption.append(f"Fitted at each point, to {dataset_label(names[0])}: {', '.join(free)}.")

    max_age = AGE_CEILING  # the solver reaches any age
    if table.points:
        max_age = (config["simulation"] | sweep).get("max_age", AGE_CEILING)
    with blame(f"sweeps.{name}.score"):
        scoring = {
            "name": name,
            "datasets": {own: _entries(own, datasets) for own in names},
            "sources": [source for own in names for source in datasets[own].sources],
            "max_age": max_age,
            "conversion": conversion,
            "conversion_note": converted,
            "free": free,
            "bounds": sweep.get("bounds", {}),
            "notes": notes,
            "warnings": warnings,
        }
        groups = [measured(scoring, own).groups for own in names]  # refuses what cannot be scored
    scoring_jobs = len(table.parts)
    if free:
        scoring_jobs = math.ceil(len(velocities) / _FITS_A_JOB)
        with blame(f"sweeps.{name}"):
            for own in groups:
                conditions = FreePoint(first, velocities[first], conversion).conditions(own)
                check_request(conditions, free, scoring["bounds"], None)

    stems = [f"sweeps/{name}", f"scores/sweeps/{name}"] if names else [f"sweeps/{name}"]
    results = [f"results/{stem}.{end}" for stem in stems for end in ("csv", "pdf", "png", "txt")]
    return Sweep(table, scoring, scoring_jobs, caption, keyed_warnings, results)


def _check_free(sweep: Mapping[str, Any], models: list[Model], datasets: list[str]) -> None:
    free = sweep.get("free", [])
    if held := set(sweep.get("bounds", {})) - set(free):
        raise InputError(f"{min(held)} has bounds, and so must be in free: add it, or drop them")
    if not free:
        return
    if sweep.get("engine") != "solver":
        raise InputError(
            "a simulated sweep cannot fit a rate, since each value that the fit tried would need a "
            "new simulation, whose noise would mislead it. Set engine: solver, or leave free out "
            f"and give {free[0]} a list of values"
        )
    if not datasets:
        raise InputError("there are no data to fit: name a dataset in score, or leave free out")
    if not all(model.is_plain for model in models):
        raise InputError(
            "a fit needs the solver, which cannot do adjacent or switch_age: leave those out, or "
            f"leave free out and give {free[0]} a list of values"
        )
    for name in free:
        if len({getattr(model, name) for model in models}) > 1:
            raise InputError(
                f"{name} is fitted at each point, and so cannot also be swept: leave its values "
                "out, or give the one from which the fits start"
            )


def _entries(name: str, datasets: dict[str, Dataset]) -> list[dict[str, Any]]:
    """What a score takes from each condition of a dataset."""
    if name == "drechsel" and name not in datasets:
        raise InputError("Drechsel's file is still empty: docs/digitising.md tells how to fill it")
    if name not in datasets:
        raise InputError(f"{name!r} is no dataset; there are {', '.join(datasets)}")
    entries = []
    for source, entry in zip(datasets[name].sources, datasets[name].entries, strict=True):
        kept = {key: entry[key] for key in _SCORED_KEYS if key in entry}
        if name == "gardner_joint":  # its k_g come from an assumed velocity
            kept["velocity_nm_s"] = velocity_from_k_g(kept.pop("k_g"), entry["protofilaments"])
        entries.append(kept | {"source": source})
    return entries
