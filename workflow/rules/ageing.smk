# Catastrophe frequency against age: Figure 4's numbers, and the paper's unstated choices.


rule hazard_against_age:
    """Bring together the measured, the simulated and the solved hazard."""
    input:
        survival=survival_files(AGEING),
        data=as_inputs(GARDNER.files),
    output:
        "results/analysis/ageing.csv",
    log:
        "results/logs/hazard_against_age/hazard_against_age.log",
    params:
        **script("analysis/ageing.py", source=GARDNER.sources[0], models=AGEING),
    shell:
        "{params.command} --log {log:q}"


rule ageing_shapes:
    """Measure how low the hazard starts and when it settles, at the points of Figures 4 to 7."""
    output:
        ageing="results/analysis/ageing_shapes.csv",
        growth="results/analysis/growth_shapes.csv",
    log:
        "results/logs/ageing_shapes/ageing_shapes.log",
    params:
        **script(
            "analysis/ageing_shapes.py",
            ageing=[*AGEING, *(model.replace(initial_cap=200) for model in AGEING_MAIN)],
            growth=[model for model in GROWTH if model.k_g in (GROWTH[0].k_g, GROWTH[-1].k_g)],
        ),
    shell:
        "{params.command} --log {log:q}"


rule dependence_on_r:
    """Follow the long-time hazard as r grows, and find the r that makes up for k_h = 0."""
    output:
        curves="results/analysis/r_dependence.csv",
        tuned="results/analysis/tuned_r.csv",
    log:
        "results/logs/dependence_on_r/dependence_on_r.log",
    params:
        **script(
            "analysis/r_dependence.py",
            ageing=list(dict.fromkeys(model.replace(r=1) for model in AGEING_MAIN)),
            fastest=[model for model in GROWTH if model.k_g == GROWTH[-1].k_g],
        ),
    shell:
        "{params.command} --log {log:q}"


rule sensitivity:
    """Solve Figure 4 and Table III for every start, rescue cap and estimator."""
    input:
        published=TABLE_III,
    output:
        "results/analysis/sensitivity.csv",
    log:
        "results/logs/sensitivity/sensitivity.log",
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script("analysis/sensitivity.py", ageing=AGEING_MAIN, **config["sensitivity"]),
    shell:
        "{params.command} --log {log:q}"


rule growing:
    """Count the protofilaments that are growing at each age, at the points of Figure 4."""
    output:
        "results/analysis/growing.csv",
    log:
        "results/logs/growing/growing.log",
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "analysis/growing.py",
            models=AGEING,
            count=min(config["simulation"]["count"], 5_000),
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.command} --log {log:q}"
