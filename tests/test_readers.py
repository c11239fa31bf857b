import numpy as np
import openpyxl
import pytest

from mtcat import InputError, read
from mtcat.readers import cells
from projects import ROOT

AGES, CENSORED = [45.5, 120, 1310.25], [False, True, False]
CLEAN = "lifetime (s),censored\n45.5,0\n120,1\n1310.25,0\n"


@pytest.fixture
def reading(tmp_path):
    def of(content, encoding="utf-8", **options):
        path = tmp_path / "data.csv"
        path.write_bytes(content.encode(encoding))
        return read(path, **options)

    return of


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings(reading, encoding):
    result = reading("7 µM,12 µM\r\n1,45.5\r\n2,120\r\n,1310.25\r\n", encoding, column="12 uM")
    assert result.data.ages.tolist() == AGES


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (CLEAN, {}),
        (CLEAN.replace(",", "\t"), {}),
        (CLEAN.replace(",", "  "), {}),
        (CLEAN.replace(",", ";").replace(".", ","), {}),
        ("sep=;\n" + CLEAN.replace(",", ";"), {}),
        ('"lifetime (s)","censored"\n"45,5","0"\n"120","1"\n"1.310,25","0"\n', {}),
        ("Run 3, day 2\nTemperature,37\n\n# a comment\n" + CLEAN.replace("\n", "\n,\n"), {}),
        ("lifetime,censored\n(s),\n45.5,0\n120,1\n1310.25,0\n", {}),
        (",lifetime_s,censored\n0,45.5,False\n1,120,True\n2,1310.25,False\n", {}),
        ('"time" "event"\n"1" 45.5 TRUE\n"2" 120 FALSE\n"3" 1310.25 TRUE\n', {}),
        ("ID,Time [ms],Catastrophe observed?\n7,45500,yes\n9,120000,no\n4,1310250,Yes\n", {}),
        ("lifetime,status\n45.5,1\n120,0\n1310.25,1\n", {"one_means": "event"}),
        ("lifetime,outcome\n45.5,event\n120,censored\n1310.25,event\n", {}),
        ("45.5,0\n120,1\n1310.25,0\n", {"one_means": "censored"}),
        ("# lifetime,censored\n45.5,0\n120,1\n1310.25,0\n", {}),
        (
            "group,t (s),censored\nb,9,0\na,45.5,0\na,120,1\nb,7,0\na,1310.25,0\n",
            {"condition": "a"},
        ),
        (
            "conc (µM),age,censored\n12,45.5,0\n12.0,120,1\n7,3,0\n12,1310.25,0\n7,4,1\n7,5,0\n",
            {"condition": "12"},
        ),
    ],
)
def test_ways_of_writing_the_same_lifetimes(reading, content, options):
    result = reading(content, **options)
    np.testing.assert_allclose(result.data.ages, AGES)
    assert result.data.censored.tolist() == CENSORED
    assert (result.kind, result.rows, result.censored) == ("lifetimes", 3, 1)


@pytest.mark.parametrize(
    ("content", "options", "scale"),
    [
        ("45.5\n120\n1310.25\n", {}, 1),
        ("Lifetimes of run 3\n\nLebensdauer (min)\n45,5\n120\n1310,25\n", {}, 60),
        ("# lifetime (min)\n45.5\n120\n1310.25\n", {}, 60),
        ("[MCAK] (nM),age (s)\n5,45.5\n5,120\n5,1310.25\n0,3\n", {"condition": "5"}, 1),
        ("lifetime_min\n45.5\n120\n1310.25\n", {}, 60),
        ("lifetime\n45.5\n120\n1310.25\n", {"time_unit": "h"}, 3600),
        ("7,12\n1,45.5\n2,120\n3,1310.25\n4,\n", {"column": "12"}, 1),
        ("a,b\n1.5,45.5\n2,120\n3,1310.25\n4,NA\n", {"column": "b"}, 1),
        ("tubulin,time\n12 µM,45.5\n7 µM,1\n12 µM,120\n12 µM,1310.25\n", {"column": "12 uM"}, 1),
    ],
)
def test_single_columns_and_units(reading, content, options, scale):
    np.testing.assert_allclose(reading(content, **options).data.ages, scale * np.array(AGES))


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("k_g,frequency\n13,0.01\n26,0.002\n", {}),
        ("velocity (nm/s),catastrophe frequency (1/min)\n8,0.6\n16,0.12\n", {}),
        ("f_cat [min⁻¹];v_g [µm min⁻¹]\n0,6;0,48\n0,12;0,96\n", {}),
        ("growth rate (um/min)\tfrequency (s^-1)\n0.48\t0.01\n0.96\t0.002\n", {}),
        ("velocity_nm_per_s,frequency_per_s\n8,0.01\n16,0.002\n", {}),
        ("0.48, 0.01\n0.96, 0.002\n", {"growth_unit": "µm/min", "frequency_unit": "1/s"}),
        ("0,48; 0,01\n0,96; 0,002\n", {"growth_unit": "um/min", "frequency_unit": "1/s"}),
        (
            "Default Dataset,\nX,Y\n8,0.6\n16,0.12\n",
            {"growth_unit": "nm/s", "frequency_unit": "1/min"},
        ),
    ],
)
def test_ways_of_writing_the_same_rates(reading, content, options):
    data = reading(content, **options).data
    np.testing.assert_allclose([data.k_g, data.frequency], [[13, 26], [0.01, 0.002]])
    assert data.error is None


