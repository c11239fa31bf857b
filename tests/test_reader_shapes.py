"""What the numbers show, whatever the columns are called: traces, segments, groups and comments."""

import ast
import datetime
import itertools
import re

import numpy as np
import openpyxl
import pytest

from mtcat import InputError, read
from mtcat.readers import table, workbooks
from mtcat.readers.dataset import read_groups
from projects import ROOT

AGES, OTHERS, STARTS = [310, 450, 220, 780, 125], [290, 400, 260, 650, 90], [10, 45, 100, 400, 30]


@pytest.fixture
def written(tmp_path):
    def of(header, *columns):
        rows = [",".join(map(str, row)) for row in itertools.zip_longest(*columns, fillvalue="")]
        (path := tmp_path / "data.csv").write_text("\n".join([header, *rows]), "utf-8")
        return path

    return of


def lifetimes(count, seed=0):
    """Rounded to frames 5 s apart."""
    return 5 * np.ceil(np.random.default_rng(seed).gamma(3, 24, count))


def lengths(frames, seed):
    steps = np.random.default_rng(seed).normal(0.5, 0.15, frames)
    steps[(np.arange(frames) + 3 * seed) % 14 > 11] = -3
    return (10 + np.cumsum(steps)).round(2)


@pytest.mark.parametrize("names", ["track,time (s),speed (nm/s)", "Spur,Zeit,Weg", "film,t,x", ""])
@pytest.mark.parametrize("by_frame", [False, True])
@pytest.mark.parametrize("order", [[0, 1, 2], [2, 1, 0]])
def test_short_tracks_are_traces(written, names, by_frame, order):
    rows = [(11 + track, 2.5 * (1 + frame)) for track in range(9) for frame in range(1 + track % 4)]
    ids, times = zip(*sorted(rows, key=lambda row: row[by_frame]), strict=True)
    columns = [ids, times, lifetimes(len(rows))]
    header = names and ",".join(names.split(",")[place] for place in order)
    with pytest.raises(InputError, match=r"rises.*trace.*STADIA[^-]*$"):
        read(written(header, *(columns[place] for place in order)), column="B")


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("", [2.5 * np.arange(1, 31), lengths(30, 1)]),
        ("Weg,Zeit (s)", [lengths(30, 1), 2.5 * np.arange(1, 31)]),
        ("duration (s),length", [2.5 * np.arange(1, 31), lengths(30, 1)]),
        ("klick,tip", [np.cumsum(lifetimes(30)), lengths(30, 1)]),
        ("a,b,c", [lengths(30, seed) for seed in range(3)]),
        ("", np.transpose([lengths(30, seed) for seed in range(3)])),
    ],
)
def test_long_traces(written, header, columns):
    with pytest.raises(InputError, match="trace of length against time"):
        read_groups(written(header, *columns))


