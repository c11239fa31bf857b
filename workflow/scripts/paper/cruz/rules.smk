# The model against lifetimes that were measured together with growth velocity: Cruz's series.

# The rates of Figures 5 and 6. The scripts put each measured k_g in place of this one.
with plain_errors(), blame("measured_growth.n_star"):
    UNFITTED = [GROWTH[0].replace(n_star=n, k_g=1) for n in config["measured_growth"]["n_star"]]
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
        **script("paper/cruz/measured_growth.py", models=UNFITTED, otherwise=OTHERWISE),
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
        **script("paper/cruz/measured_survival.py", models=UNFITTED),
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
            "paper/cruz/film_end.py",
            models=UNFITTED,
            film_end=config["measured_growth"]["film_end"],
        ),
    shell:
        "{params.command} --log {log:q}"


display(
    "figure_measured_growth", "paper/cruz/figure_measured_growth.py", analyses("measured_growth")
)
display(
    "figure_measured_survival",
    "paper/cruz/figure_measured_survival.py",
    analyses("measured_survival"),
)
display("table_cruz_fits", "tables/table_fits.py", {"comparisons": comparisons(*CRUZ)})
display("table_film_end", "paper/cruz/table_film_end.py", analyses("film_end"))
display(
    "table_measured_growth",
    "paper/cruz/table_measured_growth.py",
    analyses("measured_growth", "measured_growth_otherwise", "measured_slopes"),
)

QUOTED += analyses("measured_slopes", "measured_growth_otherwise", "film_end").values()
QUOTED += ["results/analysis/measured_growth.csv", *comparisons(*CRUZ)]
