"""The tasks that fit Gardner's data, the rate points and the user's datasets."""

import itertools
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.fitting.request import STARTS, Condition, check_request
from mtcat.measurements import Rates
from mtcat.model import PARAMETERS, RATES, Model, k_g_from_velocity
from mtcat.pipeline.config import Config, blame
from mtcat.pipeline.grids import ageing_models, gardner_k_g, values
from mtcat.pipeline.layout import DATA, RESULTS
from mtcat.pipeline.tasks import Task
from mtcat.readers.dataset import read
from mtcat.readers.options import ReadOptions
from mtcat.readers.table import NoDataError

TABLE_III = DATA / "published_table3.csv"
_TABLE_III_AS_RATES = {
    "file": str(TABLE_III),
    "growth_column": "k_g",
    "column": "simulated",
    "error_column": "simulated_error",
}
_SOURCE_KEYS = ("file", *(option.name for option in fields(ReadOptions)))
# Without vectorial hydrolysis the paper needed r above 10, far past the usual bound.
_WITHOUT_K_H = {"k_h": 0, "r": 1, "free": ["r"], "bounds": {"r": [0.001, 1000]}}
_MAX_FITS = 200


@dataclass(frozen=True)
class Fitted:
    """A dataset's tasks, and the file and reading options of each of its conditions."""

    fits: list[Task]
    comparison: Task
    plots: Task
    sources: list[dict[str, Any]]

    @property
    def files(self) -> list[Path]:
        return _files(self.sources)


def fit_datasets(config: Config) -> dict[str, Fitted]:
    """By name: gardner, gardner_joint, gardner_no_k_h, the rate points twice, then the user's."""
    wanted = [("gardner", dataset) for dataset in _gardner_datasets(config)]
    wanted += [("drechsel", dataset) for dataset in _rate_datasets(config)]
    taken = {"drechsel", "drechsel_no_k_h", *(dataset["name"] for _, dataset in wanted)}
    for index, dataset in enumerate(config["datasets"]):
        if dataset["name"].casefold() in taken:
            raise InputError(f"config key datasets[{index}].name: {dataset['name']} is taken")
        taken.add(dataset["name"].casefold())
        wanted.append((f"datasets[{index}]", dataset))
    fitted = {}
    for key, dataset in wanted:
        with blame(key):
            fitted[dataset["name"]] = _fit_dataset(config["model"] | dataset)
    return fitted


def _gardner_datasets(config: Config) -> list[dict[str, Any]]:
    gardner, models, k_g = config["gardner"], ageing_models(config), gardner_k_g(config)
    shared = {"file": gardner["file"], "n_star": [m.n_star for m in models], "k_h": models[0].k_h}
    one = shared | {"column": gardner["column"], "k_g": models[0].k_g}
    every = [{"column": column, "k_g": value} for column, value in k_g.items()]
    starts = [model.initial_cap for model in models]
    return [
        one | {"name": "gardner", "initial_cap": starts, "free": gardner["free"]},
        shared | {"name": "gardner_joint", "conditions": every, "free": ["r"]},
        one | {"name": "gardner_no_k_h"} | _WITHOUT_K_H,
    ]


def _rate_datasets(config: Config) -> list[dict[str, Any]]:
    drechsel = config["drechsel"] | {"name": "drechsel", "kind": "rates"}
    with blame("drechsel"):
        try:
            read(**_source(drechsel))
        except NoDataError:
            drechsel = _TABLE_III_AS_RATES | {"name": "table3_simulation", "free": drechsel["free"]}
    dataset = {key: config["growth"][key] for key in ("n_star", "r", "k_h")} | drechsel
    return [dataset, dataset | {"name": f"{dataset['name']}_no_k_h"} | _WITHOUT_K_H]


def _source(entry: dict[str, Any]) -> dict[str, Any]:
    """The arguments of `read`."""
    if "file" not in entry:
        raise InputError("needs a file")
    source = {key: entry[key] for key in (*_SOURCE_KEYS, "protofilaments") if key in entry}
    return {"path": source.pop("file"), **source}


def _files(sources: list[dict[str, Any]]) -> list[Path]:
    return list(dict.fromkeys(Path(source["path"]) for source in sources))


def _fit_dataset(dataset: dict[str, Any]) -> Fitted:
    name, folder = dataset["name"], RESULTS / "fits" / dataset["name"]
    free = dataset.get("free", ["r"])
    free_sets = free if free and isinstance(free[0], list) else [free]
    entries = []
    for own in dataset.get("conditions", [{}]):
        entry = dataset | own
        growth = own if {"k_g", "velocity_nm_s"} & set(own) else dataset
        if "velocity_nm_s" in growth:
            if "k_g" in growth:
                raise InputError("give k_g or velocity_nm_s, not both")
            entry["k_g"] = k_g_from_velocity(growth["velocity_nm_s"], entry["protofilaments"])
        entries.append(entry)
    sources = [_source(entry) for entry in entries]
    data = [read(**source).data for source in sources]
    data_files = {"data": _files(sources)}

    default_n_star = [*range(1, min(5, dataset["protofilaments"]) + 1)]
    n_stars, caps = values(dataset.get("n_star", default_n_star)), values(dataset["initial_cap"])
    if len(free_sets) * len(caps) * len(n_stars) > _MAX_FITS:
        raise InputError(f"asks for over {_MAX_FITS} fits: use fewer n_star, initial_cap or free")
    fits = {}
    for free, initial_cap, n_star in itertools.product(free_sets, caps, n_stars):
        conditions = []
        for entry, measured in zip(entries, data, strict=True):
            unset = [*free, "k_g"] if isinstance(measured, Rates) else free
            if absent := [key for key in RATES if key not in entry and key not in unset]:
                raise InputError(f"needs a value for {absent[0]}, or to have it in free")
            given = STARTS | entry | {"n_star": n_star, "initial_cap": initial_cap}
            conditions.append(Condition(measured, Model(**{key: given[key] for key in PARAMETERS})))
        options = {
            "free": free,
            "bounds": dataset.get("bounds", {}),
            "frequency": dataset.get("frequency", "steady_hazard"),
        }
        check_request(conditions, **options)
        model = conditions[0].model
        variant = f"n{model.n_star}_cap{model.initial_cap}_{'+'.join(free) or 'fixed'}"
        settings = {
            "sources": sources,
            "models": [c.model.as_dict() for c in conditions],
            **options,
        }
        outputs = [folder / f"{variant}.json"]
        fits[variant] = Task(
            "fit", f"{name}/{variant}", "stages.fit", outputs, settings, data_files
        )

    tasks = list(fits.values())
    comparison = Task(
        "compare",
        name,
        "stages.compare",
        [folder / "comparison.csv"],
        {"name": name, "sources": sources},
        {"fits": tasks, **data_files},
    )
    outputs = [folder / "fits.pdf", folder / "fits.txt"]
    plots = Task("fit_plots", name, "paper.fit_plots", outputs, {"name": name}, {"fits": tasks})
    return Fitted(tasks, comparison, plots, sources)
