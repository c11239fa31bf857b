"""From an entry of the config's `datasets` to the fits that it asks for."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from mtcat.errors import InputError
from mtcat.factors import levels_of
from mtcat.fitting.request import check_request, condition_of, frequency_of, rate_and_factor
from mtcat.model import PARAMETERS
from mtcat.project.grids import values
from mtcat.readers.dataset import Reading, factors_of, read_groups, read_to_fit
from mtcat.readers.options import ReadOptions

MAX_FITS = 200
_FORECASTS = {"prediction": "predict", "plan": "plan"}  # each result, and the key that asks for it
_SOURCE_KEYS = (*(option.name for option in fields(ReadOptions)), "protofilaments")


@dataclass(frozen=True)
class Dataset:
    """A dataset, checked against its files.

    Attributes:
        sources: The arguments of `read` for each condition.
        entries: The config's keys for each condition, with only one of k_g and velocity_nm_s.
        n_stars: The values of n* that every variant is fitted with.
        variants: The settings of each start and set of free rates, by a name such as cap0_r.
            There are none if the dataset is only described.
        effects: The factors whose hazard ratios the description gives.
        forecasts: The arguments of `predict` under "prediction", and of `plan` under "plan".
    """

    name: str
    sources: list[dict[str, Any]]
    entries: list[dict[str, Any]]
    n_stars: list[int]
    variants: dict[str, dict[str, Any]]
    effects: list[str] = field(default_factory=list)
    forecasts: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def files(self) -> list[str]:
        return list(dict.fromkeys(source["path"] for source in self.sources))

    @property
    def fits(self) -> list[str]:
        names = (f"n{n_star}_{variant}" for variant in self.variants for n_star in self.n_stars)
        return [f"results/fits/{self.name}/{name}.json" for name in names]

    @property
    def further_results(self) -> list[str]:
        """What a user's dataset gets beside its description and its fits."""
        names = [f"{kind}.json" for kind in self.forecasts]
        names += [f"{kind}.{end}" for kind in self.forecasts for end in ("csv", "pdf", "txt")]
        for kind in ["description", "fit"] if self.fits else ["description"]:
            names += [f"{kind}_curves.csv", f"{kind}.svg"]
        return [f"results/fits/{self.name}/{name}" for name in names]

    def forecast(self, kind: str) -> dict[str, Any]:
        if kind not in self.forecasts:
            key = "plan" if kind == "plan" else "predict"
            raise InputError(f"dataset {self.name} has no key {key}: add it to the config")
        return self.forecasts[kind]