def test_error_bars_belong_to_the_frequency(reading):
    header = "velocity (nm/s),velocity SD (nm/s),frequency (1/min),SEM\n"
    np.testing.assert_allclose(
        reading(header + "8,1,0.6,0.06\n16,2,0.12,0.03\n").data.error, [1e-3, 5e-4]
    )


def test_a_life_table_with_a_gap_and_survivors(reading):
    result = reading("from (min),to (min),count\n0,1,4\n2,3,5\n3,inf,2\n")
    assert result.data.age_to.tolist() == [60, 120, 180, np.inf]
    assert result.data.counts.tolist() == [4, 0, 5, 2]
    assert result.censored == 2
    assert "no bin from 60 to 120" in str(result)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a,b\n1.5,2\n3,4\n", "--column"),
        ("lifetime,status\n5,1\n6,0\n", "--one-means"),
        ("lifetime,censor\n5,1\n6,0\n", "--one-means"),
        ("condition,lifetime\na,5\nb,6\n", "--condition"),
        ("lifetime (frames)\n5\n6\n", "--frame-interval"),
        ("# all times in minutes, from the first frame on\nlifetime\n5\n6\n", "--time-unit"),
        ("velocity,frequency (1/s)\n5,1\n6,2\n", "--growth-unit"),
        ("velocity (nm/s),frequency (10^-3/s)\n5,1\n6,2\n", "--frequency-unit"),
        ("0.5, 0.01\n0.9, 0.002\n", "--growth-unit"),
        ("lifetime\n1,234\n5\n", "--decimal"),
        ("1,5\n2,5\n", "--delimiter"),
        ("age,count\n50,4\n100,9\n", "age_from"),
        ("lifetime\n5\n-6\n", "line 3.*above 0"),
        ("lifetime\n5\n0\n", "line 3.*above 0"),
        ("lifetime\nabc\n5\n6\n", "line 2.*'abc'"),
        ("lifetime\nn/a\n5\n6\n", "line 2.*'n/a'"),
        ("lifetime\n5\n\n\nnan\n", "line 5.*finite"),
        ("lifetime\n5\n1e999\n", "line 3.*finite"),
        ("lifetime\n5\n#N/A\n6\n", "line 3.*#N/A"),
        ("id,lifetime\n1,5\n2,6\n3,NaN\n", "line 4"),
        ("id,lifetime\n#1,5\n#2,NaN\n#3,6\n", "line 3"),
        ("group,lifetime (min),event\na,1.5 min,yes\na,2,no\na,3,no\n", "line 2"),
        ("lifetime,censored\n5,0\n,1\n", "line 3.*empty"),
        ("lifetime,censored\n5,0\n6,2\n", "line 3.*0/1"),
        ("lifetime,censored\n5,5,0\n6,1\n", "line 2 has '0' in column C"),
        ("id,lifetime\n1,5\n2,7\nMean,6\n", "line 4 is a summary"),
        ('lifetime,censored\n5,0\n"6,1\n7,0\n', "line 3.*quote"),
        ("from,to,count\n0,10,1.5\n", "line 2.*whole"),
        ("from,to,count\n0,10,1\n5,20,1\n", "line 3.*overlaps"),
        ("", "no rows"),
    ],
)
def test_a_refusal_names_the_file_and_the_line_or_option(reading, content, message):
    with pytest.raises(InputError, match=f"data.csv: .*{message}"):
        reading(content)


def test_an_option_may_not_contradict_the_header(reading):
    with pytest.raises(InputError, match="is in s but --time-unit says min"):
        reading(CLEAN, time_unit="min")


def test_what_is_left_out_is_said(reading):
    account = str(reading("My title\n\na,b\n1.5,9\n,8\n2,7\n,6\n", column="a"))
    for part in ("2 rows", "title lines skipped: 1", "first on line 5", "['b']", "seconds assumed"):
        assert part in account


def test_workbooks(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "data.xlsx"
    for row in [["Run 3"], [], ["lifetime (s)", "censored"], *zip(AGES, CENSORED, strict=True)]:
        book.active.append(row)
    book.save(path)
    assert read(path).data.ages.tolist() == AGES
    assert read(path).data.censored.tolist() == CENSORED

    for row in (["lifetime"], [5], ["=A2*2"]):
        (book["other"] if "other" in book else book.create_sheet("other")).append(row)
    book.save(path)
    with pytest.raises(InputError, match="--sheet"):
        read(path)
    with pytest.raises(InputError, match=r"line 3.*=A2\*2"):
        read(path, sheet="other")
    path.write_bytes(path.read_bytes()[:300])
    with pytest.raises(InputError, match="not a readable"):
        read(path)


def test_a_gap_in_a_single_column_is_reported(reading):
    result = reading("lifetime (s)\n45.5\n\n120\n1310.25\n\n\n")
    assert result.data.ages.tolist() == AGES
    assert result.notes == ("1 blank rows skipped, the first on line 3",)


def test_a_file_over_the_limit(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(cells.MAX_MB * 2**20 + 1)
    with pytest.raises(InputError, match="limit of 50 MB"):
        read(tmp_path / "huge.csv")


@pytest.mark.parametrize("column", ["7 uM", "9 uM", "10 uM", "12 uM", "14 uM"])
def test_gardners_raw_file_bins_to_the_shipped_table(raw_gardner, column):
    ages = read(raw_gardner, column=column).data.ages
    table = read(ROOT / "data" / "gardner_life_table.csv", column=column).data
    inside = (ages[:, None] > table.age_from) & (ages[:, None] <= table.age_to)
    assert inside.sum(axis=0).tolist() == table.counts.tolist()
    assert len(ages) == table.counts.sum()
    assert column != "12 uM" or len(ages) == 692
