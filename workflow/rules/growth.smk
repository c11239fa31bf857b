# Catastrophe frequency against growth rate: the numbers of Figures 5 to 8 and Table III.

FIRST_N_STAR, SECOND_N_STAR = config["growth"]["n_star"]
FIGURE_7 = [model for model in GROWTH if model.n_star == SECOND_N_STAR]


rule growth_curves:
    """Compute the long-time hazard, and the approximations to it."""
    input:
        published_r=TABLE_IV,
    output:
        "results/analysis/growth_curves.csv",
    log:
        "results/logs/growth_curves/growth_curves.log",
    params:
        **script("analysis/growth_curves.py", models=GROWTH),
    shell:
        "{params.command} --log {log:q}"


rule local_slope:
    """Compute the slope of the long-time hazard, out to far faster growth."""
    output:
        "results/analysis/local_slope.csv",
    log:
        "results/logs/local_slope/local_slope.log",
    params:
        **script(
            "analysis/local_slope.py",
            models=[model for model in GROWTH if model.k_g == GROWTH[0].k_g],
            highest_k_g=GROWTH[-1].k_g,
        ),
    shell:
        "{params.command} --log {log:q}"


rule rate_points:
    """Convert Drechsel's points to k_g and rates per second."""
    input:
        data=as_inputs(RATE_POINTS.files),
    output:
        "results/analysis/rate_points.csv",
    log:
        "results/logs/rate_points/rate_points.log",
    params:
        **script("analysis/rate_points.py", dataset=RATE_POINTS.name, source=RATE_POINTS.sources[0]),
    shell:
        "{params.command} --log {log:q}"


rule survival_curves:
    """Bring together the simulated and the solved survival at each growth rate."""
    input:
        survival=survival_files(FIGURE_7),
    output:
        "results/analysis/survival_curves.csv",
    log:
        "results/logs/survival_curves/survival_curves.log",
    params:
        **script("analysis/survival_curves.py", models=FIGURE_7),
    shell:
        "{params.command} --log {log:q}"


rule window_bounds:
    """Find the range in which any window's average must lie, at the points of Table III."""
    input:
        published=TABLE_III,
    output:
        "results/analysis/window_bounds.csv",
    log:
        "results/logs/window_bounds/window_bounds.log",
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script("analysis/window_bounds.py", initial_cap=config["sensitivity"]["initial_cap"]),
    shell:
        "{params.command} --log {log:q}"
