# The model against measurements: scores, likelihoods and predictions.

PAPERS_DATA = [name for name in ("gardner", "drechsel") if name in DATASETS]


rule score_points:
    """Rank Figure 4's points against Gardner's lifetimes, and Figures 5 and 6 against rates."""
    input:
        ageing="results/points/ageing.csv",
        growth="results/points/growth.csv",
        survival=survival_files([*AGEING, *GROWTH]),
        data=as_inputs([*GARDNER.files, *RATE_POINTS.files]),
        means=CRUZ_MEANS,
    output:
        lifetimes="results/scores/lifetimes.csv",
        rates="results/scores/rates.csv",
        measured_growth="results/scores/measured_growth.csv",
    log:
        "results/logs/score_points/score_points.log",
    params:
        **script(
            "scores/paper.py",
            sources=[GARDNER.sources[0], RATE_POINTS.sources[0]],
            rates_dataset=RATE_POINTS.name,
        ),
    shell:
        "{params.command} --log {log:q}"


rule likelihood_map:
    """Map the likelihood of Gardner's lifetimes over r and k_h."""
    input:
        data=as_inputs(GARDNER.files),
    output:
        "results/analysis/likelihood_map.csv",
    log:
        "results/logs/likelihood_map/likelihood_map.log",
    priority: 1
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script("analysis/likelihood_map.py", source=GARDNER.sources[0], **LIKELIHOOD_MAP),
    shell:
        "{params.command} --log {log:q}"


rule predict_concentrations:
    """Predict Gardner's other concentrations from the fits to one."""
    input:
        comparison=comparisons("gardner"),
        data=as_inputs(GARDNER.files),
    output:
        "results/analysis/prediction.csv",
    log:
        "results/logs/predict_concentrations/predict_concentrations.log",
    params:
        **script(
            "analysis/prediction.py",
            sources=DATASETS["gardner_joint"].sources,
            fitted_column=config["gardner"]["column"],
            k_g_ratios={column: k_g / AGEING[0].k_g for column, k_g in GARDNER_K_G.items()},
            initial_cap=MODEL["initial_cap"],
        ),
    shell:
        "{params.command} --log {log:q}"


rule without_k_h:
    """Find what setting k_h = 0 costs each fit."""
    input:
        with_k_h=comparisons(*PAPERS_DATA),
        without_k_h=comparisons(*(f"{name}_no_k_h" for name in PAPERS_DATA)),
    output:
        "results/analysis/no_k_h.csv",
    log:
        "results/logs/without_k_h/without_k_h.log",
    params:
        **script("analysis/no_k_h.py"),
    shell:
        "{params.command} --log {log:q}"
