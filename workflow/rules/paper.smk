# What a reader sees.


rule figure:
    """A figure, its plotted numbers and its caption."""
    input:
        wiring.inputs("figure"),
    output:
        "results/figures/figure_{name}.pdf",
        report(
            "results/figures/figure_{name}.png",
            caption="../report/caption.rst",
            category="Figures",
            labels={"name": "{name}"},
        ),
        "results/figures/figure_{name}.csv",
        caption="results/figures/figure_{name}.txt",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("figure"),
    shell:
        wiring.command


rule table:
    """A table as numbers, as LaTeX, and as cells for the supplement."""
    input:
        wiring.inputs("table"),
    output:
        report(
            "results/tables/table_{name}.csv",
            caption="../report/caption.rst",
            category="Tables",
            labels={"name": "{name}"},
        ),
        "results/tables/table_{name}.tex",
        "results/tables/table_{name}.json",
        caption="results/tables/table_{name}.txt",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("table"),
    shell:
        wiring.command


rule claims:
    """Hold each of the paper's claims against the results."""
    input:
        wiring.inputs("claims"),
    output:
        report("results/claims.csv", caption="../report/claims.rst", category="Summary"),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("claims"),
    shell:
        wiring.command


rule supplement:
    """Typeset the replication article."""
    input:
        wiring.inputs("supplement"),
    output:
        report("results/supplement.pdf", caption="../report/supplement.rst", category="Summary"),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("supplement"),
    shell:
        wiring.command


rule archive:
    """Pack results, source and config for a journal or a repository."""
    input:
        wiring.inputs("archive"),
    output:
        "results/supplement.zip",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=wiring.job("archive"),
    shell:
        wiring.command
