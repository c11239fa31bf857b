# Fits to each dataset: the paper's, and the user's own.


# Datasets differ in their values of n*, and so in their outputs. Each therefore has its own rule.
for dataset in (dataset for dataset in DATASETS.values() if dataset.fits):

    rule:
        name:
            f"fit_{dataset.name}"
        input:
            data=as_inputs(dataset.files),
        output:
            **{
                f"n{n}": f"results/fits/{dataset.name}/n{n}_{{variant}}.json"
                for n in dataset.n_stars
            },
        log:
            f"results/logs/fit_{dataset.name}/{{variant}}.log",
        wildcard_constraints:
            variant=one_of(dataset.variants),
        priority: 1  # the longest jobs start first
        resources:
            **queued(mem_mb=1000, runtime=120),
        params:
            **script("fits/fit_dataset.py", variant_of(dataset)),
        shell:
            "{params.command} --log {log:q}"


rule compare_fits:
    """Rank a dataset's fits, and some simple laws, by AIC."""
    input:
        fits=lambda wildcards: DATASETS[wildcards.dataset].fits,
        data=lambda wildcards: as_inputs(DATASETS[wildcards.dataset].files),
    output:
        "results/fits/{dataset}/comparison.csv",
    log:
        "results/logs/compare_fits/{dataset}.log",
    wildcard_constraints:
        dataset=one_of(name for name in DATASETS if DATASETS[name].fits),
    params:
        **script("fits/comparison.py", dataset_settings),
    shell:
        "{params.command} --log {log:q}"


rule draw_fits:
    """Draw a page for each of a dataset's fits, best first."""
    input:
        fits=lambda wildcards: DATASETS[wildcards.dataset].fits,
    output:
        pdf=in_report("results/fits/{dataset}/fits.pdf", "Fits", "{dataset}"),
        caption="results/fits/{dataset}/fits.txt",
    log:
        "results/logs/draw_fits/{dataset}.log",
    wildcard_constraints:
        dataset=one_of(name for name in DATASETS if DATASETS[name].fits),
    params:
        **script("fits/pages.py", lambda wildcards: {"name": wildcards.dataset}),
    shell:
        "{params.command} --log {log:q}"


rule describe:
    """Summarise and compare a dataset's groups, with no model."""
    input:
        data=lambda wildcards: as_inputs(DATASETS[wildcards.dataset].files),
    output:
        pdf=in_report("results/fits/{dataset}/description.pdf", "Descriptions", "{dataset}"),
        json="results/fits/{dataset}/description.json",
        csv="results/fits/{dataset}/description.csv",
        caption="results/fits/{dataset}/description.txt",
    log:
        "results/logs/describe/{dataset}.log",
    wildcard_constraints:
        dataset=one_of(DATASETS),
    params:
        **script("fits/description.py", description_settings),
    shell:
        "{params.command} --log {log:q}"


rule forecast:
    """Predict from a dataset's best fit, or plan the next experiment."""
    input:
        fits=lambda wildcards: DATASETS[wildcards.dataset].fits,
    output:
        json="results/fits/{dataset}/{kind}.json",
        csv="results/fits/{dataset}/{kind}.csv",
        pdf="results/fits/{dataset}/{kind}.pdf",
        text="results/fits/{dataset}/{kind}.txt",
    log:
        "results/logs/forecast/{dataset}-{kind}.log",
    wildcard_constraints:
        dataset=one_of(name for name in DATASETS if DATASETS[name].forecasts),
        kind="prediction|plan",
    params:
        **script("fits/forecast.py", forecast_settings),
    shell:
        "{params.command} --log {log:q}"


rule export_curves:
    """Write the curves of a description, or of the best fit, as CSV and as SVG."""
    input:
        records=exported_records,
    output:
        csv="results/fits/{dataset}/{kind}_curves.csv",
        svg="results/fits/{dataset}/{kind}.svg",
    log:
        "results/logs/export_curves/{dataset}-{kind}.log",
    wildcard_constraints:
        dataset=one_of(DATASETS),
        kind="description|fit",
    params:
        **script("fits/export.py", lambda wildcards: {"kind": wildcards.kind}),
    shell:
        "{params.command} --log {log:q}"
