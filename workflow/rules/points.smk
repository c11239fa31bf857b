# Each point of parameter space, from its lifetimes to a row of a table. A point's folder is named
# by its parameters, its seed and the engine's code, so no point is ever simulated twice.

from mtcat.project.fingerprint import engine_fingerprint
from mtcat.project.layout import POINT_NAME
from mtcat.project.points import Points
from scripts.planning.sweeps import plan_sweeps, plan_table

with plain_errors():
    POINTS = Points(config["simulation"], engine_fingerprint())
    with blame("simulation"):
        POINT_TABLES = {
            "ageing": plan_table("points-ageing", dict.fromkeys(AGEING), POINTS),
            "growth": plan_table("points-growth", dict.fromkeys(GROWTH), POINTS),
        }
    SWEEPS = plan_sweeps(config, POINTS, DATASETS)
TABLES = [*POINT_TABLES.values(), *(sweep.table for sweep in SWEEPS.values())]
SOLVED_PARTS = {name: settings for table in TABLES for name, settings in table.parts.items()}


rule simulate:
    """Draw the lifetimes of one point's microtubules."""
    output:
        lifetimes="results/points/{point}/lifetimes.npy",
        parameters="results/points/{point}/parameters.json",
    log:
        "results/logs/simulate/{point}.log",
    wildcard_constraints:
        point=POINT_NAME.pattern,
    priority: 1  # a long chain of jobs waits for it
    resources:
        **queued(
            mem_mb=lambda wildcards: POINTS.memory_mb([wildcards.point]),
            runtime=lambda wildcards: POINTS.minutes([wildcards.point]),
        ),
    params:
        # The command alone: the folder's name says all that could call for a rerun.
        command=script("points/simulate.py", point_settings)["command"],
    shell:
        "{params.command} --log {log:q}"


rule survival:
    """Bin the lifetimes into survival and hazard against age."""
    input:
        lifetimes="results/points/{point}/lifetimes.npy",
        parameters="results/points/{point}/parameters.json",
    output:
        "results/points/{point}/survival.csv",
    log:
        "results/logs/survival/{point}.log",
    wildcard_constraints:
        point=POINT_NAME.pattern,
    resources:
        **queued(mem_mb=700, runtime=2),
    params:
        **script("points/survival.py"),
    shell:
        "{params.command} --log {log:q}"


rule steady_state:
    """Find and average the plateau of the hazard."""
    input:
        survival="results/points/{point}/survival.csv",
    output:
        "results/points/{point}/steady_state.json",
    log:
        "results/logs/steady_state/{point}.log",
    wildcard_constraints:
        point=POINT_NAME.pattern,
    resources:
        **queued(mem_mb=700, runtime=1),
    params:
        **script("points/steady_state.py", **config["steady_state"]),
    shell:
        "{params.command} --log {log:q}"


rule simulate_batch:
    """Take a large sweep's points through the three rules above, many in one job."""
    output:
        "results/batches/{batch}.txt",
    log:
        "results/logs/simulate_batch/{batch}.log",
    wildcard_constraints:
        batch=one_of(POINTS.batches),
    resources:
        **queued(
            mem_mb=lambda wildcards: POINTS.memory_mb(POINTS.batches[wildcards.batch]),
            runtime=lambda wildcards: POINTS.minutes(POINTS.batches[wildcards.batch]),
        ),
    params:
        **script("points/batch.py", batch_settings, steady_state=config["steady_state"]),
        # Snakemake does not see a batch's points, so the launcher learns of them here.
        points=lambda wildcards: POINTS.batches[wildcards.batch],
    shell:
        "{params.command} --log {log:q}"


rule solve:
    """Solve up to 500 points without noise, and hold their simulated plateaus against that."""
    input:
        plateaus=lambda wildcards: POINTS.inputs(
            SOLVED_PARTS[wildcards.part]["points"], "steady_state.json"
        ),
        lifetimes=lifetimes_with_a_switch,
    output:
        "results/solved/{part}.csv",
    log:
        "results/logs/solve/{part}.log",
    wildcard_constraints:
        part=one_of(SOLVED_PARTS),
    resources:
        **queued(mem_mb=2000, runtime=120),
    params:
        **script("points/solve.py", lambda wildcards: SOLVED_PARTS[wildcards.part]),
    shell:
        "{params.command} --log {log:q}"


rule point_table:
    """List the points of Figure 4, or of Figures 5 to 8."""
    input:
        solved=lambda wildcards: POINT_TABLES[wildcards.table].solved,
    output:
        "results/points/{table}.csv",
    log:
        "results/logs/point_table/{table}.log",
    wildcard_constraints:
        table=one_of(POINT_TABLES),
    params:
        **script("points/table.py"),
    shell:
        "{params.command} --log {log:q}"
