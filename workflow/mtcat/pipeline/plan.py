"""Every task that a config asks for."""

import sys
from pathlib import Path

from mtcat.errors import InputError
from mtcat.fingerprint import PACKAGE, library_version
from mtcat.pipeline.archive_task import archive_task
from mtcat.pipeline.config import Config
from mtcat.pipeline.fit_tasks import fit_datasets
from mtcat.pipeline.grids import growth_models
from mtcat.pipeline.layout import DATA, RESULTS
from mtcat.pipeline.paper_tasks import paper_tasks
from mtcat.pipeline.point_tasks import Points
from mtcat.pipeline.tasks import Task

_STATED_LIBRARIES = ("numpy", "scipy", "numba", "pandas", "matplotlib", "snakemake", "typst")


def plan(config: Config) -> list[Task]:
    """Each task comes after those that it needs. Raises InputError for anything amiss."""
    if len({name.casefold() for name in config["sweeps"]}) < len(config["sweeps"]):
        raise InputError("config key sweeps: two names differ only in case; rename one")
    growth_models(config)  # the rate fits borrow from it, and would be blamed for its mistakes
    points = Points(config)
    sweeps = [points.sweep(name) for name in config["sweeps"]]
    datasets = fit_datasets(config)
    paper = paper_tasks(config, points, datasets)

    judged = [*paper.analyses.values(), *(dataset.comparison for dataset in datasets.values())]
    inputs: dict[str, list[Task | Path]] = {"claims": [DATA / "claims.yaml"], "results": [*judged]}
    claims = Task("claims", "", "paper.claims", [RESULTS / "claims.csv"], {}, inputs)

    gardner = config["gardner"]
    stated = {
        **{part: config[part] for part in ("model", "steady_state")},
        "simulation": {
            "count": f"{config['simulation']['count']:,}",
            "engine": config["simulation"]["engine"],
        },
        "seed": str(config["simulation"]["seed"]),
        "gardner": {key: gardner[key] for key in ("column", "velocity_nm_s")}
        | {"file": Path(gardner["file"]).name},
        "shown_datasets": ["drechsel", *(dataset["name"] for dataset in config["datasets"])],
        "versions": {"Python": sys.version.split()[0]}
        | {name: library_version(name) for name in _STATED_LIBRARIES},
    }
    parts: dict[str, list[Task | Path]] = {
        "template": [PACKAGE / "paper" / "supplement.typ"],
        "claims": [claims],
        "figures": [*paper.figures],
        "tables": [*paper.tables],
        "fit_plots": [dataset.plots for dataset in datasets.values()],
        "sweep_plots": [*sweeps],
        "gardner": [datasets["gardner"].comparison],
        **{name: [paper.analyses[name]] for name in ("prediction", "no_k_h")},
    }
    supplement = Task(
        "supplement", "", "paper.supplement", [RESULTS / "supplement.pdf"], stated, parts
    )

    tasks: dict[Task, None] = {}
    _gather(supplement, tasks)
    return [*tasks, archive_task(config, list(tasks))]


def _gather(task: Task, tasks: dict[Task, None]) -> None:
    if task not in tasks:
        for before in task.upstream:
            _gather(before, tasks)
        tasks[task] = None
