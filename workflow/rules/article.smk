# The replication article, and the further figures and tables that it has no room for.

import platform

from mtcat.project.archive.credits import authors
from mtcat.project.fingerprint import library_version
from scripts.planning.article import ARTICLE, FURTHER, further_labels, in_article, in_further

STATED_LIBRARIES = ["numpy", "scipy", "numba", "pandas", "matplotlib", "snakemake", "typst"]
with plain_errors():
    AUTHORS = [author["name"] for author in authors(config)]
# What the text of both documents is told of the config and the software.
STATED = dict(
    authors=AUTHORS,
    model=MODEL,
    steady_state=config["steady_state"],
    simulation={
        "count": f"{config['simulation']['count']:,}",
        "engine": config["simulation"]["engine"],
    },
    seed=str(config["simulation"]["seed"]),
    gardner={
        "column": config["gardner"]["column"],
        "velocity_nm_s": config["gardner"]["velocity_nm_s"],
        "file": Path(config["gardner"]["file"]).name,
    },
    shown_datasets=["drechsel", *DESCRIBED],
    versions=[
        ("Python", platform.python_version()),
        *((name, library_version(name)) for name in STATED_LIBRARIES),
    ],
    further=further_labels(),
)


rule supplement:
    """Typeset the article, with every figure and table that its text shows."""
    input:
        text=lambda wildcards: checked_text(ARTICLE),
        figures=in_article("figure", ["pdf", "txt"]),
        tables=in_article("table", ["json", "txt"]),
        fits=expand("results/fits/{name}/fits.{end}", name=WITH_FIT_PAGES, end=["pdf", "txt"]),
        descriptions=expand(
            "results/fits/{name}/description.{end}", name=DESCRIBED, end=["pdf", "txt"]
        ),
        sweeps=expand("results/sweeps/{name}.{end}", name=SWEEPS, end=["pdf", "txt"]),
        scores=expand("results/scores/sweeps/{name}.{end}", name=SCORED, end=["pdf", "txt"]),
        results=QUOTED,
    output:
        report(
            "results/supplement.pdf",
            caption="../report/supplement.rst",
            category="Summary",
            labels={"title": "The article"},
        ),
    log:
        "results/logs/supplement/supplement.log",
    params:
        **script("supplement.py", data=ARTICLE, main="article.typ", **STATED),
    shell:
        "{params.command} --log {log:q}"


rule further:
    """Typeset the further figures and tables, and the list of every claim."""
    input:
        text=lambda wildcards: checked_text(FURTHER),
        figures=in_further("figure", ["pdf", "txt"]),
        tables=in_further("table", ["json", "txt"]),
        fits=["results/fits/gardner/fits.pdf", "results/fits/gardner/fits.txt"],
        results=QUOTED,
    output:
        report(
            "results/further.pdf",
            caption="../report/further.rst",
            category="Summary",
            labels={"title": "Further figures and tables"},
        ),
    log:
        "results/logs/further/further.log",
    params:
        **script("supplement.py", data=FURTHER, main="further.typ", **STATED),
    shell:
        "{params.command} --log {log:q}"
