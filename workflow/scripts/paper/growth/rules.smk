# Catastrophe frequency against growth rate: Figures 5 to 8 and Table III.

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
        **script("paper/growth/growth_curves.py", models=GROWTH),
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
            "paper/growth/local_slope.py",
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
        **script(
            "paper/growth/rate_points.py", dataset=RATE_POINTS.name, source=RATE_POINTS.sources[0]
        ),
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
        **script("paper/growth/survival_curves.py", models=FIGURE_7),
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
        **script("paper/growth/window_bounds.py", initial_cap=config["sensitivity"]["initial_cap"]),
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
        **script("paper/growth/sensitivity.py", ageing=AGEING_MAIN, **config["sensitivity"]),
    shell:
        "{params.command} --log {log:q}"


GROWTH_RESULTS = {"points": "results/points/growth.csv", **analyses("growth_curves")}
POINT_LISTS = ["results/points/ageing.csv", "results/points/growth.csv"]

display(
    "figure_5",
    "paper/growth/figure_5_and_6.py",
    GROWTH_RESULTS | analyses("rate_points"),
    n_star=FIRST_N_STAR,
)
display(
    "figure_6",
    "paper/growth/figure_5_and_6.py",
    GROWTH_RESULTS | analyses("rate_points"),
    n_star=SECOND_N_STAR,
)
display("figure_7", "paper/growth/figure_7.py", analyses("survival_curves"))
display("figure_8", "paper/growth/figure_8.py", GROWTH_RESULTS, n_star=FIRST_N_STAR)
display("figure_local_slope", "paper/growth/figure_local_slope.py", analyses("local_slope"))
display("figure_sensitivity", "paper/growth/figure_sensitivity.py", analyses("sensitivity"))
display(
    "table_3",
    "paper/growth/table_3.py",
    GROWTH_RESULTS | {"published": TABLE_III},
    n_star=SECOND_N_STAR,
)
display("table_points", "paper/growth/table_points.py", {"points": POINT_LISTS})
display(
    "table_sensitivity",
    "paper/growth/table_sensitivity.py",
    analyses("sensitivity"),
    window=config["sensitivity"]["window"],
)
display("table_window_bounds", "paper/growth/table_window_bounds.py", analyses("window_bounds"))

QUOTED += analyses("growth_curves", "growth_shapes", "local_slope").values()
QUOTED += analyses("window_bounds", "sensitivity").values()
QUOTED += [*POINT_LISTS, "results/tables/table_3.csv"]
