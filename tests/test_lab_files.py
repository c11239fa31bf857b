"""Made-up files in the shapes that labs use, and the advice that their refusals give."""

import csv
import functools
import itertools
import json
import re
import shlex

import click
import numpy as np
import pytest
from click.testing import CliRunner

from mtcat import InputError, read
from mtcat.cli.main import mtcat
from mtcat.cli.reading import reading_options, selected_readings
from mtcat.readers.dataset import read_groups
from projects import ROOT

FILES = ROOT / "tests" / "data" / "lab-files"
with (FILES / "expected.csv").open(encoding="utf-8") as file:
    EXPECTED = list(csv.DictReader(file))
PER_MINUTE = np.array([0.29, 0.18, 0.14, 0.1]) / 60
MEANS, EVENTS = np.array([210, 330, 420, 610]), np.array([52, 61, 48, 30])
OBSERVED = 60 * np.array([182, 335, 336, 305])
# The first k_g, then all frequencies and errors.
POINTS = {
    "latex_units_rates.csv": (10.83, PER_MINUTE, None),
    "rates_velocity_sd_only.csv": (10.83, PER_MINUTE, None),
    "rates_sd_n.csv": (10.83, PER_MINUTE, [0.2, 0.12, 0.1, 0.08] / np.sqrt([50, 60, 48, 30]) / 60),
    "rates_plusminus.csv": (10.83, PER_MINUTE[:3], np.array([0.04, 0.02, 0.02]) / 60),
    "events_over_time.csv": (10.83, EVENTS / OBSERVED, np.sqrt(EVENTS) / OBSERVED),
    "mean_lifetime_vs_velocity.csv": (10.83, 1 / MEANS, [15, 22, 30, 41] / MEANS**2),
    "mean_lifetime_vs_velocity2.csv": (10.83, 1 / MEANS, None),
    "wpd_two_sets.csv": (16.52, np.array([0.32, 0.24, 0.15, 0.09]) / 60, None),
    "rates_scaled_1e-3.csv": (12.19, [0.0052, 0.004, 0.0033, 0.0027], None),
    "rows_pasted_with_tabs.csv": (5.69, [0.0052, 0.003, 0.0019, 0.0012], None),
    "rows_pasted_with_semicolons.csv": (5.69, [0.0052, 0.003, 0.0019, 0.0012], None),
}
REFUSALS = {
    "two_factors.csv": r"MCAK \(nM\).*--where",
    "start_catastrophe_time.csv": "clock time",
    "frames.csv": "give --frame-interval",
    "hazard_by_age.csv": "frequency against age",
    "trace_one.csv": "trace of length against time.*start and end times",
    "length_at_catastrophe.csv": "holds lengths",
    "minutes_and_seconds.csv": "parts of one time",
    "phase_segments.csv": "lines 2 and 3.*parts of one growth",
    "polyline_segments.csv": "lines 2 and 3.*parts of one growth",
    "short_tracks.csv": "rises within each value of 'event id'.*trace.*STADIA or MTrack",
    "short_tracks_zero.csv": "trace of length against time",
    "polyline_xy.txt": "trace of length against time",
    "wide_traces.csv": "trace of length against time",
    "kymobutler_summary_v2.csv": "does not say which column holds times",
}
NOTES = {
    "latex_per_event.csv": "k_g is 16.93 per second by the paper's conversion, from the mean of 4",
    "rates_velocity_sd_only.csv": "'SD' belongs to 'growth rate",
    "rates_sd_n.csv": "SD / sqrt(n)",
    "rates_plusminus.csv": "± values",
    "status_1_2.csv": "R's coding",
    "stray_far_cell.xlsx": "column XFD",
}
# No other file may give a warning.
WARNINGS = {
    "notes_column.csv": "line 4 has a note",
    "prism_excluded.csv": "excluded in Prism",
    "mtrack_rates.txt": "2 rows left out as shrinking.*--growth-column none",
    "source_data_unlabelled_summary.xlsx": "skipped as a summary",
    "hidden_row.xlsx": r"hidden rows are read, on lines \[42\]",
    "libreoffice.xlsx formulas": r"hidden rows are read, on lines \[5\]",
    "libreoffice.xlsx typed times": "read as 2:10",
    "kymobutler_pauses.csv": "under 10 s",
    "unfinished_growths_omitted.csv": "0 growths are censored.*--film-end",
}


