"""Files that invite a confident wrong number, and others of their kinds."""

import re
import shlex
import zipfile

import numpy as np
import openpyxl
import pytest
from scipy import stats

from mtcat import Condition, InputError, Lifetimes, Model, describe, fit, kaplan_meier, read
from mtcat.readers.dataset import read_groups
from projects import ROOT, mtcat_here

CASES = ROOT / "tests" / "data" / "cases"
RANDOM = np.random.default_rng(0)
AGES, EVENT = 5 * np.ceil(RANDOM.gamma(3, 24, 40)), RANDOM.binomial(1, 0.75, 40)
SNR, SCORES = RANDOM.uniform(1, 3, 40).round(2), RANDOM.integers(1, 5, 40)


@pytest.fixture
def written(tmp_path):
    def of(header, *columns):
        rows = [",".join(map(str, row)) for row in zip(*columns, strict=True)]
        (path := tmp_path / "data.csv").write_text("\n".join([header, *rows]), "utf-8")
        return path

    return of


def only(source, **options):
    (group,) = describe(source, **options)["groups"]
    return group


def ended(ages, entry=None):
    return Lifetimes(ages, np.zeros(len(ages)), entry)


def test_round_off_in_starts_and_ends_leaves_the_shape():
    shape = stats.gamma.fit(read(CASES / "roundoff_lifetimes.csv").data.ages, floc=0)[0]
    assert shape == pytest.approx(2.865, abs=5e-4)
    assert only(CASES / "roundoff_start_end.csv")["gamma_shape"] == pytest.approx(shape, rel=1e-4)


def test_round_off_breaks_no_ties_between_groups():
    found = describe(CASES / "ties_start_end.csv")
    assert [g["gamma_shape"] for g in found["groups"]] == pytest.approx([2.84, 2.58], abs=0.005)
    plain = [group.data for group in read_groups(CASES / "ties_lifetimes.csv")]
    theirs = stats.logrank(*(stats.CensoredData.right_censored(d.ages, d.censored) for d in plain))
    assert found["log_rank_p"] == pytest.approx(theirs.pvalue)
    assert theirs.pvalue == pytest.approx(0.0444, abs=5e-5)


@pytest.mark.parametrize("noise", [1e-15, 1e-12, 1e-9, 1e-7, 1e-6])
def test_round_off_in_a_callers_own_arrays(noise):
    def results(noise):
        shaken = AGES * (1 + noise * np.random.default_rng(1).normal(size=40))
        entry = np.where(AGES > 300, 300 * (1 + noise), 0)
        groups = [ended(shaken[:20], entry[:20]), ended(shaken[20:])]
        found, model = describe(groups), Model(n_star=2, k_g=24, r=0.008, k_h=7)
        k_h = fit(Condition(ended(shaken), model), ["k_h"]).estimates["k_h"]
        steps = len(kaplan_meier(ended(shaken)).ages)
        return [found["log_rank_p"], found["groups"][1]["gamma_shape"], k_h, steps]

    assert results(noise) == pytest.approx(results(0), rel=1e-4)


def test_an_entry_that_is_the_lifetime_but_for_round_off(written):
    path = written("start,end,age at entry", [0.1, 5], [0.3, 60], [0.2, 1])
    assert read(path, time_unit="s").data.entry.tolist() == [0.2, 1]
    assert Lifetimes([0.3], [False], [0.1 + 0.2]).entry.tolist() == [0.3]


@pytest.mark.parametrize("min_age", [4.5, 5, 6])
def test_three_frames_can_be_two_and_a_half(written, min_age):
    group = only(CASES / "whole_frames.csv", frame_interval=2, min_age=min_age)
    assert (group["earliest_entry_s"], round(group["gamma_shape"], 1)) == (5, 2.9)
    ages = read(CASES / "whole_frames.csv", frame_interval=2).data.ages
    for path in (
        lambda: written("lifetime (s)", ages),
        lambda: written("lifetime (min)", (ages / 60).round(6)),
    ):
        found = only(path(), min_age=min_age)["gamma_shape"]
        assert found == pytest.approx(group["gamma_shape"], rel=1e-3)


