"""The article's text, and the results that its passages rest on."""

import re
import shutil
import subprocess

import pytest

from scripts.findings.content import findings
from scripts.result_files import read_results, selected

NOTICE = "This run departs from"


def text_of(project, *options, document="supplement.pdf"):
    """As one line. Words that were broken at the end of a line are whole again."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext, from Poppler, is not installed")
    command = ["pdftotext", *options, project.results / document, "-"]
    text = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    return " ".join(re.sub("\xad\n|\u2060", "", text).split())


def results_of(project):
    patterns = ["*.csv", "analysis/*.csv", "points/*.csv", "scores/*.csv", "tables/table_3.csv"]
    files = [path for p in [*patterns, "fits/*/comparison.csv"] for path in project.results.glob(p)]
    quoted = ("duellberg2016", "published_table4", "gardner_clocks")
    data = [project.folder / "data" / f"{name}.csv" for name in quoted]
    return read_results([*files, *data])


def changed(results, name, where, **values):
    """A copy in which these rows have these values."""
    rows = results[name].copy()
    chosen = rows.index.isin(selected(rows, where).index)
    assert chosen.any()
    for column, value in values.items():
        rows[column] = rows[column].mask(chosen, value)
    return results | {name: rows}


def supported(results):
    """The names of the passages that would be printed."""
    return {name for name, numbers in findings(results).items() if numbers is not None}