described_readings = functools.partial(selected_readings, expand=True)


def parsed(path, words):
    """The options as a command gets them."""
    command = click.command()(reading_options(lambda **options: options))
    return command.make_context("", list(words)).params | {"file": path, "protofilaments": 13}


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: f"{row['file']} {row['options']}")
def test_expected_results(row):
    name, options = row["file"], parsed(FILES / row["file"], shlex.split(row["options"]))
    if row["remark"].startswith("refuse:"):
        with pytest.raises(InputError, match=REFUSALS[name]):
            selected_readings(options)
        return
    [reading] = selected_readings(options)
    data = reading.data
    if name in NOTES:
        assert NOTES[name] in "\n".join(reading.notes)
    if warning := WARNINGS.get(f"{name} {options['sheet'] or ''}".strip()):
        assert re.search(warning, "\n".join(reading.warnings))
    else:
        assert not reading.warnings
    if name in POINTS:
        k_g, frequency, error = POINTS[name]
        assert data.k_g[0] == pytest.approx(k_g, abs=0.01)
        assert data.frequency == pytest.approx(frequency)
        assert data.error == (error if error is None else pytest.approx(error))
        assert (reading.frequency == "inverse_mean") == name.startswith(("mean", "events"))
    else:
        assert len(data.ages) == int(row["observations"])
        assert (~data.censored).sum() == int(row["catastrophes"])
        assert data.ages.mean() == pytest.approx(float(row["mean_time_s"]), abs=0.06)


@pytest.mark.parametrize("row", EXPECTED[::3], ids=lambda row: f"{row['file']} {row['options']}")
def test_expected_results_are_described(row):
    name, options = row["file"], shlex.split(row["options"])
    result = CliRunner().invoke(
        mtcat, ["describe", str(FILES / name), *options, "--json", "--no-plot"]
    )
    if row["remark"].startswith("refuse:"):
        assert isinstance(result.exception, InputError)
        assert re.search(REFUSALS[name], str(result.exception))
        return
    [group] = json.loads(result.stdout)["groups"]
    if name in POINTS:
        assert [point["frequency"] for point in group["points"]] == pytest.approx(POINTS[name][1])
    else:
        found = [group[key] for key in ("observations", "catastrophes", "mean_time_s")]
        stated = [row["observations"], row["catastrophes"], row["mean_time_s"]]
        assert found == pytest.approx(list(map(float, stated)), abs=0.06)


def test_each_row_keeps_its_own_age_at_entry():
    entry = read(FILES / "left_truncated_entry.csv", min_age=210).data.entry
    assert entry.tolist() == [210, 300, 210, 450, 210, 210, 380, 210, 250]


def test_repeated_options_make_groups_and_warnings_are_printed(capsys):
    where = ["--where", "tubulin=7", "--where", "tubulin=12"]
    joint = selected_readings(parsed(FILES / "two_factors.csv", [*where, "--where", "MCAK=0"]))
    assert [reading.name for reading in joint] == ["tubulin=7, MCAK=0", "tubulin=12, MCAK=0"]
    groups = described_readings(parsed(FILES / "two_factors.csv", where))
    assert [reading.data.ages[0] for reading in groups] == [310, 80, 510, 180]
    selected_readings(parsed(FILES / "notes_column.csv", []))
    assert "Warning: line 4 has a note" in capsys.readouterr().err


