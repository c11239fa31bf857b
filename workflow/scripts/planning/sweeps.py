"""The user's sweeps, and the jobs that solve and score a table of points."""

import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mtcat.errors import InputError
from mtcat.model import AGE_CEILING, Model, velocity_from_k_g
from mtcat.project.config import Config, blame
from mtcat.project.datasets import Dataset
from mtcat.project.grids import sweep_models
from mtcat.project.points import Points
from mtcat.velocity import conversion_note, conversion_warnings
from scripts.scores.measured import groups_of

_POINTS_A_JOB = 500  # of the solver's, or of scoring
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
    """`scoring` has the settings of the jobs that score it, and `results` are for the archive."""

    table: Table
    scoring: dict[str, Any]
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
    with blame(f"sweeps.{name}"):
        table = plan_table(f"sweeps-{name}", velocities, points, sweep)
    conversion, first = sweep.get("conversion", "paper"), next(iter(velocities))
    converted = [f"Velocity is converted by {conversion_note(conversion, first.protofilaments)}."]
    for warning in conversion_warnings(conversion, min(m.initial_cap for m in velocities)):
        print(f"Warning: config key sweeps.{name}: {warning}", file=sys.stderr)
        converted.append(f"Warning: {warning}.")

    names = sweep.get("score", [own for own in ("gardner", "drechsel") if own in datasets])
    with blame(f"sweeps.{name}.score"):
        entries = {own: _entries(own, datasets) for own in names}
        scoring = {
            "name": name,
            "datasets": entries,
            "sources": [source for own in names for source in datasets[own].sources],
            "max_age": (config["simulation"] | sweep).get("max_age", AGE_CEILING),
            "conversion": conversion,
            "converted": converted,
            "notes": [] if velocities[first] is None else converted,
        }
        if not table.points:  # the solver reaches any age
            scoring["max_age"] = AGE_CEILING
        for own in names:
            groups_of(scoring, own)  # refuses now what cannot be scored
    stems = [f"sweeps/{name}", f"scores/sweeps/{name}"] if names else [f"sweeps/{name}"]
    results = [f"results/{stem}.{end}" for stem in stems for end in ("csv", "pdf", "png", "txt")]
    return Sweep(table, scoring, results)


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
