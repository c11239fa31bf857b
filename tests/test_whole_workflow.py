"""Every rule on the tiny config, then what follows from a finished build."""

import json
import os
import re
import shutil
import zipfile
from collections import Counter

import pandas as pd
import pytest

from articles import text_of
from projects import AWKWARD_COLUMN, ROOT, Project, mtcat_here
from scripts.frames import read_table


@pytest.fixture
def project(built, tmp_path):
    return built.copy(tmp_path / "copy")


def read_rows(path):
    return read_table(path).to_dict("records")


def verdicts(path):
    return {row["id"]: row["verdict"] for row in read_rows(path)}


def test_everything_is_built_once(built):
    # Figure 4 has four points and Figures 5 to 8 four; the sweep shares its two with those.
    assert built.first_jobs["simulate"] == 8
    for number in range(1, 9):
        figure = built.results / "figures" / f"figure_{number}"
        assert figure.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
        assert figure.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        assert len(pd.read_csv(figure.with_suffix(".csv"))) > 1
    for number in range(1, 5):
        table = built.results / "tables" / f"table_{number}"
        assert len(pd.read_csv(table.with_suffix(".csv"))) > 1
        assert r"\begin{tabular}" in table.with_suffix(".tex").read_text()
    assert "claims: " in built.first_output
    assert built.run() == {}
    assert built.last.stdout.splitlines()[1:] == built.first_output.splitlines()[1:]


def test_every_job_has_a_log(built):
    logs = Counter(log.parent.name for log in built.results.glob("logs/*/*.log"))
    assert logs == built.first_jobs


def test_snakemake_finds_nothing_amiss_but_the_shared_environment(built):
    lints = built.mtcat("run", "--lint", status=1)
    found = set(re.findall(r"^ +\* (.*)", lints.stdout + lints.stderr, re.M))
    assert found == {"Specify a conda environment or container for each rule.:"}


def test_the_fit_stage_prefers_two_protofilaments(built):
    best = read_rows(built.results / "scores" / "lifetimes.csv")[0]
    assert (best["n_star"], best["initial_cap"]) == (2, 0)
    assert best["log_likelihood"] == pytest.approx(best["solver_log_likelihood"], abs=10)


def test_drechsels_points_are_said_to_be_absent(built):
    assert "absent" in (built.results / "figures" / "figure_5.txt").read_text()
    assert read_rows(built.results / "scores" / "rates.csv")[0]["dataset"] == "table3_simulation"


def test_a_plot_or_a_data_file_reruns_only_what_depends_on_it(project):
    project.edit("workflow/scripts/paper/growth/figure_7.py", "linewidth=0.8", "linewidth=2")
    project.edit("data/published_table2.csv", "none", "absent")
    assert project.snakemake("--dry-run") == {
        "figure_7": 1,
        "table_2": 1,
        "supplement": 1,
        "further": 1,
    }
    partial = project.mtcat("run", "--until", "table_2").stdout
    assert re.fullmatch(r"Ran 1 jobs in \d+ s.\n", partial), "the paper's verdicts are stale"


def test_a_data_file_counts_by_its_content_whatever_its_date(project):
    """For every rule that names a file in data/."""
    for name in ("published_table2", "published_table3", "published_table4", "gardner_life_table"):
        path = project.folder / "data" / f"{name}.csv"
        path.write_text("# A comment.\n" + path.read_text())
        os.utime(path, (0, 0))
    plan = project.mtcat("status").stdout
    for rule in ("table_2", "table_3", "table_4", "growth_curves", "likelihood_map", "fit_gardner"):
        assert re.search(rf"^{rule}\b.*(file changed: data/|an input will change)", plan, re.M)
    assert "simulate" not in plan
    assert "supplement.zip is out of date" in plan