# What only the file's owner knows, and would answer if a refusal asked for it.
KNOWN = {
    "time-unit": "s",
    "frame-interval": "5",
    "growth-unit": "um/min",
    "frequency-unit": "1/min",
}
MINUTES = {"time-unit": "min"}
OWN = {
    "numeric_header.csv": MINUTES,
    "duplicate_headings.csv": MINUTES,
    "rates_scaled_1e-3.csv": {"frequency-unit": "1/s"},
}
# The mean time of each group, worked out from the cells; for rate points, 1 / the first frequency.
TRUTH = {
    "boolean_condition.csv": [400, 350],
    "duplicate_headings.csv": [285, 705, 300],
    "group_named_hash.xlsx": [295.95, 362.15],
    "group_named_rescue.csv": [440, 150, 400],
    "group_named_truncation.csv": [440, 150],
    "imagej_bounding_box.csv": [],
    "kymobutler_pauses.csv": [4.1, 8, 4.1],
    "prism_survival_na.csv": [553.3, 413.3],
    "kymobutler_summary.csv": [380, 180],
    "master_sheet.csv": [240, 780, 180, 600],
    "minutes_unit_not_last.csv": [357.9, 179.0],
    "numeric_header.csv": [420, 300, 240],
    "prism_excluded.csv": [340, 133.75],
    "prism_survival.csv": [470, 322.5],
    "source_data_unlabelled_summary.xlsx": [357.5, 358.3],
    "start_catastrophe_time.csv": [340],
    "two_factors.csv": [326.7, 81.7, 526.7, 181.7],
    "wpd_two_sets.csv": [60 / 0.32, 60 / 0.21],
}


# Advice that is given under a condition which the file's owner knows to be false.
UNTRUE = {
    "flags_beside.csv": ["--where", "--condition-column", "column A", "column B", "column C"],
    "full_growth_event.csv": ["Event=0", "--censor-column", "--condition-column"],
}


def advice_in(message, known):
    """Each way of following the advice, as a shell would take the words that are pasted."""
    if units := [f for f in known if re.search(rf"(give|in) .*--{f}\b", message)]:
        return [[word for flag in units for word in (f"--{flag}", known[flag])]]
    option = r"--[a-z-]+ (?:'[^']*'|[\w=/.$,-]*\w)"
    ways = [shlex.split(way) for way in re.findall(rf"{option}(?: {option})*", message)]
    assert set(re.findall(r"--[a-z-]+", message)) == {w for way in ways for w in way[::2]}, message
    return ways


def outcomes(reader, path, words, known):
    """The readings at the end of every chain of advice. Advice may not lead to a dead end."""
    try:
        return reader(parsed(path, words))
    except InputError as error:
        message = str(error)
    # Every time beside a start in these files is a clock time.
    untrue = [*UNTRUE.get(path.name, []), "--start-column none", "=negative"]
    ways = [w for w in advice_in(message, known) if not any(u in " ".join(w) for u in untrue)]
    assert ways or not words, f"{words} lead to {message}"
    assert ways or "under a header such as" in message, f"no layout is shown by {message}"
    assert len(words) < 12, f"{words} lead round in a circle"
    return [found for way in ways for found in outcomes(reader, path, [*words, *way], known)]


def mean_time(reading):
    data = reading.data
    return 1 / data.frequency[0] if reading.kind == "rates" else data.ages.mean()


def assert_advice_is_right(path, truth, known):
    described = list(map(mean_time, outcomes(described_readings, path, [], known)))
    assert described == pytest.approx(truth, abs=0.06)
    fitted = list(map(mean_time, outcomes(selected_readings, path, [], known)))
    assert bool(fitted) == bool(truth)
    assert all(min(abs(mean - right) for right in truth) < 0.06 for mean in fitted)


@pytest.mark.parametrize("name", sorted({row["file"] for row in EXPECTED}))
def test_all_advice_leads_to_a_right_result(name):
    stated = [float(r["mean_time_s"]) for r in EXPECTED if r["file"] == name and r["mean_time_s"]]
    truth = TRUTH.get(name, [1 / POINTS[name][1][0]] if name in POINTS else stated)
    assert_advice_is_right(FILES / name, truth, KNOWN | OWN.get(name, {}))


