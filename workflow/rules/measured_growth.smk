# The model against lifetimes that were measured together with growth velocity: Cruz's series.

# The rates of Figures 5 and 6. The scripts put each measured k_g in place of this one.
with plain_errors(), blame("measured_growth.n_star"):
    UNFITTED = [GROWTH[0].replace(n_star=n, k_g=1) for n in config["measured_growth"]["n_star"]]
# Figure 4's point for the n* of Figure 5, or else its first.
FIGURE_4_POINT = next((model for model in AGEING if model.n_star == FIRST_N_STAR), AGEING[0])
# The same models from Figure 4's other start, and with its rates.
OTHERWISE = [
    *(model.replace(initial_cap=config["ageing"]["other_initial_cap"]) for model in UNFITTED),
    *(model.replace(r=FIGURE_4_POINT.r, k_h=FIGURE_4_POINT.k_h) for model in UNFITTED),
]


rule measured_growth:
    """Set the unfitted model's mean lifetime beside each measured one, and compare the slopes."""
    input:
        means=CRUZ_MEANS,
        published_r=TABLE_IV,
    output:
        means="results/analysis/measured_growth.csv",
        otherwise="results/analysis/measured_growth_otherwise.csv",
        slopes="results/analysis/measured_slopes.csv",
    log:
        "results/logs/measured_growth/measured_growth.log",
    params:
        **script("analysis/measured_growth.py", models=UNFITTED, otherwise=OTHERWISE),
    shell:
        "{params.command} --log {log:q}"


rule measured_survival:
    """Bring together the measured, the predicted and the fitted survival at each velocity."""
    input:
        comparisons=comparisons(*(n for n in CRUZ if CRUZ_LIFE_TABLES in DATASETS[n].files)),
        means=CRUZ_MEANS,
        life_tables=CRUZ_LIFE_TABLES,
    output:
        "results/analysis/measured_survival.csv",
    log:
        "results/logs/measured_survival/measured_survival.log",
    params:
        **script("analysis/measured_survival.py", models=UNFITTED),
    shell:
        "{params.command} --log {log:q}"


rule film_end:
    """Find how far the end of a film could move the comparison."""
    input:
        means=CRUZ_MEANS,
        life_tables=CRUZ_LIFE_TABLES,
    output:
        "results/analysis/film_end.csv",
    log:
        "results/logs/film_end/film_end.log",
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "analysis/film_end.py", models=UNFITTED, film_end=config["measured_growth"]["film_end"]
        ),
    shell:
        "{params.command} --log {log:q}"
