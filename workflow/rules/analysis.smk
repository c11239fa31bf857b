# The numbers behind the figures, tables and claims: a module of mtcat.stages each.


rule analyse:
    """Compute one finished table."""
    input:
        wiring.inputs("analyse"),
    output:
        "results/analysis/{name}.csv",
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        job=wiring.job("analyse"),
    shell:
        wiring.command