@pytest.mark.parametrize("stated", [True, False])
@pytest.mark.parametrize(
    ("header", "change"),
    [
        ("lifetime (min)", lambda ages: (ages / 60).round(3)),
        ("lifetime (s)", lambda ages: (ages + RANDOM.normal(0, 0.003, len(ages))).round(3)),
        ("lifetime (s)", lambda ages: np.append(ages, 13)),
        ("lifetime (s)", lambda ages: [age if age < 45 else "45+" for age in ages]),
    ],
)
def test_frames_that_are_not_quite_whole(written, header, change, stated):
    ages = read(CASES / "whole_frames.csv", frame_interval=2).data.ages
    data = read(written(header, change(ages)), min_age=6, frame_interval=2 if stated else None).data
    assert (len(data.ages) >= len(ages), set(data.entry)) == (True, {5})


def test_minutes_with_few_digits_still_reach_the_films_limits(written):
    data = read(written("lifetime (min)", [0.333, 2.5, 7.333]), min_age=20, film_end=440).data
    assert data.censored.tolist() == [False, False, True]


@pytest.mark.parametrize("name", ["treated by", "depleted by", "nucleated by"])
def test_a_treatment_is_no_analyst(written, name):
    path = written(f"{name},lifetime (s)", np.repeat(["DMSO", "taxol"], 20), AGES)
    assert [group.name for group in read_groups(path)] == ["DMSO", "taxol"]


def test_times_finer_than_a_frame_are_conditioned_on_the_least_age_itself(written):
    path = written("lifetime (frames)", [3.3, 7.9, 4.25, 2.5])
    assert read(path, frame_interval=2, min_age=6).data.entry.tolist() == [6] * 3


def test_a_lifetime_of_zero_is_left_out_by_the_least_age():
    assert read(CASES / "zero.csv", min_age=5).data.ages.tolist() == [120, 340, 85, 410, 230]
    with pytest.raises(InputError, match="above 0"):
        read(CASES / "zero.csv")


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("start (s),end (s)", ["0,310", "50,50", "10,460"]),
        ("lifetime (mm:ss)", ["05:10", "00:00", "07:30"]),
        ("lifetime (s)", ["310", "<5", "450"]),
        ("lifetime (s),censored", ["310,0", "2,", "450,1"]),
        ("lifetime (s),status", ["310,catastrophe", "2,too short", "450,censored"]),
        ("lifetime (s),age at entry (s)", ["310,0", "2,30", "450,0"]),
        ("lifetime (s),condition", ["310,a", "2,", "450,a"]),
    ],
)
def test_nothing_in_a_row_that_is_too_short_refuses_the_file(written, header, rows):
    path = written(header, rows)
    reading = read(path, min_age=5)
    assert reading.data.ages.tolist() == [310, 450]
    assert read(path, **reading.options).data.ages.tolist() == [310, 450]


def test_a_status_is_censoring_or_a_question():
    with pytest.raises(InputError, match="--one-means"):
        read_groups(CASES / "status_snr.csv")
    group = only(CASES / "status_snr.csv", one_means="event")
    assert (group["observations"], group["censored"]) == (40, 8)
    with pytest.raises(InputError, match=r"'bundled'.*--where bundled=all"):
        read_groups(CASES / "status_bundled_snr.csv", one_means="event")
    group = only(CASES / "status_bundled_snr.csv", one_means="event", where="bundled=all")
    assert group["catastrophes"] == 32


@pytest.mark.parametrize(
    "name",
    ["status", "delta", "survival", "bleached", "left", "score", "in last frame", "time out"],
)
@pytest.mark.parametrize(
    "codes", [(0, 1), (1, 2), ("nein", "ja"), ("C", "E"), ("", "x"), ("", "*")]
)
def test_what_may_be_a_flag_is_used_or_asked_about(written, name, codes):
    path = written(f"lifetime (s),{name},SNR", AGES, [codes[seen] for seen in EVENT], SNR)
    try:
        outcome = [(~group.data.censored).tolist() for group in read_groups(path)]
    except InputError as error:
        outcome = re.search(r"--(one-means|censor-column|event-value)", str(error))
    assert outcome == [EVENT.tolist()] or isinstance(outcome, re.Match)


def test_a_weight_is_asked_about_and_then_counts():
    with pytest.raises(InputError, match="--count-column weight"):
        read(CASES / "counts_weight.csv")
    group = only(CASES / "counts_weight.csv", count_column="weight")
    assert (group["observations"], group["censored"]) == (50, 5)
    assert group["time_observed_s"] == 180 + 1080 + 2520 + 2640 + 1800 + 840 + 3000


