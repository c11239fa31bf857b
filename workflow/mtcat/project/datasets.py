"""From an entry of the config's `datasets` to the fits that it asks for."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from mtcat.errors import InputError
from mtcat.fitting.request import check_request, condition_of, frequency_of
from mtcat.model import PARAMETERS
from mtcat.project.grids import values
from mtcat.readers.dataset import read, read_groups
from mtcat.readers.options import ReadOptions

MAX_FITS = 200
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
    """

    name: str
    sources: list[dict[str, Any]]
    entries: list[dict[str, Any]]
    n_stars: list[int]
    variants: dict[str, dict[str, Any]]

    @property
    def files(self) -> list[str]:
        return list(dict.fromkeys(source["path"] for source in self.sources))

    @property
    def fits(self) -> list[str]:
        names = (f"n{n_star}_{variant}" for variant in self.variants for n_star in self.n_stars)
        return [f"results/fits/{self.name}/{name}.json" for name in names]


def source_of(entry: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of `read`."""
    if "file" not in entry:
        raise InputError("needs a file")
    options = {key: entry[key] for key in _SOURCE_KEYS if key in entry}
    return {"path": entry["file"], "from_config": True, **options}


def plan_dataset(dataset: dict[str, Any]) -> Dataset:
    """`dataset` already holds the config's `model`. Raises InputError for anything amiss."""
    entries = [_condition(dataset, own) for own in dataset.get("conditions", [{}])]
    sources = [source_of(entry) for entry in entries]
    if not dataset.get("fit", True):
        for source in sources:
            read_groups(**source)
        return Dataset(dataset["name"], sources, entries, [], {})
    readings = [read(**source) for source in sources]

    free = dataset.get("free", ["r"])
    free_sets = free if free and isinstance(free[0], list) else [free]
    default_n_star = [*range(1, min(5, dataset["protofilaments"]) + 1)]
    n_stars, caps = values(dataset.get("n_star", default_n_star)), values(dataset["initial_cap"])
    if len(free_sets) * len(caps) * len(n_stars) > MAX_FITS:
        raise InputError(f"asks for over {MAX_FITS} fits: use fewer n_star, initial_cap or free")

    if held := set(dataset.get("separate", [])).difference(*free_sets):
        raise InputError(f"{min(held)} is in separate, and so must be in free too")

    variants = {}
    for free, initial_cap in itertools.product(free_sets, caps):
        first = {"n_star": n_stars[0], "initial_cap": initial_cap}
        try:
            conditions = [
                condition_of(entry | first, reading, free)
                for entry, reading in zip(entries, readings, strict=True)
            ]
        except InputError as error:
            raise InputError(f"{error}. With fit: false the data are only described") from None
        # Making every model checks each n*.
        n_stars = [conditions[0].model.replace(n_star=n_star).n_star for n_star in n_stars]
        options = {
            "free": free,
            "separate": [name for name in dataset.get("separate", []) if name in free],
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
            **options,
        }
    return Dataset(dataset["name"], sources, entries, n_stars, variants)


def _condition(dataset: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """A condition's own growth replaces the dataset's, whichever way each is given."""
    growth = {"k_g", "velocity_nm_s"}
    if growth & set(own):
        dataset = {key: value for key, value in dataset.items() if key not in growth}
    entry = dataset | own
    if growth <= set(entry):
        raise InputError("give k_g or velocity_nm_s, not both")
    return entry
