"""The guessing half proposes an account, and the exact half needs nothing else."""

import json
import re
import shlex

import numpy as np
import pytest
import yaml

import recorded_readings as recorded
from mtcat import InputError, read
from mtcat.project.datasets import source_of
from mtcat.project.fingerprint import closure
from mtcat.project.layout import PACKAGE, WORKFLOW
from mtcat.readers.dataset import read_groups
from projects import ROOT, mtcat_here

RECORD = json.loads(recorded.RECORD.read_text(encoding="utf-8"))
JOINING = ("dataset", "points")  # the two modules that use both halves


def assert_same_data(reading, other):
    assert (reading.k_g, reading.name) == (other.k_g, other.name)
    for name, values in vars(reading.data).items():
        np.testing.assert_array_equal(values, getattr(other.data, name))


@pytest.mark.parametrize("entry", RECORD, ids=lambda entry: f"{entry['file']} {entry['options']}")
def test_the_releases_readings_stand_and_can_be_pinned(entry, tmp_path, monkeypatch):
    paths = dict(recorded.versions(entry["file"], tmp_path))
    for variant in entry["variants"]:
        groups = read_groups(paths[variant], **recorded.options_in(entry["options"]))
        assert len(groups) == len(entry["read"]), variant
        for group, summary in zip(groups, entry["read"], strict=True):
            assert recorded.summary(group) == pytest.approx(summary), variant
            with monkeypatch.context() as patch:
                patch.delattr("mtcat.readers.guess.propose")
                assert_same_data(read(paths[variant], **group.options), group)


def test_the_exact_half_imports_nothing_that_guesses():
    for path in (PACKAGE / "readers").glob("[!_]*.py"):
        guessing = [name for name in closure(f"mtcat.readers.{path.stem}") if ".guess" in name]
        assert bool(guessing) == (path.stem in JOINING), path.name


def test_nothing_else_imports_the_parts_of_the_guessing_half():
    outside = [path for path in WORKFLOW.rglob("*.py") if path.parent.name != "guess"]
    assert [path for path in outside if "readers.guess." in path.read_text("utf-8")] == []


@pytest.mark.parametrize(
    ("path", "options"),
    [
        (recorded.FILES / "two_factors.csv", []),
        (recorded.FILES / "prism_survival.csv", []),
        (recorded.FILES / "mtrack_rates.txt", ["--time-unit=s"]),
        (recorded.FILES / "master_sheet.csv", []),
        (recorded.FILES / "rates_scaled_1e-3.csv", ["--frequency-unit=1/s"]),
        (recorded.FILES / "censoring_marked_x.csv", ["--min-age=200"]),
        (ROOT / "data" / "gardner_life_table.csv", []),
    ],
)
def test_what_explain_prints_can_be_pasted(path, options):
    def described(*words):
        groups = json.loads(mtcat_here("describe", path, *words, "--json", "--no-plot").stdout)
        keys = ("observations", "censored", "mean_time_s", "k_g", "points")
        return [str([group.get(key) for key in keys]) for group in groups["groups"]]

    printed = mtcat_here("describe", path, *options, "--explain", "--no-plot").stdout
    commands = re.findall(r"^  (--no-guess.*)", printed, re.MULTILINE)
    pinned = [group for command in commands for group in described(*shlex.split(command))]
    assert sorted(pinned) == sorted(described(*options))

    dataset = yaml.safe_load(printed.partition("in the config:\n")[2].partition("\n\n")[0])
    guessed = read_groups(path, **recorded.options_in(" ".join(options).replace("=", " ")))
    for own, group in zip(dataset.get("conditions", [{}]), guessed, strict=True):
        assert_same_data(read(**source_of(dataset | own)), group)


def test_each_role_comes_with_its_reason(tmp_path):
    (path := tmp_path / "data.csv").write_text("t,status,when\n310,1,2026-01-02\n450,0,2026-01-03")
    assert read(path, censor_column="status", one_means="event").roles == (
        "A 't': time, since its name says so",
        "B 'status': censoring, since --censor-column names it",
        "C 'when': pooled batches, since its cells are dates",
    )


def test_with_no_guess_names_and_shapes_count_for_nothing(tmp_path):
    (path := tmp_path / "speed.csv").write_text("length (um),censored,group\n1,1,a\n2,0,b\n3,0,b")
    data = read(path, no_guess=True, column="length (um)", time_unit="min").data
    assert (data.ages.tolist(), data.censored.any()) == ([60, 120, 180], False)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, r"give --column 'lifetime \(s\)' or --column censored"),
        ({"column": "lifetime"}, "has no column 'lifetime'"),
        ({"column": "A"}, r"needs a unit of time: give one as in --unit 'lifetime \(s\)=s'"),
        ({"column": "A", "unit": "A=um/min"}, "needs a unit of time"),
        ({"column": "A", "unit": "A=weeks"}, "not a unit"),
        ({"column": "A", "time_unit": "s", "censor_column": "B"}, "--one-means"),
        ({"column": "A", "kind": "life_table"}, "--start-column"),
        ({"column": "A", "arrangement": "blocks"}, "not arranged in blocks"),
        ({"column": "A", "skip_lines": "3-2"}, "--skip-lines takes"),
    ],
)
def test_with_no_guess_what_is_not_said_is_asked_for(tmp_path, options, message):
    (path := tmp_path / "data.csv").write_text("lifetime (s),censored\n310,0\n450,1")
    with pytest.raises(InputError, match=message):
        read(path, no_guess=True, **options)