@pytest.mark.parametrize("name", ["n", "count", "freq", "w", "Anzahl", "number seen", "MTs"])
@pytest.mark.parametrize("listed_in_order", [True, False])
def test_what_may_be_a_count_is_asked_about(written, name, listed_in_order):
    if not listed_in_order and name == "number seen":
        name = "number"
    ages = 30 * np.arange(1, 41) + SCORES if listed_in_order else AGES
    path = written(f"lifetime (s),{name}", ages, SCORES)
    with pytest.raises(InputError, match="--count-column"):
        read_groups(path)
    assert read(path, count_column=name).data.ages.tolist() == np.repeat(ages, SCORES).tolist()


@pytest.mark.parametrize(
    ("name", "levels"),
    [
        ("Date of experiment", ["3 March", "9 March"]),
        ("Imaging day", ["Monday", "Friday"]),
        ("Analyst", ["Ana", "Ben"]),
        ("tracked by", ["Ana", "Ben"]),
        ("Aufnahme", ["04.03.2026", "09.03.2026"]),
        ("recorded", [20260304, 20260309]),
    ],
)
def test_dates_and_analysts_make_groups_only_when_asked(written, name, levels):
    path = written(f"{name},lifetime (s)", np.repeat(levels, 20), AGES)
    assert [(group.rows, group.warnings) for group in read_groups(path)] == [(40, ())]
    assert [group.rows for group in read_groups(path, condition_column=name)] == [20, 20]
    assert only(CASES / "imaging_date.csv")["observations"] == 36


def test_formulas_that_were_never_computed(tmp_path):
    with pytest.raises(InputError, match=r"line 2, column 'censored'.*never computed"):
        read(CASES / "formula_zero.xlsx")
    book, path = openpyxl.Workbook(), tmp_path / "data.xlsx"
    for row in (["lifetime (s)", "gone"], [310, "=A2>400"], [450, "=A3>400"]):
        book.active.append(row)
    book.save(path)
    with pytest.raises(InputError, match="never computed"):
        read(path)


def test_formulas_that_a_spreadsheet_found_to_be_zero_are_read(tmp_path):
    with (
        zipfile.ZipFile(CASES / "formula_zero.xlsx") as source,
        zipfile.ZipFile(path := tmp_path / "data.xlsx", "w") as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b' fullCalcOnLoad="1"', b""))
    assert (read(path).rows, read(path).censored) == (100, 0)


def test_strict_open_xml_is_refused_with_how_to_save_it():
    done = mtcat_here("describe", CASES / "strict.xlsx", "--no-plot", status=2)
    assert re.search("Strict Open XML.*Save As", done.stderr)


@pytest.mark.parametrize("header", ["7 UM,12 UM", "7UM,12UM", "TUBULIN 7 ΜM,TUBULIN 12 ΜM"])
def test_capital_letters_leave_a_concentration_one(written, header):
    groups = read_groups(written(header, AGES[:20], AGES[20:]))
    assert [group.data.ages.tolist() for group in groups] == AGES.reshape(2, -1).tolist()


STADIA = "StartTimes,StartMTlength,SegmentTime,SegmentHeight,SegmentSlope,DI_phases"


@pytest.mark.parametrize("header", [STADIA, "a,b,duration (s),c,d,label"])
def test_stadias_codes_are_phases(written, header):
    def segments(codes):
        times = AGES[: len(codes)]
        slopes = np.sign(codes) * SNR[: len(codes)]
        return written(header, np.cumsum(times), SNR[20:32], times, slopes * times, slopes, codes)

    with pytest.raises(InputError, match="parts of one growth"):
        read_groups(segments([11, 1, 12, -1, -11, -12] * 2))
    whole = read(segments([11, -12, 12, -11] * 3), column="$C", growth_column="none")
    assert whole.data.ages.tolist() == AGES[:12:2].tolist()


