"""The workflow's CSV files keep the kind of each column."""

import math

import pandas as pd
import pytest

from mtcat.errors import InputError
from scripts.csv_files import read_rows, write_rows


def test_rows_read_back_as_written_and_as_pandas_reads_them(tmp_path):
    rows = [
        {"whole": 3, "real": 2.0, "flag": True, "day": "2019_05_02", "text": 'a, "b"\nµ'},
        {"whole": None, "real": -1e-30, "flag": False, "day": "12", "text": "nan"},
        {"whole": -1, "real": math.inf, "flag": math.nan, "late": 0.5},
    ]
    write_rows(path := tmp_path / "t.csv", rows)
    first, second, third = read = read_rows(path)
    assert [type(value) for value in first.values()] == [int, float, bool, str, str, float]
    assert (second["day"], second["flag"], third["real"]) == ("12", False, math.inf)
    theirs = pd.read_csv(path, keep_default_na=False, na_values=[""])
    pd.testing.assert_frame_equal(pd.DataFrame(read), theirs)


def test_a_file_edited_by_hand_is_read_or_refused_by_name(tmp_path):
    (path := tmp_path / "t.csv").write_bytes(b"\xef\xbb\xbf# note\r\na,b\r\n1, 2.5\r\n\r\n3\r\n")
    first, short = read_rows(path)
    assert first == {"a": 1, "b": 2.5}
    assert math.isnan(short["b"])
    path.write_text("a,b\n1,2,5\n")
    with pytest.raises(InputError, match=r"t\.csv has a row with more cells"):
        read_rows(path)


def test_a_line_of_spaces_is_no_row(tmp_path):
    path = tmp_path / "rows.csv"
    path.write_text('  \nn,note\n1,"a\n  \nb"\n   \n\n2,c\n')
    assert read_rows(path) == [{"n": 1, "note": "a\n  \nb"}, {"n": 2, "note": "c"}]


def test_an_empty_file_is_refused(tmp_path):
    path = tmp_path / "rows.csv"
    path.write_text("# only a comment\n")
    with pytest.raises(InputError, match=r"rows\.csv is empty"):
        read_rows(path)
