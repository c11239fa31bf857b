# How many lost caps Gardner's lifetimes ask for, and what the answer depends on.

GARDNER_CLOCKS = project_file("data/gardner_clocks.csv")
GARDNER_PARTS = project_file("data/gardner_12uM_parts.csv")
# The velocity that is assumed for each of Gardner's columns.
GARDNER_VELOCITIES = {
    column: config["gardner"]["velocity_nm_s"] * k_g / AGEING[0].k_g
    for column, k_g in GARDNER_K_G.items()
}


rule n_star_preferences:
    """Fit every n* under each conversion, start and rescue, and to each set of lifetimes."""
    input:
        comparison=comparisons("gardner"),
        data=as_inputs(GARDNER.files),
        parts=GARDNER_PARTS,
        duellberg=DUELLBERG,
    output:
        preferences="results/analysis/n_star.csv",
        joint="results/analysis/net_all_concentrations.csv",
    log:
        "results/logs/n_star_preferences/n_star_preferences.log",
    priority: 1
    resources:
        **queued(mem_mb=2000, runtime=30),
    params:
        **script(
            "paper/n_star/preferences.py",
            sources=DATASETS["gardner_joint"].sources,
            column=config["gardner"]["column"],
            velocities_nm_s=GARDNER_VELOCITIES,
            models=list({model.n_star: model for model in AGEING_MAIN}.values()),
            cap=config["net_conversion"]["initial_cap"],
            # Each of these takes the place of the usual value in one row of the table.
            tried={"rescue_cap": 10, "k_h": 1.5, "velocity_nm_s": 25, "rescue": 0.01},
        ),
    shell:
        "{params.command} --log {log:q}"


rule recordings:
    """Test whether the two parts of Gardner's 12 µM column follow one law."""
    input:
        parts=GARDNER_PARTS,
    output:
        "results/analysis/recordings.csv",
    log:
        "results/logs/recordings/recordings.log",
    params:
        **script("paper/n_star/recordings.py", cut_at_s=[150, 800]),
    shell:
        "{params.command} --log {log:q}"


display("table_n_star", "paper/n_star/table_n_star.py", analyses("n_star"))

QUOTED += [*analyses("n_star", "net_all_concentrations", "recordings").values(), GARDNER_CLOCKS]