def test_each_header_that_a_refusal_shows_is_read_as_it_says(tmp_path):
    with pytest.raises(InputError) as refusal:
        read(FILES / "kymobutler_summary_v2.csv")
    plain, clocked, binned, velocity, *beside = re.findall("'(.*?)'", str(refusal.value))
    files = {
        f"{plain}\n310,0\n450,1": ("ages", [310, 450]),
        f"{clocked}\n10,320,0\n50,500,1": ("ages", [310, 450]),
        f"{binned}\n0,50,3\n50,inf,4": ("counts", [3, 4]),
        f"{velocity},{beside[0]}\n0.5,0.004\n0.9,0.002": ("frequency", [0.004, 0.002]),
        f"{velocity},{beside[1]}\n0.5,250\n0.9,500": ("frequency", [0.004, 0.002]),
    }
    for text, (name, values) in files.items():
        (path := tmp_path / "data.csv").write_text(text)
        reading = read(path)
        assert (getattr(reading.data, name).tolist(), reading.warnings) == (values, ())


@pytest.mark.parametrize(
    ("unit", "layout", "factors", "extra"),
    list(
        itertools.product(
            [("s", 1), ("min", 60), ("frames", 5), ("real", 1)],
            ["lifetime", "start end", "start time", "start end lifetime"],
            [[], ["end of MT"], ["tubulin (uM)", "Op18"]],
            ["velocity (um/min)", "shrinkage rate (um/min)"],
        )
    ),
)
def test_advice_on_generated_tables(tmp_path, unit, layout, factors, extra):
    random, (spelling, seconds) = np.random.default_rng(0), unit
    levels = {"end of MT": ["plus", "minus"], "tubulin (uM)": [7, 12], "Op18": [0, 2.5]}
    rows, truth = [[*factors, *(f"{name} ({spelling})" for name in layout.split()), extra]], []
    for group in itertools.product(*(levels[factor] for factor in factors)):
        starts, ages = random.uniform(0, 900, (2, 5))
        truth.append(ages.mean())
        times = {"lifetime": ages, "start": starts, "end": starts + ages, "time": starts + ages}
        cells = [times[name] / seconds for name in layout.split()] + [random.uniform(0.3, 2, 5)]
        rows += [[*group, *row] for row in zip(*cells, strict=True)]
    path = tmp_path / "data.csv"
    path.write_text("\n".join(",".join(map(str, row)) for row in rows))
    assert_advice_is_right(path, truth, KNOWN)


@pytest.fixture
def cruz():
    folder = ROOT.parent / "shared" / "cruz2019"
    if not folder.exists():
        pytest.skip("Cruz's files are not beside the project")
    return folder


@pytest.mark.parametrize("date", ["2019-01-31", "2019-05-02"])
def test_cruzs_lifetimes_give_her_own_means(cruz, date):
    means = 60 * np.loadtxt(cruz / f"{date}_data.csv", delimiter=",", skiprows=1, usecols=6)
    assert_advice_is_right(cruz / f"{date}_lifetime.csv", list(means), KNOWN | MINUTES)
    [points] = outcomes(described_readings, cruz / f"{date}_data.csv", [], KNOWN | MINUTES)
    assert 1 / points.data.frequency == pytest.approx(means)


def test_cruzs_velocities_are_no_lifetimes_and_her_series_stay_apart(cruz):
    assert_advice_is_right(cruz / "2019-01-31_growth.csv", [], KNOWN | MINUTES)
    assert [r.rows for r in read_groups(cruz / "all_series_means.csv")] == [5, 9, 5, 5, 11]
    firsts = 60 * np.array([2.058824, 7.804348, 10.711196, 8.085816, 4.780119])
    assert_advice_is_right(cruz / "all_series_means.csv", list(firsts), KNOWN)


def test_gardners_columns_are_groups(raw_gardner):
    sizes = {reading.name: reading.rows for reading in read_groups(raw_gardner)}
    assert sizes == {"12 uM": 692, "7 uM": 608, "9 uM": 255, "10 uM": 224, "14 uM": 141}
