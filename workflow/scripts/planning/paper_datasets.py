"""The datasets that the article fits, and then the user's."""

from typing import Any

from mtcat.errors import InputError
from mtcat.project.config import Config, blame
from mtcat.project.datasets import Dataset, plan_dataset, source_of
from mtcat.project.layout import project_file
from mtcat.readers.dataset import read
from mtcat.readers.table import NoDataError
from scripts.paper.cruz.series import cruz_datasets
from scripts.planning.paper_points import ageing_models, gardner_k_g, plain_model

TABLE_III = project_file("data/published_table3.csv")
CRUZ_MEANS = project_file("data/cruz2019_means.csv")
CRUZ_LIFE_TABLES = project_file("data/cruz2019_life_tables.csv")
# Without vectorial hydrolysis the paper needed r above 10, far past the usual bound.
_WITHOUT_K_H = {"k_h": 0, "r": 1, "free": ["r"], "bounds": {"r": [0.001, 1000]}}


def plan_datasets(config: Config) -> dict[str, Dataset]:
    """By name: the paper's, then the user's."""
    wanted = [("gardner", dataset) for dataset in _gardner(config)]
    wanted += [("drechsel", dataset) for dataset in _rate_points(config)]
    wanted += [("measured_growth", dataset) for dataset in _cruz(config)]
    taken = {"drechsel", "drechsel_no_k_h", *(dataset["name"] for _, dataset in wanted)}
    for index, dataset in enumerate(config["datasets"]):
        if dataset["name"].casefold() in taken:
            raise InputError(f"config key datasets[{index}].name: {dataset['name']} is taken")
        taken.add(dataset["name"].casefold())
        wanted.append((f"datasets[{index}]", dataset))
    datasets = {}
    for key, dataset in wanted:
        with blame(key):
            datasets[dataset["name"]] = plan_dataset(plain_model(config) | dataset)
    return datasets


def _gardner(config: Config) -> list[dict[str, Any]]:
    gardner, ageing = config["gardner"], ageing_models(config)
    shared = {"file": gardner["file"], "n_star": [m.n_star for m in ageing], "k_h": ageing[0].k_h}
    one = shared | {"column": gardner["column"], "k_g": ageing[0].k_g}
    every = [{"column": column, "k_g": k_g} for column, k_g in gardner_k_g(config).items()]
    starts = [model.initial_cap for model in ageing]
    return [
        one | {"name": "gardner", "initial_cap": starts, "free": gardner["free"]},
        shared | {"name": "gardner_joint", "conditions": every, "free": ["r"]},
        one | {"name": "gardner_no_k_h"} | _WITHOUT_K_H,
    ]


def _rate_points(config: Config) -> list[dict[str, Any]]:
    """Drechsel's points or, while those are absent, the simulated column of Table III."""
    dataset = config["drechsel"] | {"name": "drechsel", "kind": "rates"}
    with blame("drechsel"):
        try:
            read(**source_of(dataset))
        except NoDataError:
            dataset = {
                "name": "table3_simulation",
                "file": TABLE_III,
                "growth_column": "k_g",
                "column": "simulated",
                "error_column": "simulated_error",
                "frequency": "steady_hazard",
                "free": dataset["free"],
            }
    dataset |= {key: config["growth"][key] for key in ("n_star", "r", "k_h")}
    return [dataset, dataset | {"name": f"{dataset['name']}_no_k_h"} | _WITHOUT_K_H]


def _cruz(config: Config) -> list[dict[str, Any]]:
    """Cruz's series. Their fits start from the rates of Figures 5 and 6."""
    settings = {key: config["measured_growth"][key] for key in ("n_star", "free")}
    settings |= {key: config["growth"][key] for key in ("r", "k_h")}
    with blame("measured_growth"):
        return [settings | dataset for dataset in cruz_datasets(CRUZ_MEANS, CRUZ_LIFE_TABLES)]
