"""docs/tutorial.md, block by block, on a finished build of the tiny config."""

import json
import re
import shlex
import subprocess
import zipfile

import pandas as pd

from projects import MTCAT, ROOT, environment

# What the tutorial of an earlier release had its readers write. It must go on working.
EARLIER_SCRIPT = """
from mtcat.plotting import style
from scripts.figures.drawing import published, table


def run(job):
    points = table(job, "sweep")[["k_g", "mean_lifetime_s"]]
    with published(job, points, "The mean lifetime rises with the growth rate.") as figure:
        axes = figure.add_subplot(xlabel=style.GROWTH_LABEL, ylabel="Mean lifetime (s)")
        axes.plot(points.k_g, points.mean_lifetime_s, "o-")
"""
EARLIER_RULE = """
rule figure_mean_lifetime:
    input:
        sweep="results/sweeps/faster.csv",
    output:
        **figure_files("mean_lifetime"),
    log:
        "results/logs/figure_mean_lifetime/figure_mean_lifetime.log",
    params:
        **script("figures/figure_mean_lifetime.py"),
    shell:
        "{params.script} --sweep {input.sweep:q} --output {output:q} --log {log:q}"

"""


def test_the_tutorial_ends_with_an_archive_of_the_readers_own_work(built, tmp_path):
    project, command = built.copy(tmp_path / "project"), shlex.join(MTCAT)
    project.append("workflow/scripts/figures/figure_mean_lifetime.py", EARLIER_SCRIPT)
    project.append("workflow/rules/mine.smk", EARLIER_RULE)
    page = (ROOT / "docs" / "tutorial.md").read_text()
    for file, block in re.findall(r"^```\w+ ?(\S*)\n(.*?)^```", page, re.M | re.S):
        if file:
            project.append(file, block)
            continue
        # The copy has no .venv of its own.
        block = block.replace("./reproduce", f"{command} run").replace(".venv/bin/mtcat", command)
        where = {"cwd": project.folder, "env": environment(project.folder)}
        done = subprocess.run(["sh", "-ec", block], capture_output=True, text=True, **where)
        assert done.returncode == 0, done.stderr

    fit = pd.read_csv(project.results / "fits" / "practice" / "comparison.csv").query(
        "law == 'model'"
    )
    assert fit.n_star.iloc[0] == 2
    assert fit.r_low.iloc[0] < 0.01 < fit.r_high.iloc[0]
    for name in ("description", "n2_cap0_k_h"):
        record = json.loads((project.results / "fits" / "map" / f"{name}.json").read_text())
        assert [effect["level"] for effect in record["effects"]] == ["50"]
        assert "The replicate is the unit" in " ".join(record["notes"])
    with zipfile.ZipFile(project.results / "supplement.zip") as archive:
        names = set(archive.namelist())
        graph = json.loads(archive.read("ro-crate-metadata.json"))["@graph"]
    assert "Catastrophe at faster growth" in [entity.get("name") for entity in graph]
    assert names >= {
        "data/practice.csv",
        "results/fits/map/plan.json",
        "results/fits/map/prediction.pdf",
        "results/fits/map/fit.svg",
        "results/fits/map/description_curves.csv",
        "results/fits/practice/description.csv",
        "results/figures/figure_hazards.pdf",
        "results/scores/sweeps/faster.pdf",
        "results/figures/figure_mean_lifetime.pdf",
        "results/sweeps/faster.csv",
        "workflow/rules/mine.smk",
    }
