# The functions by which rules find their inputs and settings.

from dataclasses import asdict
from pathlib import Path

from mtcat.errors import InputError
from mtcat.project.archive.contents import source_files
from mtcat.project.batches import POINT_FILES
from scripts.claims_file import read_claims
from scripts.planning.article import require_rules


def survival_files(models):
    return [f"results/points/{POINTS.add(model)}/survival.csv" for model in models]


def point_settings(wildcards):
    point = POINTS.named[wildcards.point]
    return point.model.as_dict() | asdict(point.sampling)


def batch_settings(wildcards):
    names = POINTS.batches[wildcards.batch]
    models, sampling = [POINTS.named[name].model for name in names], POINTS.named[names[0]].sampling
    return {"points": names, "models": models, "sampling": asdict(sampling)}


def lifetimes_with_a_switch(wildcards):
    """The delay after a change of rates comes from the lifetimes themselves."""
    names = SOLVED_PARTS[wildcards.part]["points"]
    switched = [name for name in names if POINTS.named[name].model.switch_age is not None]
    return POINTS.inputs(switched, "lifetimes.npy")


def variant_of(dataset):
    return lambda wildcards: dataset.variants[wildcards.variant]


def dataset_settings(wildcards):
    return {"name": wildcards.dataset, "sources": DATASETS[wildcards.dataset].sources}


def description_settings(wildcards):
    return dataset_settings(wildcards) | {"effects": DATASETS[wildcards.dataset].effects}


def forecast_settings(wildcards):
    with plain_errors():
        options = DATASETS[wildcards.dataset].forecast(wildcards.kind)
    return {"name": wildcards.dataset, "kind": wildcards.kind, "options": options}


def exported_records(wildcards):
    if wildcards.kind == "description":
        return [f"results/fits/{wildcards.dataset}/description.json"]
    return DATASETS[wildcards.dataset].fits


def comparisons(*names):
    return [f"results/fits/{name}/comparison.csv" for name in names]


def analyses(*names):
    """Inputs by name: results/analysis/NAME.csv as NAME."""
    return {name: f"results/analysis/{name}.csv" for name in names}


def survival_of_sweep(wildcards):
    return POINTS.inputs(SWEEPS[wildcards.sweep].table.points, "survival.csv", "lifetimes.npy")


def scored_parts(wildcards):
    numbers = range(1, SWEEPS[wildcards.sweep].scoring_jobs + 1)
    return [f"results/scores/parts/{wildcards.sweep}-{number}.csv" for number in numbers]


def points_to_score(wildcards):
    """The table of a sweep with free rates is made from its scores, and so cannot come first."""
    if wildcards.sweep in WITH_FREE_RATES:
        return SWEEPS[wildcards.sweep].table.solved
    return f"results/sweeps/{wildcards.sweep}.csv"


def fitted_table_settings(wildcards):
    sweep = SWEEPS[wildcards.sweep]
    first_dataset = next(iter(sweep.scoring["datasets"]))
    return sweep.scoring | {"first_dataset": first_dataset, "config_warnings": sweep.warnings}


def scoring(wildcards):
    return SWEEPS[wildcards.sweep].scoring


def judged_results(wildcards):
    """The result files that the claims name. A dataset that the config lacks is left out."""
    with plain_errors():
        named = {f"results/{claim['result']}.csv" for claim in read_claims(Path(CLAIMS))}
    return sorted(f for f in named if "/fits/" not in f or f in comparisons(*FITTED))


def checked_text(files):
    """Called once every rule is known, a user's own too."""
    results = Path(rules.supplement.output[0]).parent  # a module may have a prefix
    with plain_errors():
        require_rules(lambda file: any(r.is_producer(f"{results}/{file}") for r in workflow.rules))
    return as_inputs(files)


# These two are called once every rule is known, and so cover a user's own rules.
def archived_sources(wildcards):
    snakefiles = [file.get_path_or_uri(secret_free=True) for file in workflow.included]
    return source_files(snakefiles, workflow.rules)


def archived_results(wildcards):
    if rules.archive.output[0] != "results/supplement.zip":
        with plain_errors():
            raise InputError(
                "a module with a prefix cannot be archived, since an archive rebuilds its results "
                "in results/: drop the prefix, or run ./reproduce archive in mtcat's own folder"
            )
    scripted = [rule for rule in workflow.rules if "command" in rule.params.keys()]
    results = [
        *(file for rule in scripted if not rule.has_wildcards() for file in rule.output),
        *rules.all.input,
        *POINTS.inputs(POINTS.named, *POINT_FILES),
        *(file for table in TABLES for file in table.solved),
        *(f"results/points/{name}.csv" for name in POINT_TABLES),
        *(file for sweep in SWEEPS.values() for file in sweep.results),
        *(fit for name in FITTED for fit in DATASETS[name].fits),
        *comparisons(*FITTED),
    ]
    kept = (file for file in results if "temp" not in getattr(file, "flags", {}))
    names = {str(file) for file in kept if isinstance(file, str) and file.startswith("results/")}
    return sorted(names - {"results/supplement.zip"})