def test_a_filled_template_and_a_dataset_without_fits_find_their_places(project):
    rates = ROOT / "tests" / "data" / "synthetic_rates.csv"
    shutil.copy(rates, project.folder / "data" / "drechsel1992.csv")
    unfitted = {"name": "plain", "file": "data/gardner_life_table.csv", "column": "7 uM"}
    project.configure(datasets=[unfitted | {"fit": False}])
    jobs = project.run()
    assert (jobs["simulate"], jobs["fit_gardner"], jobs["fit_plain"]) == (0, 0, 0)
    assert jobs["fit_drechsel"] == 1
    drawn = pd.read_csv(project.results / "figures" / "figure_5.csv").query("series == 'drechsel'")
    assert drawn.k_g.tolist() == pytest.approx([10, 15, 20, 25], rel=1e-5)
    assert "absent" not in (project.results / "figures" / "figure_5.txt").read_text()
    best = read_rows(project.results / "fits" / "drechsel" / "comparison.csv")[0]
    assert (best["n_star"], best["r"]) == (2, pytest.approx(0.007, rel=0.05))
    assert verdicts(project.results / "claims.csv")["drechsel_n_star"] == "reproduced"

    text = text_of(project)
    assert "The measurements of dataset plain" in text
    assert "points that its user digitised" in text
    assert "The model fits them best" in text
    assert not re.search("We do not have those points|We lack one|are absent", text)


def test_the_html_report_has_captions_and_needs_no_network(project):
    project.mtcat("run", "--report", "report.html")
    page = (project.folder / "report.html").read_text()
    assert "Survival of microtubules at each growth rate" in page
    assert not re.search(r"<(script|link)[^>]*(src|href)=[\"']?http", page)
    assert AWKWARD_COLUMN not in page


def test_the_archive_describes_itself_and_names_no_place(built):
    with zipfile.ZipFile(built.results / "supplement.zip") as archive:
        contents = {name: archive.read(name) for name in archive.namelist()}
    graph = {
        entity["@id"]: entity for entity in json.loads(contents["ro-crate-metadata.json"])["@graph"]
    }
    parts = {graph[part["@id"]]["name"] for part in graph["./"]["hasPart"]}
    assert parts == set(contents) - {"ro-crate-metadata.json", "SHA256SUMS"}
    assert {
        "results/supplement.pdf",
        "results/further.pdf",
        "requirements.lock",
        "data/imported/outside.csv",
    } <= parts
    own = {name for name in parts if name.startswith(("lab/", "tools/"))}
    assert own == {"lab/mine.smk", "lab/count.py", "tools/draw.py"}
    assert not any(name.endswith("lifetimes.npy") for name in parts)
    places = [str(built.folder.parent).encode(), str(ROOT).encode() + b"/"]
    assert not [name for name, data in contents.items() for place in places if place in data]


def test_verify_names_what_is_altered_or_missing(built, tmp_path):
    original = built.results / "supplement.zip"
    assert "match" in mtcat_here("verify", original).stdout
    with zipfile.ZipFile(original) as source, zipfile.ZipFile(tmp_path / "bad.zip", "w") as bad:
        for name in set(source.namelist()) - {"LICENSE"}:
            bad.writestr(name, source.read(name) + b"!" * (name == "results/claims.csv"))
        bad.writestr("extra.txt", "")
    lines = mtcat_here("verify", tmp_path / "bad.zip", status=2).stderr.splitlines()[1:]
    assert sorted(map(str.strip, lines)) == [
        "altered: results/claims.csv",
        "missing: LICENSE",
        "not listed: extra.txt",
    ]


def test_the_archive_rebuilds_itself_byte_for_byte_elsewhere_on_one_core(built, tmp_path):
    original = built.results / "supplement.zip"
    elsewhere = Project(tmp_path / "elsewhere ü")
    with zipfile.ZipFile(original) as archive:
        archive.extractall(elsewhere.folder)
    for entry in elsewhere.results.iterdir():
        if entry.name != "README.md":
            shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
    elsewhere.take_kernels(built.folder)
    calm = elsewhere.mtcat("run", "archive", "--cores=1")
    assert f"Ran {built.first_jobs.total()} jobs" in calm.stdout
    assert len((calm.stdout + calm.stderr).splitlines()) < 25
    ours, theirs = (
        {name: checksum for name, checksum in each.checksums().items() if name[0] != "."}
        for each in (elsewhere, built)
    )
    assert ours == theirs
