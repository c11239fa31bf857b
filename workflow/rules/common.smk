# The names that the rules share. scripts/planning/ works them out from the config.

from mtcat.model import Model
from mtcat.project.config import blame, plain_errors
from mtcat.project.grids import rising
from mtcat.project.layout import project_file
from mtcat.project.rules import as_inputs, one_of, prepare_jobs, queued, script_params
from scripts.planning import paper_points
from scripts.planning.paper_datasets import CRUZ_LIFE_TABLES, CRUZ_MEANS, TABLE_III, plan_datasets

TABLE_II = project_file("data/published_table2.csv")
TABLE_IV = project_file("data/published_table4.csv")
DUELLBERG = project_file("data/duellberg2016.csv")
# The files that the findings read, to check the article's passages and to fill in their numbers.
# Each question's rules.smk adds its own.
QUOTED = ["results/claims.csv"]


run_script_directive = script


def script(*arguments, **settings):
    """Snakemake's `script:` calls a function of this same name, with some twenty arguments."""
    if len(arguments) > 3:
        return run_script_directive(*arguments, **settings)
    return params_of_script(*arguments, **settings)


def params_of_script(name, for_wildcards=None, /, data=(), **settings):
    """`script(…)` in a rule: the params of one that runs workflow/scripts/NAME with these settings.

    The rule then reruns when a setting, the code that the script imports or a file in `data`
    changes. Settings that depend on wildcards come from a function, `for_wildcards`, and `data`
    may be such a function too.
    """

    def all_settings(wildcards):
        if not (name.startswith("points/") or "sweep" in name):
            with blame("model"):
                Model(n_star=1, k_g=1, r=1, k_h=1, **config["model"]).require_plain("this target")
        return settings | (for_wildcards(wildcards) if for_wildcards else {})

    return script_params(name, all_settings, data if callable(data) else lambda wildcards: data)


prepare_jobs()
with plain_errors():
    MODEL = paper_points.plain_model(config)
    PROTOFILAMENT = paper_points.protofilament_settings(config)
    GARDNER_K_G = paper_points.gardner_k_g(config)
    AGEING = paper_points.ageing_models(config)
    AGEING_MAIN = [model for model in AGEING if model.initial_cap == AGEING[0].initial_cap]
    LIKELIHOOD_MAP = paper_points.likelihood_map_settings(config)
    GROWTH = paper_points.growth_models(config)
    FIRST_N_STAR, SECOND_N_STAR = config["growth"]["n_star"]
    # Figure 4's point for the n* of Figure 5, or else its first.
    FIGURE_4_POINT = next((model for model in AGEING if model.n_star == FIRST_N_STAR), AGEING[0])

    DATASETS = plan_datasets(config)
    DESCRIBED = [dataset["name"] for dataset in config["datasets"]]
    CRUZ = [name for name in DATASETS if name.startswith("cruz_") and name not in DESCRIBED]
    # The default build's datasets. Table III's column is no measurement: its fits are only targets.
    FITTED = [
        name
        for name, dataset in DATASETS.items()
        if dataset.fits and name not in ("table3_simulation", "table3_simulation_no_k_h")
    ]
    # Pages of fits are slow to draw, and Cruz's have figures of their own.
    WITH_FIT_PAGES = [name for name in FITTED if name not in CRUZ]
    PAPERS_DATA = [name for name in ("gardner", "drechsel") if name in DATASETS]
    GARDNER = DATASETS["gardner"]
    RATE_POINTS = DATASETS.get("drechsel") or DATASETS["table3_simulation"]
