"""The workflow's CSV files keep the kind of each column."""

import csv
import math

import pandas as pd
import pytest

from mtcat.errors import InputError
from mtcat.project.job import Job
from scripts.figures.drawing import published
from scripts.frames import read_table, write_table


def test_a_table_is_written_plainly_and_the_same_after_reading(tmp_path):
    rows = [
        {"whole": 3, "real": 1 / 3, "flag": True, "text": 'a, "b"\nµ'},
        {"whole": None, "real": -1e-30, "flag": False, "text": "nan"},
        {"whole": -1, "real": math.inf, "flag": math.nan, "late": 2.0},
    ]
    expected = (
        'whole,real,flag,text,late\n3,0.333333333333,True,"a, ""b""\nµ",\n'
        ",-1e-30,False,nan,\n-1,inf,,,2\n"
    )
    write_table(path := tmp_path / "t.csv", rows)
    assert path.read_bytes().decode() == expected
    table = read_table(path)
    assert list(table.real) == [0.333333333333, -1e-30, math.inf]
    write_table(path, table)
    assert path.read_bytes().decode() == expected


@pytest.mark.parametrize("name", ["1e3", "010", "12", "NA", "None", "true", "inf"])
def test_a_name_stays_text(tmp_path, name):
    write_table(path := tmp_path / "t.csv", [{"dataset": name, "group": name}])
    assert read_table(path).to_dict("records") == [{"dataset": name, "group": name}]


def test_text_is_no_formula_in_a_spreadsheet_and_reads_back(tmp_path):
    texts = ["=1+1", "@cmd", "-ve", "'=quoted", "'plain"]
    write_table(path := tmp_path / "t.csv", pd.DataFrame({"note": texts, "value": -1.5}))
    written = [row["note"] for row in csv.DictReader(path.read_text().splitlines())]
    assert written == ["'=1+1", "'@cmd", "'-ve", "''=quoted", "'plain"]
    assert read_table(path).to_dict("list") == {"note": texts, "value": [-1.5] * 5}


def test_a_figures_numbers_are_no_formula_either(tmp_path):
    job = Job({}, {}, [tmp_path / f"figure.{end}" for end in ("csv", "txt", "pdf", "png")])
    with published(job, pd.DataFrame({"group": ["=1+1"], "value": [1 / 3]}), "A caption."):
        pass
    assert job.output(".csv").read_text() == "group,value\n'=1+1,0.33333333\n"


def test_a_file_edited_by_hand_is_read(tmp_path):
    path = tmp_path / "t.csv"
    path.write_bytes(b"\xef\xbb\xbf# note\r\n  \r\na,b\r\n1, 2.5\r\n\r\n  \r\n3\r\n")
    expected = pd.DataFrame({"a": [1, 3], "b": [2.5, math.nan]})
    pd.testing.assert_frame_equal(read_table(path), expected)


@pytest.mark.parametrize(
    "content", [b"a,b\n1,2,5\n", b"a,b\n1,2\n1,2,5\n", b"# only a comment\n", b"a\n\xb5\n"]
)
def test_a_damaged_file_is_refused_by_name(tmp_path, content):
    (path := tmp_path / "t.csv").write_bytes(content)
    with pytest.raises(InputError, match=r"t\.csv is not a table"):
        read_table(path)
