import json

import pytest
from click.testing import CliRunner

from mtcat import InputError
from mtcat.cli.main import mtcat

TWO_GROUPS = """condition,lifetime (min),censored
control,2,0
control,5,0
control,9,1
control,4,0
treated,1,0
treated,2,0
treated,3,0
"""


@pytest.fixture
def describe(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, text=TWO_GROUPS):
        (tmp_path / "lab.csv").write_text(text)
        command = ["describe", "lab.csv", *arguments]
        return CliRunner().invoke(mtcat, command, catch_exceptions=False).stdout

    return run


def test_json_has_every_group_and_what_was_read(describe, tmp_path):
    record = json.loads(describe("--json", "--no-plot"))
    keys = ("name", "observations", "catastrophes", "mean_time_s", "catastrophe_frequency")
    assert [[group[key] for key in keys] for group in record["groups"]] == [
        ["control", 4, 3, 300, 3 / 1200],
        ["treated", 3, 3, 120, 3 / 360],
    ]
    assert 0 < record["log_rank_p"] < 1
    assert [reading["unit"] for reading in record["read"]] == ["min", "min"]
    assert [path.name for path in tmp_path.iterdir()] == ["lab.csv"]


@pytest.mark.parametrize("columns", [(), ("--column", "WT", "--column", "KO")])
def test_notes_stand_under_their_group_and_no_group_is_called_unused(describe, columns):
    text = "MT,WT (s),KO (s)\n1,310,120\n2,450*,180\n3,220,95\n"
    lines = describe("--no-plot", *columns, text=text).splitlines()
    assert lines[0].startswith("These groups cannot be tested")
    lines = lines[lines.index("lab.csv: 2 groups") :]
    assert lines[:2] == ["lab.csv: 2 groups", "  columns not used: ['MT']"]
    assert [line[:2] for line in lines[2:5]] == ["WT", "  ", "KO"]
    assert "excluded in Prism" in lines[3]


def test_one_group_has_no_test(describe):
    record = json.loads(describe("--json", "--no-plot", "--condition", "treated"))
    assert (len(record["groups"]), "log_rank_p" in record) == (1, False)


def test_rate_points_are_listed(describe):
    text = "k_g (1/s),frequency (1/s)\n10,0.004\n20,0.002\n"
    (group,) = json.loads(describe("--json", "--no-plot", text=text))["groups"]
    assert (group["observations"], group["catastrophes"]) == (2, None)
    assert group["points"][1] == {"k_g": 20, "frequency": 0.002, "error": None}


def test_the_default_plot_replaces_nothing(describe, tmp_path):
    (tmp_path / "lab_description.pdf").write_text("mine")
    assert "plot: lab_description_2.pdf" in describe()
    assert (tmp_path / "lab_description.pdf").read_text() == "mine"
    assert (tmp_path / "lab_description_2.pdf").read_bytes().startswith(b"%PDF")


def test_the_data_file_cannot_be_the_plot(describe, tmp_path):
    with pytest.raises(InputError, match=r"must end in \.pdf, \.png or \.svg"):
        describe("--plot", "lab.csv")
    assert (tmp_path / "lab.csv").read_text() == TWO_GROUPS
