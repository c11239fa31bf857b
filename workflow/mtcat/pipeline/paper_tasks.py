"""The tasks behind the paper's figures and tables. Each gets only the settings that it uses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.model import Model
from mtcat.pipeline.config import Config, blame
from mtcat.pipeline.fit_tasks import TABLE_III, Fitted
from mtcat.pipeline.grids import ageing_models, gardner_k_g, growth_models, rising
from mtcat.pipeline.layout import DATA, RESULTS
from mtcat.pipeline.point_tasks import Points
from mtcat.pipeline.tasks import Task

Inputs = Mapping[str, Sequence[Task | Path]]

_TABLE_IV = DATA / "published_table4.csv"
_OTHER_FITS = (
    "The other datasets. gardner_joint fits all concentrations with one r, under the assumed law "
    "for k_g. Names ending in no_k_h have k_h = 0. table3_simulation, which appears only while "
    "Drechsel's points are absent, is the paper's simulated column and not a measurement."
)


@dataclass(frozen=True)
class Paper:
    """`analyses` are by name, and include the tables of points and the scores."""

    analyses: dict[str, Task]
    figures: list[Task]
    tables: list[Task]


def paper_tasks(config: Config, points: Points, datasets: dict[str, Fitted]) -> Paper:
    analyses = (
        _protofilament(config)
        | _ageing(config, points, datasets)
        | _growth(config, points, datasets)
    )
    return Paper(analyses, _figures(config, analyses), _tables(config, analyses, datasets))


def _analysis(name: str, inputs: Inputs | None = None, **settings: Any) -> Task:
    outputs = [RESULTS / "analysis" / f"{name}.csv"]
    return Task("analyse", name, f"stages.{name}", outputs, settings, inputs or {})


def _score(name: str, inputs: Inputs, **settings: Any) -> Task:
    return Task(
        "score",
        name,
        f"stages.score_{name}",
        [RESULTS / "scores" / f"{name}.csv"],
        settings,
        inputs,
    )


def _dicts(models: list[Model]) -> list[dict[str, Any]]:
    return [model.as_dict() for model in models]


def _by_name(*tasks: Task) -> dict[str, Task]:
    return {
        f"{task.name}_points" if task.rule == "point_table" else task.name: task for task in tasks
    }


def _protofilament(config: Config) -> dict[str, Task]:
    one = config["protofilament"]
    k_g = rising(one["k_g"], "protofilament.k_g")
    with blame("protofilament.slope_from"):
        if sum(value >= one["slope_from"] for value in k_g) < 3:
            raise InputError("needs at least three values of protofilament.k_g at or above it")
    rates = [
        {name: config[part][name] for name in ("r", "k_h")} for part in ("protofilament", "growth")
    ]
    shared = {
        "rates": rates[:1] if rates[0] == rates[1] else rates,
        "rescue": config["model"]["rescue"],
    }
    return _by_name(
        _analysis("protofilament", **one | {"k_g": k_g}),
        _analysis("perturbation", **shared),
        _analysis("gamma", **shared),
        _analysis("closed_forms"),
    )


def _ageing(config: Config, points: Points, datasets: dict[str, Fitted]) -> dict[str, Task]:
    models, gardner, section = ageing_models(config), datasets["gardner"], config["gardner"]
    main = [model for model in models if model.initial_cap == models[0].initial_cap]
    table, data = points.table("ageing", models), {"data": gardner.files}
    simulated: Inputs = {"survival": [points.survival(model) for model in models], **data}
    source, k_g = gardner.sources[0], gardner_k_g(config)
    with blame("gardner.map"):
        mapped = main[0].replace(n_star=section["map"]["n_star"], r=1, k_h=1)
    axes = {name: rising(section["map"][name], f"gardner.map.{name}") for name in ("r", "k_h")}
    return _by_name(
        table,
        _analysis("ageing", simulated, models=_dicts(models), source=source),
        _score("lifetimes", simulated, models=_dicts(models), source=source),
        _analysis("ageing_shapes", models=_dicts(models)),
        _analysis("r_dependence", models=_dicts(list(dict.fromkeys(m.replace(r=1) for m in main)))),
        _analysis("likelihood_map", data, model=mapped.as_dict(), source=source, **axes),
        _analysis(
            "prediction",
            {"comparison": [gardner.comparison], **data},
            sources=datasets["gardner_joint"].sources,
            fitted_column=section["column"],
            k_g_ratios={column: value / k_g[section["column"]] for column, value in k_g.items()},
            initial_cap=main[0].initial_cap,
        ),
        _analysis(
            "sensitivity", {"published": [TABLE_III]}, ageing=_dicts(main), **config["sensitivity"]
        ),
    )


def _growth(config: Config, points: Points, datasets: dict[str, Fitted]) -> dict[str, Task]:
    models = growth_models(config)
    second = [model for model in models if model.n_star == config["growth"]["n_star"][1]]
    slowest = [model for model in models if model.k_g == models[0].k_g]
    name = "drechsel" if "drechsel" in datasets else "table3_simulation"
    table, data = points.table("growth", models), {"data": datasets[name].files}
    rates = {"dataset": name, "source": datasets[name].sources[0]}
    comparisons = {
        role: [datasets[f"{dataset}{suffix}"].comparison for dataset in ("gardner", name)]
        for role, suffix in (("with_k_h", ""), ("without_k_h", "_no_k_h"))
    }
    return _by_name(
        table,
        _analysis("growth_curves", {"published_r": [_TABLE_IV]}, models=_dicts(models)),
        _analysis(
            "survival_curves", {"survival": [*map(points.survival, second)]}, models=_dicts(second)
        ),
        _analysis(
            "local_slope", models=_dicts(slowest), plotted_range=[models[0].k_g, models[-1].k_g]
        ),
        _analysis("rate_points", data, **rates),
        _score("rates", {"points": [table], **data}, **rates),
        _analysis("no_k_h", comparisons),
    )


def _figures(config: Config, analyses: dict[str, Task]) -> list[Task]:
    def figure(name: str, *needs: str, module: str = "", **settings: Any) -> Task:
        outputs = [
            RESULTS / "figures" / f"figure_{name}.{end}" for end in ("pdf", "png", "csv", "txt")
        ]
        inputs = {need.replace("growth_points", "points"): [analyses[need]] for need in needs}
        return Task(
            "figure", name, f"paper.{module or f'figure_{name}'}", outputs, settings, inputs
        )

    first, second = config["growth"]["n_star"]
    growth, gardner, ageing = (
        ("growth_points", "growth_curves"),
        config["gardner"],
        config["ageing"],
    )
    marked = [
        {"r": point["r"], "k_h": ageing["k_h"]}
        for point in ageing["points"]
        if point["n_star"] == gardner["map"]["n_star"]
    ]
    return [
        figure("1"),
        figure("2"),
        figure("3", "protofilament"),
        figure("4", "ageing", column=gardner["column"]),
        figure("5", *growth, "rate_points", module="growth_figure", n_star=first),
        figure("6", *growth, "rate_points", module="growth_figure", n_star=second),
        figure("7", "survival_curves"),
        figure("8", *growth, n_star=first),
        figure("perturbation", "perturbation"),
        figure("local_slope", "local_slope"),
        figure("likelihood_map", "likelihood_map", marked=marked),
        figure(
            "prediction",
            "prediction",
            critical_concentration_uM=gardner["critical_concentration_uM"],
        ),
        figure("sensitivity", "sensitivity"),
    ]


def _tables(config: Config, analyses: dict[str, Task], datasets: dict[str, Fitted]) -> list[Task]:
    def table(name: str, inputs: Inputs, module: str = "", **settings: Any) -> Task:
        outputs = [
            RESULTS / "tables" / f"table_{name}.{end}" for end in ("csv", "tex", "json", "txt")
        ]
        return Task("table", name, f"paper.{module or f'table_{name}'}", outputs, settings, inputs)

    def named(*names: str) -> Inputs:
        return {name: [analyses[name]] for name in names}

    gardner, *others = (dataset.comparison for dataset in datasets.values())
    measured = [gardner, *(task for task in others if task.name == "drechsel")]
    growth: Inputs = {
        "points": [analyses["growth_points"]],
        "published": [TABLE_III],
        **named("growth_curves"),
    }
    about = f"Fits to Gardner et al.'s column {config['gardner']['column']}, and two simple laws."
    return [
        table("1", named("gamma")),
        table("2", {"published": [DATA / "published_table2.csv"]}),
        table("3", growth, n_star=config["growth"]["n_star"][1]),
        table("4", {"published": [_TABLE_IV], "comparisons": measured}),
        table("points", {"points": [analyses["ageing_points"], analyses["growth_points"]]}),
        table("scores", named("lifetimes", "rates")),
        table("gardner_fits", {"comparisons": [gardner]}, "table_fits", about=about),
        table("other_fits", {"comparisons": others}, "table_fits", about=_OTHER_FITS),
        table("sensitivity", named("sensitivity"), window=config["sensitivity"]["window"]),
    ]
