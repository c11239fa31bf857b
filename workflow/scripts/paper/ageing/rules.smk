# Catastrophe frequency against age: Figure 4, and the model against Gardner's lifetimes.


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
        **script("paper/ageing/ageing.py", source=GARDNER.sources[0], models=AGEING),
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
            "paper/ageing/ageing_shapes.py",
            ageing=[*AGEING, *(model.replace(initial_cap=200) for model in AGEING_MAIN)],
            growth=[model for model in GROWTH if model.k_g in (GROWTH[0].k_g, GROWTH[-1].k_g)],
        ),
    shell:
        "{params.command} --log {log:q}"


rule likeness:
    """Score Figure 4's curves against Gardner's lifetimes, also by their shape alone."""
    input:
        data=as_inputs(GARDNER.files),
    output:
        "results/analysis/likeness.csv",
    log:
        "results/logs/likeness/likeness.log",
    params:
        **script("paper/ageing/likeness.py", source=GARDNER.sources[0], models=AGEING),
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
            "paper/ageing/r_dependence.py",
            ageing=list(dict.fromkeys(model.replace(r=1) for model in AGEING_MAIN)),
            fastest=[model for model in GROWTH if model.k_g == GROWTH[-1].k_g],
        ),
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
            "paper/ageing/growing.py",
            models=AGEING,
            count=min(max(config["simulation"]["count"] // 2, 1_000), 5_000),
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.command} --log {log:q}"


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
            "paper/ageing/scores.py",
            data=[*GARDNER.files, *RATE_POINTS.files],
            gardner=GARDNER.sources[0],
            rate_points=RATE_POINTS.sources[0],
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
        **script("paper/ageing/likelihood_map.py", source=GARDNER.sources[0], **LIKELIHOOD_MAP),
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
            "paper/ageing/prediction.py",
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
        **script("paper/ageing/no_k_h.py"),
    shell:
        "{params.command} --log {log:q}"


MAPPED = [model for model in AGEING_MAIN if model.n_star == config["gardner"]["map"]["n_star"]]
RATE_SCORES = ["rates", "measured_growth"] if "drechsel" in DATASETS else ["measured_growth"]
OTHER_FITS = [name for name in FITTED if name not in ("gardner", *CRUZ)]

display(
    "figure_4", "paper/ageing/figure_4.py", analyses("ageing"), column=config["gardner"]["column"]
)
display("figure_growing", "paper/ageing/figure_growing.py", analyses("growing"))
display(
    "figure_likelihood_map",
    "paper/ageing/figure_likelihood_map.py",
    analyses("likelihood_map"),
    marked=[model.as_dict() for model in MAPPED],
)
display(
    "figure_prediction",
    "paper/ageing/figure_prediction.py",
    analyses("prediction"),
    critical_uM=config["gardner"]["critical_concentration_uM"],
)
display(
    "table_4",
    "paper/ageing/table_4.py",
    {"published": TABLE_IV, "comparisons": comparisons(*PAPERS_DATA, *CRUZ)},
)
display(
    "table_gardner_fits",
    "tables/table_fits.py",
    {"comparisons": comparisons("gardner")},
    column=config["gardner"]["column"],
)
display("table_other_fits", "tables/table_fits.py", {"comparisons": comparisons(*OTHER_FITS)})
display(
    "table_scores",
    "paper/ageing/table_scores.py",
    {
        "lifetimes": "results/scores/lifetimes.csv",
        "rates": expand("results/scores/{name}.csv", name=RATE_SCORES),
    },
)

QUOTED += analyses("ageing_shapes", "likeness", "growing", "no_k_h", "prediction").values()
QUOTED += ["results/scores/lifetimes.csv", *comparisons(*PAPERS_DATA)]
