# The paper's conversion from velocity to k_g, and the net one, against all the measurements.


rule conversion:
    """Fit r to Gardner's lifetimes under each conversion, and predict the other measurements."""
    input:
        data=as_inputs(GARDNER.files),
        means=CRUZ_MEANS,
        life_tables=CRUZ_LIFE_TABLES,
        duellberg=DUELLBERG,
    output:
        cases="results/analysis/conversion.csv",
        curves="results/analysis/conversion_curves.csv",
        series="results/analysis/conversion_series.csv",
    log:
        "results/logs/conversion/conversion.log",
    priority: 1
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "paper/conversion/conversion.py",
            source=GARDNER.sources[0],
            velocity_nm_s=config["gardner"]["velocity_nm_s"],
            models=AGEING_MAIN,
            cap=config["net_conversion"]["initial_cap"],
            others={
                "k_h": config["net_conversion"]["other_k_h"],
                "initial_cap": config["net_conversion"]["other_initial_caps"],
            },
            series_n_star=config["measured_growth"]["n_star"],
            count=config["beyond"]["count"] // 5,
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.command} --log {log:q}"


display(
    "figure_conversion",
    "paper/conversion/figure_conversion.py",
    {
        **analyses("conversion", "conversion_curves", "ageing", "measured_growth"),
        "duellberg": DUELLBERG,
    },
)
display(
    "figure_traces",
    "paper/conversion/figure_traces.py",
    analyses("conversion"),
    seed=config["simulation"]["seed"],
)
display(
    "table_conversion",
    "paper/conversion/table_conversion.py",
    analyses("conversion") | {"duellberg": DUELLBERG},
)

QUOTED += [*analyses("conversion", "conversion_series").values(), DUELLBERG, TABLE_IV]
