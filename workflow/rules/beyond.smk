# Beyond the paper: protofilaments that must be neighbours, and growth that changes.

DUELLBERG = project_file("data/duellberg2016.csv")
# Figure 4's point for the n* of Figure 5, or else its first.
WASHED_OUT = min(AGEING_MAIN, key=lambda model: model.n_star != config["growth"]["n_star"][0])
with plain_errors():
    WASHOUT_VELOCITIES = rising(config["beyond"]["velocity_nm_s"], "beyond.velocity_nm_s")


rule neighbours:
    """Compare the paper's rule with one that needs n* neighbours, and scan r under both."""
    input:
        data=as_inputs(GARDNER.files),
    output:
        ageing="results/analysis/neighbours_ageing.csv",
        growth="results/analysis/neighbours_growth.csv",
        scan="results/analysis/neighbours_scan.csv",
    log:
        "results/logs/neighbours/neighbours.log",
    priority: 1  # long, and with little or no input, which Snakemake would otherwise start last
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        **script(
            "analysis/neighbours.py",
            data=GARDNER.files,
            source=GARDNER.sources[0],
            ageing=AGEING_MAIN,
            growth=GROWTH,
            count=config["beyond"]["count"],
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.script} --output {output:q} --log {log:q}"


rule figure_neighbours:
    """Draw ageing, growth and the likelihood of Gardner's lifetimes under both rules."""
    input:
        ageing="results/analysis/neighbours_ageing.csv",
        growth="results/analysis/neighbours_growth.csv",
        scan="results/analysis/neighbours_scan.csv",
    output:
        **figure_files("neighbours"),
    log:
        "results/logs/figure_neighbours/figure_neighbours.log",
    localrule: True
    params:
        **script("figures/figure_neighbours.py"),
    shell:
        "{params.script} --ageing {input.ageing:q} --growth {input.growth:q} --scan {input.scan:q}"
        " --output {output:q} --log {log:q}"


rule washout:
    """Simulate what follows when tubulin is washed out, or a load is applied."""
    output:
        washout="results/analysis/washout.csv",
        load="results/analysis/load.csv",
    log:
        "results/logs/washout/washout.log",
    priority: 1  # long, and with little or no input, which Snakemake would otherwise start last
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        **script(
            "analysis/washout.py",
            model=WASHED_OUT,
            starts=list(dict.fromkeys(model.initial_cap for model in AGEING)),
            washout_age_s=config["beyond"]["washout_age_s"],
            velocity_nm_s=WASHOUT_VELOCITIES,
            load_pN=sorted(config["beyond"]["load_pN"]),
            count=config["beyond"]["count"],
            seed=config["simulation"]["seed"],
        ),
    shell:
        "{params.script} --output {output:q} --log {log:q}"


rule figure_washout:
    """Draw the delay after washout beside the measured one, and lifetime against load."""
    input:
        washout="results/analysis/washout.csv",
        load="results/analysis/load.csv",
        measured=DUELLBERG,
    output:
        **figure_files("washout"),
    log:
        "results/logs/figure_washout/figure_washout.log",
    localrule: True
    params:
        **script("figures/figure_washout.py", data=[DUELLBERG]),
    shell:
        "{params.script} --washout {input.washout:q} --load {input.load:q}"
        " --measured {input.measured:q} --output {output:q} --log {log:q}"
