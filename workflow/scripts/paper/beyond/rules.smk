# Beyond the paper: protofilaments that must be neighbours, and growth that changes during a life.

with plain_errors():
    WASHOUT_VELOCITIES = rising(config["beyond"]["velocity_nm_s"], "beyond.velocity_nm_s")


rule neighbours:
    """Compare the paper's rule with one that needs n* neighbours, and scan r under both."""
    input:
        data=as_inputs(GARDNER.files),
    output:
        ageing="results/analysis/neighbours_ageing.csv",
        scan="results/analysis/neighbours_scan.csv",
    log:
        "results/logs/neighbours/neighbours.log",
    priority: 1  # long, and with little or no input, which Snakemake would otherwise start last
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "paper/beyond/neighbours.py",
            source=GARDNER.sources[0],
            ageing=AGEING_MAIN,
            count=config["beyond"]["count"],
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.command} --log {log:q}"


rule neighbours_growth:
    """Compare the two rules at each growth rate."""
    output:
        "results/analysis/neighbours_growth.csv",
    log:
        "results/logs/neighbours_growth/neighbours_growth.log",
    priority: 1
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "paper/beyond/neighbours_growth.py",
            models=GROWTH,
            count=config["beyond"]["count"],
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.command} --log {log:q}"


rule washout:
    """Simulate what follows when tubulin is washed out, or a load is applied."""
    output:
        washout="results/analysis/washout.csv",
        load="results/analysis/load.csv",
    log:
        "results/logs/washout/washout.log",
    priority: 1
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "paper/beyond/washout.py",
            model=FIGURE_4_POINT,
            starts=list(dict.fromkeys(model.initial_cap for model in AGEING)),
            washout_age_s=config["beyond"]["washout_age_s"],
            velocity_nm_s=WASHOUT_VELOCITIES,
            load_pN=sorted(config["beyond"]["load_pN"]),
            count=config["beyond"]["count"],
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.command} --log {log:q}"


rule washout_law:
    """Hold the delay after washout against the life that would have remained."""
    input:
        conversion="results/analysis/conversion.csv",
        duellberg=DUELLBERG,
    output:
        cases="results/analysis/washout_law.csv",
        curves="results/analysis/washout_law_curves.csv",
    log:
        "results/logs/washout_law/washout_law.log",
    priority: 1
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "paper/beyond/washout_law.py",
            # One of these at a time takes the place of the fitted or the measured value.
            varied={
                "velocity_nm_s": [7, 28, 112],
                "r": [0.0001, 0.0003, 0.001],
                "rescue": [0.0001, 0.001, 0.01],
                "switch_age": [10, 100, 1000],
            },
            count=max(config["beyond"]["count"] // 5, 400),
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.command} --log {log:q}"


display(
    "figure_neighbours",
    "paper/beyond/figure_neighbours.py",
    {
        "ageing": rules.neighbours.output.ageing,
        "scan": rules.neighbours.output.scan,
        "growth": "results/analysis/neighbours_growth.csv",
    },
)
display(
    "figure_washout",
    "paper/beyond/figure_washout.py",
    {**analyses("washout", "load"), "measured": DUELLBERG},
)
display(
    "figure_washout_law",
    "paper/beyond/figure_washout_law.py",
    analyses("washout_law", "washout_law_curves") | {"duellberg": DUELLBERG},
)

QUOTED += analyses("neighbours_growth", "neighbours_scan", "load", "washout_law").values()
