# The user's own grids: their tables, their curves against age, and their scores against data.

SCORED = [name for name, sweep in SWEEPS.items() if sweep.scoring["datasets"]]
WITH_FREE_RATES = [name for name, sweep in SWEEPS.items() if sweep.scoring["free"]]


rule sweep:
    """List the points of a sweep."""
    input:
        solved=lambda wildcards: SWEEPS[wildcards.sweep].table.solved,
    output:
        "results/sweeps/{sweep}.csv",
    log:
        "results/logs/sweep/{sweep}.log",
    wildcard_constraints:
        sweep=one_of(name for name in SWEEPS if name not in WITH_FREE_RATES),
    params:
        **script(
            "points/table.py", lambda wildcards: {"warnings": SWEEPS[wildcards.sweep].warnings}
        ),
    shell:
        "{params.command} --log {log:q}"


rule fitted_sweep:
    """List the points of a sweep with free rates, at their fitted values."""
    input:
        starts=lambda wildcards: SWEEPS[wildcards.sweep].table.solved,
        scores="results/scores/sweeps/{sweep}.csv",
    output:
        "results/sweeps/{sweep}.csv",
    log:
        "results/logs/fitted_sweep/{sweep}.log",
    wildcard_constraints:
        sweep=one_of(WITH_FREE_RATES),
    resources:
        **queued(mem_mb=2000, runtime=120),
    params:
        **script("points/fitted_table.py", fitted_table_settings),
    shell:
        "{params.command} --log {log:q}"


rule sweep_plot:
    """Draw a sweep's long-time hazard against the parameter that varies most."""
    input:
        table="results/sweeps/{sweep}.csv",
    output:
        pdf="results/sweeps/{sweep}.pdf",
        png=in_report("results/sweeps/{sweep}.png", "Sweeps", "{sweep}"),
        caption="results/sweeps/{sweep}.txt",
    log:
        "results/logs/sweep_plot/{sweep}.log",
    wildcard_constraints:
        sweep=one_of(SWEEPS),
    params:
        **script("figures/sweep.py", lambda w: {"name": w.sweep, "notes": SWEEPS[w.sweep].caption}),
    shell:
        "{params.command} --log {log:q}"


rule sweep_curves:
    """List each point's survival and hazard against age."""
    input:
        points="results/sweeps/{sweep}.csv",
        survival=survival_of_sweep,
    output:
        "results/curves/{sweep}.csv",
    log:
        "results/logs/sweep_curves/{sweep}.log",
    wildcard_constraints:
        sweep=one_of(SWEEPS),
    params:
        **script("points/curves.py"),
    shell:
        "{params.command} --log {log:q}"


rule score_sweep:
    """Score a share of a sweep's points or curves against each of its datasets."""
    input:
        points=points_to_score,
        survival=survival_of_sweep,
    output:
        "results/scores/parts/{sweep}-{part}.csv",
    log:
        "results/logs/score_sweep/{sweep}-{part}.log",
    wildcard_constraints:
        sweep=one_of(SCORED),
        part=r"\d+",
    resources:
        **queued(mem_mb=2000, runtime=120),
    params:
        **script(
            "scores/sweep.py",
            lambda w: scoring(w) | {"part": int(w.part), "parts": SWEEPS[w.sweep].scoring_jobs},
        ),
    shell:
        "{params.command} --log {log:q}"


rule rank_sweep:
    """Rank a sweep's scores, and name the best for each dataset."""
    input:
        parts=scored_parts,
    output:
        table="results/scores/sweeps/{sweep}.csv",
        best="results/scores/best/{sweep}.txt",
    log:
        "results/logs/rank_sweep/{sweep}.log",
    wildcard_constraints:
        sweep=one_of(SCORED),
    params:
        **script("scores/sweep_ranking.py", scoring),
    shell:
        "{params.command} --log {log:q}"


rule map_sweep:
    """Map a sweep's scores, and draw its best point over the measurements."""
    input:
        scores="results/scores/sweeps/{sweep}.csv",
        points="results/sweeps/{sweep}.csv",
        survival=survival_of_sweep,
    output:
        pdf="results/scores/sweeps/{sweep}.pdf",
        png=in_report("results/scores/sweeps/{sweep}.png", "Sweeps", "{sweep}, scores"),
        caption="results/scores/sweeps/{sweep}.txt",
    log:
        "results/logs/map_sweep/{sweep}.log",
    wildcard_constraints:
        sweep=one_of(SCORED),
    params:
        **script("figures/sweep_scores.py", scoring),
    shell:
        "{params.command} --log {log:q}"
