# Fits to measurements.


rule score:
    """Rank the simulated points by how well they describe the data."""
    input:
        wiring.inputs("score"),
    output:
        "results/scores/{name}.csv",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("score"),
    shell:
        wiring.command


rule fit:
    """One maximum-likelihood fit; the name is DATASET/VARIANT."""
    input:
        wiring.inputs("fit"),
    output:
        "results/fits/{name}.json",
    wildcard_constraints:
        name="[^/]+/[^/]+",
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        job=wiring.job("fit"),
    shell:
        wiring.command


rule compare:
    """Rank a dataset's fits, and the gamma and exponential laws, by AIC."""
    input:
        wiring.inputs("compare"),
    output:
        "results/fits/{name}/comparison.csv",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("compare"),
    shell:
        wiring.command


rule fit_plots:
    """A page for each of a dataset's fits, best first."""
    input:
        wiring.inputs("fit_plots"),
    output:
        report(
            "results/fits/{name}/fits.pdf",
            caption="../report/caption.rst",
            category="Fits",
            labels={"name": "{name}"},
        ),
        caption="results/fits/{name}/fits.txt",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("fit_plots"),
    shell:
        wiring.command
