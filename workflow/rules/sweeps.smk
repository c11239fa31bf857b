# The user's own grids.


rule sweep:
    """A row for each point of a sweep."""
    input:
        wiring.inputs("sweep"),
    output:
        "results/sweeps/{name}.csv",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("sweep"),
    shell:
        wiring.command


rule sweep_plot:
    """Its long-time hazard against the parameter that varies most."""
    input:
        wiring.inputs("sweep_plot"),
    output:
        "results/sweeps/{name}.pdf",
        report(
            "results/sweeps/{name}.png",
            caption="../report/caption.rst",
            category="Sweeps",
            labels={"name": "{name}"},
        ),
        caption="results/sweeps/{name}.txt",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("sweep_plot"),
    shell:
        wiring.command
