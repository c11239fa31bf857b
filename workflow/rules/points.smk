# Each point of parameter space, from lifetimes to its plateau.


rule simulate:
    """Draw one point's lifetimes. The folder is named by parameters, seed and code."""
    input:
        wiring.inputs("simulate"),
    output:
        "results/points/{name}/lifetimes.npy",
        "results/points/{name}/parameters.json",
    resources:
        mem_mb=500,
        runtime=wiring.simulation_minutes,
    params:
        job=wiring.job("simulate"),
    shell:
        wiring.command


rule survival:
    """Bin the lifetimes into survival and hazard against age."""
    input:
        wiring.inputs("survival"),
    output:
        "results/points/{name}/survival.csv",
    resources:
        mem_mb=500,
        runtime=2,
    params:
        job=wiring.job("survival"),
    shell:
        wiring.command


rule steady_state:
    """Find and average the plateau of the hazard."""
    input:
        wiring.inputs("steady_state"),
    output:
        "results/points/{name}/steady_state.json",
    resources:
        mem_mb=500,
        runtime=1,
    params:
        job=wiring.job("steady_state"),
    shell:
        wiring.command


rule solve:
    """Solve a batch of points without noise."""
    input:
        wiring.inputs("solve"),
    output:
        "results/solved/{name}.csv",
    resources:
        mem_mb=2000,
        runtime=120,
    params:
        job=wiring.job("solve"),
    shell:
        wiring.command


rule point_table:
    """Put the simulated plateaus of the paper's points beside the solver's values."""
    input:
        wiring.inputs("point_table"),
    output:
        "results/points/{name}.csv",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("point_table"),
    shell:
        wiring.command
