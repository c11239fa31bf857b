"""From the config's numbers, lists and ranges to grids of models."""

import itertools
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.fitting.request import STARTS
from mtcat.model import EXTENSIONS, PARAMETERS, Model
from mtcat.project.config import Config, blame
from mtcat.velocity import growing_at

MAX_SOLVED_POINTS = 100_000
# What a sweep can vary. Its table runs through the first of these most slowly.
AXES = tuple(dict.fromkeys(["n_star", "velocity_nm_s", *PARAMETERS, *EXTENSIONS]))


def values(given: float | list[float] | Mapping[str, Any]) -> list[Any]:
    """A number, a list or a range, as a list without repeats."""
    if not isinstance(given, Mapping):
        return list(dict.fromkeys(given if isinstance(given, list) else [given]))
    low, high, last = given["from"], given["to"], given["steps"] - 1
    if given.get("scale") != "log":
        spaced = [low + (high - low) * step / last for step in range(last + 1)]
    elif low > 0 and high > 0:
        spaced = [low * (high / low) ** (step / last) for step in range(last + 1)]
    else:
        raise InputError("a range on a log scale must run between values above 0")
    # Rounded, so that a longer range shares its points with a shorter one.
    return list(dict.fromkeys(float(f"{value:.10g}") for value in spaced))


def rising(given: list[float] | Mapping[str, Any], key: str) -> list[float]:
    """The values of an axis."""
    with blame(key):
        if len(axis := sorted(values(given))) < 2:
            raise InputError("needs at least two different values")
    return axis


def sweep_models(config: Config, name: str) -> dict[Model, float | None]:
    """Every combination of the sweep's values with the rows of its file of points, each with its
    velocity if the sweep gives growth in that way."""
    sweep = config["sweeps"][name]
    listed: list[dict[str, float]] = [{}]
    if "points" in sweep:
        from mtcat.readers.points import read_points

        with blame(f"sweeps.{name}.points"):
            listed = read_points(Path(sweep["points"]))
    with blame(f"sweeps.{name}"):
        axes = {key: values(sweep[key]) for key in AXES if key in sweep}
        if twice := set(axes) & {key for row in listed for key in row}:
            raise InputError(f"{min(twice)} is both a key and a column of points: keep one")
        # A free rate needs no value, since that is only where its fits start.
        starts = {rate: STARTS[rate] for rate in sweep.get("free", []) if rate in STARTS}
        defaults = starts | config["model"]
        given = {*axes, *listed[0], *defaults}
        if "velocity_nm_s" in given:
            if "k_g" in given:
                raise InputError("give k_g or velocity_nm_s, not both")
            given.add("k_g")
        if absent := [key for key in PARAMETERS if key not in given]:
            raise InputError(f"needs values for {', '.join(absent)}")
        if (count := len(listed) * math.prod(map(len, axes.values()))) > MAX_SOLVED_POINTS:
            raise InputError(
                f"{count:,} points are over the limit of {MAX_SOLVED_POINTS:,}: use fewer"
            )
        grid = [dict(zip(axes, point, strict=True)) for point in itertools.product(*axes.values())]
        models: dict[Model, float | None] = {}
        for row, point in itertools.product(listed, grid):
            parameters = defaults | row | point
            velocity = parameters.pop("velocity_nm_s", None)
            if velocity is None:
                models[Model(**parameters)] = None
            else:
                conversion = sweep.get("conversion", "paper")
                models[growing_at(Model(**parameters, k_g=0), velocity, conversion)] = velocity
        return models