@pytest.mark.parametrize("count", [5, 30, 300])
@pytest.mark.parametrize("name", ["lifetime (s)", "time (s)", "Lebensdauer"])
def test_sorted_and_rounded_lifetimes_are_no_trace(written, name, count):
    ages = np.concatenate([np.sort(lifetimes(count, seed)) for seed in range(6)])
    for header, columns in [
        (name, [np.sort(ages)]),
        (name, [ages]),
        (f"{name},replicate", [ages, np.repeat(range(6), count)]),
        (f"{name},MT", [lifetimes(6 * count), np.arange(6 * count) // 3]),
    ]:
        reading = read(written(header, *columns))
        assert (reading.data.ages.tolist(), reading.warnings) == (columns[0].tolist(), ())


@pytest.mark.parametrize(
    ("header", "second"),
    [
        ("dt (s),Zustand", ["Growing", "Growing", "Shortening", "Growing", "Shortening"]),
        ("duration (s),kind", ["elongation", "retraction", "elongation", "stall", "elongation"]),
        ("time (s),state", "GSGGS"),
        ("duration (s),phase", ["growth"] * 4 + ["shrinkage"]),
        ("duration (s),slope (um/min)", [0.5, 0.7, -20, 0.6, -18]),
    ],
)
def test_a_growth_in_parts_is_refused(written, header, second):
    with pytest.raises(InputError, match=r"parts of one growth[^-]*$"):
        read(written(header, AGES, second))


@pytest.mark.parametrize(
    ("phases", "ids", "growths"),
    [
        ("GSPGS", [1] * 5, [310, 780]),
        ("GSGGS", [1, 1, 1, 2, 2], [310, 220, 780]),
        ("GGGSS", [1] * 5, [310, 450, 220]),
    ],
)
def test_whole_growths_among_phases(written, phases, ids, growths):
    assert read(written("time (s),phase,MT", AGES, phases, ids)).data.ages.tolist() == growths


@pytest.mark.parametrize(
    "header",
    [
        "WT,KO + rescue",
        "WT,full length",
        "WT,N-terminal",
        "WT (s),washout end (s)",
        "WT (s),photobleached (s)",
        "control lifetime (s),rescue lifetime (s)",
    ],
)
def test_a_word_in_its_name_leaves_a_group_in_its_table(written, header):
    groups = read_groups(written(header, AGES, OTHERS))
    assert [(g.data.ages.tolist(), g.warnings) for g in groups] == [(AGES, ()), (OTHERS, ())]


@pytest.mark.parametrize(
    "header",
    ["growth time (s),shrinkage time (s)", "catastrophe (s),rescue (s)", "lifetime (s),lag (min)"],
)
def test_a_further_column_of_times_gives_a_warning_that_its_advice_settles(written, header):
    path = written(header, AGES, OTHERS)
    [warning] = read(path).warnings
    assert header.split(",")[1] in warning
    settled = read(path, column=ast.literal_eval(re.search("--column ('.*?')", warning)[1]))
    assert (settled.data.ages.tolist(), settled.warnings) == (AGES, ())


def test_a_time_that_follows_from_the_others_gives_no_warning(written):
    ends, header = np.add(STARTS, AGES), "start (s),end (s),lifetime (s),lifetime (frames)"
    assert not read(written(header, STARTS, ends, AGES, np.divide(AGES, 5))).warnings
    assert "'end (s)'" in read(written(header, STARTS, ends, OTHERS)).warnings[0]


def test_times_that_may_be_starts_and_ends_are_asked_about(written):
    starts, ages = 3 * lifetimes(30, 1), lifetimes(30)
    path = written("nucleation (s),catastrophe (s)", starts, starts + ages)
    with pytest.raises(InputError, match=r"--start-column 'nucleation \(s\)'.*--start-column none"):
        read(path)
    assert read(path, start_column="nucleation").data.ages.tolist() == ages.tolist()
    assert read(path, start_column="none").data.ages.tolist() == (starts + ages).tolist()
    path = written("Anfang (s),Ende (s)", starts, starts + ages)
    assert "--start-column 'Anfang (s)'" in read_groups(path)[0].warnings[0]
    assert read(path, start_column="Anfang").data.ages.tolist() == ages.tolist()


@pytest.mark.parametrize("header", ["lifetime (min),lifetime (s)", "Minuten,Sekunden", "m,s"])
def test_a_time_in_two_columns_is_refused(written, header):
    with pytest.raises(InputError, match="parts of one time"):
        read_groups(written(header, [5, 7, 3], [10, 30, 40]))


@pytest.mark.parametrize(
    ("text", "ages", "warned"),
    [
        ("MT;lifetime (s)\n#a1;310,5\n#a2;450", [310.5, 450], False),
        ('"MT","lifetime (s)"\n"#1","310,5"\n"#2","450"', [310.5, 450], False),
        ("ID,lifetime (s)\n#A,310\n#B,450", [310, 450], False),
        ("#12,WT\n310,290\n450,400", [310, 450], False),
        ("MT,lifetime (s)\nMT1,310\n#MT2,9\nMT3,450\n#mean,380", [310, 450], True),
        ("ID,lifetime (s)\n# 1,310\n# 2,450", [310, 450], False),
        ("condition,lifetime (s)\n% PEG,310\n% PEG,450\nnone,9", [310, 450], False),
        ("condition;lifetime (s)\n#Kip3;310\n#Kip3;450\nWT;9\n# day 2", [310, 450], False),
        ("dose (nM),lifetime (s)\n# 2,310\n# 2,450\n0,9\n0,8", [310, 450], False),
        ("name,lifetime (s)\nleft,310\n# right,450", [310, 450], True),
        ("lifetime (s),censored\n310,0\n# day 2,37\n450,0", [310, 450], False),
        ("lifetime (s),censored\n310,0\n#9,0\n#8,1\n#7,0\n450,0", [310, 450], True),
    ],
)
def test_names_and_comments(written, text, ages, warned):
    reading = read_groups(written(text))[0]
    assert (reading.data.ages.tolist(), bool(reading.warnings)) == (ages, warned)


@pytest.mark.parametrize(
    "rows",
    [
        *(f"0.48{gap}0.01\n0.96{gap}2e-3" for gap in ["\t", "; ", ";", " ", ", ", "   "]),
        *(f"0,48{gap}0,01\r\n0,96{gap}0,002\r\n" for gap in ["\t", "; ", ";", " ", ", "]),
        "x\tCurve1\n0.48\t0.01\n0.96\t0.002",
        '"0,48";"0,01"\n"0,96";"0,002"',
        "0.48,0.01\n\n0.96\t0.002",
    ],
)
def test_the_template_takes_a_digitisers_clipboard(written, rows):
    data = read(written((ROOT / "data" / "drechsel1992.csv").read_text("utf-8") + rows)).data
    np.testing.assert_allclose([data.k_g, data.frequency], [[13, 26], [0.01, 0.002]])


@pytest.mark.parametrize("clocked", [False, True])
@pytest.mark.parametrize(
    ("film_end", "unfinished", "warned"),
    [(1200, False, True), (1200, True, False), (9000, False, False)],
)
def test_a_film_end_that_should_have_censored(written, clocked, film_end, unfinished, warned):
    starts, ages = np.random.default_rng(1).integers(0, 900, 300), lifetimes(300)
    seen = (starts + ages < 1200) | unfinished
    columns = [ages[seen], starts[seen]][: 1 + clocked]
    path = written("lifetime (s),start (s)" if clocked else "lifetime (s)", *columns)
    assert bool(read(path, film_end=film_end if clocked else film_end - 300).warnings) == warned


def test_typed_minutes_beyond_24_and_a_cell_far_below(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "data.xlsx"
    book.active.append(["lifetime"])
    for minutes, form in [(28, "h:mm"), (130, "h:mm"), (1510, "[h]:mm:ss"), (1520, "h:mm")]:
        book.active.append([datetime.timedelta(minutes=minutes)])
        book.active.cell(book.active.max_row, 1).number_format = form
    book.active["A900"] = 7
    book.save(path)
    assert read(path).data.ages.tolist() == [28, 130, 1510, 1520]
    assert "line 900 is not read" in read(path).warnings[0]


def test_a_refusal_over_a_limit_names_it(written, monkeypatch):
    wide = written(",".join(f"g{n}" for n in range(101)), *[AGES] * 101)
    with pytest.raises(InputError, match="limit of 100 groups"):
        read_groups(wide)
    assert read(wide, column="g7").rows == 5
    with pytest.raises(InputError, match="limit of 100 groups"):
        read_groups(written("group,lifetime", [f"g{n // 2}" for n in range(202)], lifetimes(202)))
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_MB", 0.001)
    with pytest.raises(InputError, match=r"limit of 0\.001 MB unpacked"):
        read(ROOT / "tests" / "data" / "lab-files" / "libreoffice.xlsx")
    monkeypatch.setattr(table, "MAX_ROWS", 4)
    with pytest.raises(InputError, match="limit of 4 rows"):
        read(written("lifetime", AGES))