@pytest.mark.parametrize(("name", "codes"), [("phase", [1, 2, 3, 4, 5, 6]), ("state", [1, -1, 0])])
def test_other_codes_of_phases_are_asked_about(written, name, codes):
    path = written(f"duration (s),{name}", AGES[:36], codes * (36 // len(codes)))
    with pytest.raises(InputError, match=f"codes of phases.*--where {name}=1"):
        read_groups(path)
    assert read(path, where={name: 1}).data.ages.tolist() == AGES[: 36 : len(codes)].tolist()


def test_a_trace_with_a_density_is_called_a_trace(written):
    lengths = np.cumsum(SNR).round(2)
    path = written("time (s),length (um),density", 5 * np.arange(40), lengths, (SNR / 4).round(2))
    with pytest.raises(InputError, match="rises row by row, so this is a trace") as refusal:
        read(path)
    assert "survival" not in str(refusal.value)


def test_advice_survives_the_shell(written):
    path = written('"dose $(n) `x`",lifetime (s)', ["it's"] * 20 + ["$HOME"] * 20, AGES)
    with pytest.raises(InputError) as refusal:
        read(path)
    flag, value, *_ = shlex.split(str(refusal.value).partition("as with ")[2])
    assert (flag, read(path, where=value).data.ages.tolist()) == ("--where", AGES[:20].tolist())
    assert "'$HOME'" in str(refusal.value)


def test_no_median_across_a_stretch_with_nobody_at_risk():
    group = only(CASES / "entry_gap.csv")
    assert (group["median_lifetime_s"], group["intervals"]["median_lifetime_s"]) == (
        None,
        [None] * 2,
    )
    assert "Nobody is at risk from 40 to 100 s" in group["notes"][0]
    assert only(CASES / "entry_gap.csv", min_age=100)["median_lifetime_s"] == 460


def test_a_gap_after_a_censored_lifetime_or_after_the_median():
    gapped = Lifetimes([40, 300, 400, 500], [True, False, False, False], [0, 100, 100, 100])
    assert only(gapped)["median_lifetime_s"] is None
    assert np.isnan(kaplan_meier(gapped).estimate).tolist() == [False, True, True, True]
    late = only(ended([10, 20, 30, 40, 50, 900], [0, 0, 0, 0, 0, 800]))
    assert late["median_lifetime_s"] == 30
    assert "from 50 to 800 s" in late["notes"][0]


@pytest.mark.parametrize("step", [1, -1])
def test_no_log_rank_p_with_a_group_of_one(step):
    found = describe(read_groups(CASES / "one_against_60.csv")[::step])
    (lone,) = (group for group in found["groups"] if group["observations"] == 1)
    assert (found["log_rank_p"], found["groups"][1]["log_rank_p_against_first"]) == (None, None)
    assert any("cannot be trusted" in note for note in lone["notes"])
    assert "cannot be trusted" in str(found)


@pytest.mark.parametrize(
    ("groups", "words"),
    [
        ([ended(AGES), ended([5, 6, 7, 8, 9, 10])], "may be far too small"),
        ([ended([40, 350, *AGES + 200], [0, 0, *[200] * 40])], "hang on those few"),
        ([ended(np.repeat([60, 120, 180], [9, 14, 6]))], "different ages"),
        ([ended(np.append(AGES / 50, np.tile(AGES, 3)))], "does not describe"),
        ([ended(np.tile(60 * np.ceil(AGES / 60), 50))], "has no width"),
    ],
)
def test_other_limits_get_a_note_on_their_group(groups, words):
    found = describe(groups)
    assert words in " ".join(found["groups"][-1]["notes"])
    assert words in str(found)


def test_ordinary_groups_get_no_note():
    found = describe([ended(AGES[:20]), ended(AGES[20:])])
    assert [found["notes"], *(group["notes"] for group in found["groups"])] == [[], [], []]


def test_ties_at_entry_give_lifelines_ratio_too():
    late = describe(CASES / "entry_ties.csv")["groups"][1]
    assert late["hazard_ratio"] == pytest.approx(1.011, abs=1e-3)
    theirs = re.search(r"as in lifelines and R, the hazard ratio is ([\d.]+\d)", late["notes"][-1])
    assert float(theirs[1]) == pytest.approx(1.075, abs=0.006)


def test_a_fit_to_few_catastrophes_says_so():
    result = fit(Condition(ended(AGES[:4]), Model(n_star=2, k_g=24, r=0.008, k_h=7)), ["k_h"])
    assert "only 4 catastrophes" in result.warnings[-1]