def source_of(entry: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of `read`."""
    if "file" not in entry:
        raise InputError("needs a file")
    options = {key: entry[key] for key in _SOURCE_KEYS if key in entry}
    return {"path": entry["file"], "from_config": True, **options}


def plan_dataset(dataset: dict[str, Any]) -> Dataset:
    """`dataset` already holds the config's `model`. Raises InputError for anything amiss."""
    entries = [_condition(dataset, own) for own in dataset.get("conditions", [{}])]
    if any(rate_and_factor(text)[1] for text in dataset.get("separate", [])):
        entries = [_with_its_factors(entry) for entry in entries]
    sources = [source_of(entry) for entry in entries]
    read = read_to_fit if dataset.get("fit", True) else read_groups
    groups = [
        (entry, reading)
        for entry, source in zip(entries, sources, strict=True)
        for reading in read(**source)
    ]
    effects = _listed(dataset.get("effect", []))
    for factor in effects:
        levels_of(factor, factors_of([reading for _, reading in groups]))
    forecasts = {kind: dataset[key] for kind, key in _FORECASTS.items() if key in dataset}
    if not dataset.get("fit", True):
        if forecasts:
            raise InputError("predict and plan need a fit: leave them out, or leave out fit: false")
        return Dataset(dataset["name"], sources, entries, [], {}, effects)
    n_stars, variants = _variants(dataset, sources, groups)
    return Dataset(dataset["name"], sources, entries, n_stars, variants, effects, forecasts)


def _listed(value: str | list[str]) -> list[str]:
    return [value] if isinstance(value, str) else list(value)


def _with_its_factors(entry: dict[str, Any]) -> dict[str, Any]:
    """A rate that follows a factor needs all the groups that the selection leaves."""
    if "by" in entry:
        return entry
    readings = read_groups(**source_of(entry))
    if len(readings) == 1 or not readings[0].factors:
        return entry
    return entry | {"by": list(readings[0].factors)}


def _variants(
    dataset: dict[str, Any],
    sources: list[dict[str, Any]],
    groups: list[tuple[dict[str, Any], Reading]],
) -> tuple[list[int], dict[str, dict[str, Any]]]:
    """The values of n*, and the settings of each start and each set of free rates."""
    free = dataset.get("free", ["r"])
    free_sets = free if free and isinstance(free[0], list) else [free]
    default_n_star = [*range(1, min(5, dataset["protofilaments"]) + 1)]
    n_stars, caps = values(dataset.get("n_star", default_n_star)), values(dataset["initial_cap"])
    if len(free_sets) * len(caps) * len(n_stars) > MAX_FITS:
        raise InputError(f"asks for over {MAX_FITS} fits: use fewer n_star, initial_cap or free")
    separate = {text: rate_and_factor(text)[0] for text in dataset.get("separate", [])}
    if held := set(separate.values()).difference(*free_sets):
        raise InputError(f"{min(held)} is in separate, and so must be in free too")

    variants = {}
    for free, initial_cap in itertools.product(free_sets, caps):
        first = {"n_star": n_stars[0], "initial_cap": initial_cap}
        try:
            conditions = [condition_of(entry | first, reading, free) for entry, reading in groups]
        except InputError as error:
            raise InputError(f"{error}. With fit: false the data are only described") from None
        # Making every model checks each n*.
        n_stars = [conditions[0].model.replace(n_star=n_star).n_star for n_star in n_stars]
        options = {
            "free": free,
            "separate": [text for text, rate in separate.items() if rate in free],
            "bounds": dataset.get("bounds", {}),
            "frequency": frequency_of(conditions, dataset.get("frequency")),
        }
        check_request(conditions, **options)
        starts = [{k: getattr(c.model, k) for k in PARAMETERS if k != "n_star"} for c in conditions]
        variants[f"cap{initial_cap:g}_{'+'.join(free) or 'fixed'}"] = {
            "name": dataset["name"],
            "n_star": n_stars,
            "sources": sources,
            "starts": starts,
            "velocities": [[c.velocity_nm_s, c.conversion] for c in conditions],
            "idle_keys": _idle_keys(dataset, groups, free_sets),
            **options,
        }
    return n_stars, variants


def _idle_keys(
    dataset: dict[str, Any],
    groups: list[tuple[dict[str, Any], Reading]],
    free_sets: list[list[str]],
) -> list[str]:
    """Warnings of what `mtcat fit` would refuse. A stored config must go on working."""
    found = []
    for entry, reading in groups:
        for key in ("k_g", "velocity_nm_s"):
            if reading.kind == "rates" and key in entry:
                found.append(
                    f"the key {key} has no effect, since rate points bring their own growth"
                )
        if "velocity_nm_s" in entry and entry.get("growth_unit", "nm/s") != "nm/s":
            found.append("velocity_nm_s is in nm/s, whatever growth_unit says")
    if "frequency" in dataset and all(reading.kind != "rates" for _, reading in groups):
        found.append("the key frequency has no effect, since there are no rate points")
    for rate in set(dataset.get("bounds", {})).difference(*free_sets):
        found.append(f"the bounds of {rate} have no effect, since it is not free")
    return sorted(set(found))


def _condition(dataset: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """A condition's own growth replaces the dataset's, whichever way each is given."""
    growth = {"k_g", "velocity_nm_s"}
    if growth & set(own):
        dataset = {key: value for key, value in dataset.items() if key not in growth}
    entry = dataset | own
    if growth <= set(entry):
        raise InputError("give k_g or velocity_nm_s, not both")
    return entry
