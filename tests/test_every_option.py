"""Every option of `describe` and `fit` changes the result, or is refused with the reason."""

import json
import shlex

import openpyxl
import pytest

from mtcat import read
from mtcat.cli.main import mtcat
from mtcat.project.datasets import source_of
from projects import mtcat_here

FILES = {
    "ages.csv": "lifetime (s),censored\n310,0\n450,1\n220,0\n380,0\n125,0",
    "bare.csv": "lifetime\n310\n450\n220\n380",
    "long.csv": "group,lifetime (s)\na,310\na,450\na,220\nb,380\nb,125\nb,540",
    "odd.csv": "lifetime (s),u,v,w\n310,1.5,20.5,7\n450,2.5,30.5,9\n220,1.1,10.5,30\n380,1.7,5.5,4",
    "pair.csv": "p (s),q (s)\n10,320\n45,495\n100,320\n400,780",
    "three.csv": "p (s),q (s),end (s)\n10,320,900\n45,495,950\n100,320,800\n400,780,990",
    "words.csv": "lifetime (s),fate\n310,shrank\n450,bundled\n220,shrank\n380,shrank",
    "speeds.csv": "lifetime (s),velocity\n310,0.6\n450,0.7\n220,0.5\n380,0.6",
    "bins.csv": "age_from_s,age_to_s,count\n0,200,4\n200,400,9\n400,800,3",
    "points.csv": "velocity (nm/s),frequency (1/s),SD,n\n8,0.01,0.004,9\n16,0.004,0.002,16",
    "unitless.csv": "velocity (nm/s),frequency\n8,0.01\n16,0.004",
    "counted.csv": "velocity (nm/s),k,span (s)\n8,20,3000\n16,15,4000",
    "marks.csv": "lifetime (s)\n1,234\n450\n220",
    "pipes.csv": "310,5\n450,5\n220,5",
    "units.csv": "lifetime,censored\nmin,\n31,0\n45,1\n22,0",
    "czech.csv": "Čas (s)\n310\n450\n220",
}
FIT = "--n-star 2 --r 0.008 --k-h 7"
AGED = f"ages.csv {FIT} --k-g 24"
# For each option: its value; a call whose result it changes; and a call in which it is refused.
DESCRIBING = {
    "--no-guess": ("", "ages.csv --column A --time-unit s", "ages.csv"),
    "--kind": ("lifetimes", "bins.csv --column B --count-column none", "points.csv"),
    "--column": ("B", "pair.csv", "bare.csv"),
    "--condition": ("a", "long.csv", "ages.csv"),
    "--condition-column": ("censored", "ages.csv", "bare.csv"),
    "--where": ("group=a", "long.csv", "ages.csv"),
    "--without": ("A=310", "ages.csv", "bins.csv"),
    "--by": ("censored", "ages.csv", "bare.csv"),
    "--replicate": ("censored", "ages.csv", "bins.csv"),
    "--effect": ("group", "long.csv", "ages.csv"),
    "--csv": ("ages.csv", None, "ages.csv"),
    "--curves": ("ages.csv", None, "ages.csv"),
    "--group-name": ("mine", "ages.csv", None),
    "--censor-column": ("none", "ages.csv", None),
    "--one-means": ("event", "ages.csv", "bins.csv"),
    "--event-value": ("shrank", "words.csv", "points.csv"),
    "--flag-value": ("0=censored --flag-value 1=event", "ages.csv", "bare.csv"),
    "--start-column": ("C", "odd.csv --film-end 400", "odd.csv"),
    "--end-column": ("B", "three.csv --start-column A", "odd.csv"),
    "--entry-column": ("C", "odd.csv", "points.csv"),
    "--count-column": ("D", "odd.csv", "bins.csv"),
    "--time-unit": ("min", "bare.csv", "points.csv"),
    "--frame-interval": ("2", "bare.csv", "ages.csv"),
    "--film-end": ("400", "bins.csv", "points.csv"),
    "--min-age": ("200", "bins.csv", "points.csv"),
    "--growth-column": ("B --growth-unit um/min", "odd.csv", "bins.csv"),
    "--growth-unit": ("um/min", "speeds.csv", "ages.csv"),
    "--frequency-unit": ("1/min", "unitless.csv", "ages.csv"),
    "--exposure-column": ("C", "counted.csv --column k", "odd.csv"),
    "--error-column": ("D", "points.csv", "odd.csv"),
    "--error-kind": ("se", "points.csv", "ages.csv"),
    "--unit": ("B=min", "long.csv", "odd.csv"),
    "--sheet": ("second", "book.xlsx", "ages.csv"),
    "--header-line": ("3", "bare.csv", "points.csv"),
    "--skip-lines": ("5", "ages.csv", "points.csv"),
    "--last-column": ("A", "ages.csv", "points.csv"),
    "--arrangement": ("blocks", None, "ages.csv"),
    "--delimiter": ("none", "pipes.csv", "book.xlsx --sheet second"),
    "--decimal": ("comma", "marks.csv", "unitless.csv --frequency-unit 1/s"),
    "--encoding": ("cp1250", "czech.csv", "book.xlsx --sheet second"),
    "--protofilaments": ("12", "points.csv", "ages.csv"),
    "--explain": ("", "ages.csv", None),
    "--plot": ("page.png", None, "ages.csv"),
}
FITTING = {
    "--n-star": ("3", AGED, None),
    "--k-g": ("30", AGED, f"points.csv {FIT}"),
    "--r": ("0.02", AGED, None),
    "--k-h": ("5", AGED, None),
    "--rescue": ("0.01", AGED, None),
    "--initial-cap": ("3", AGED, None),
    "--rescue-cap": ("3", AGED, None),
    "--protofilaments": ("12", AGED, None),
    "--adjacent": ("", None, AGED),
    "--switch-age": ("100", None, AGED),
    "--k-g-after": ("0", None, AGED),
    "--rescue-after": ("0", None, AGED),
    "--velocity": ("0.65", f"ages.csv {FIT}", f"ages.csv {FIT} --growth-unit um/min"),
    "--velocity-each": ("0.65", f"ages.csv {FIT}", f"speeds.csv {FIT} --growth-unit um/min"),
    "--k-g-each": ("30", f"ages.csv {FIT}", f"points.csv {FIT}"),
    "--conversion": ("net", f"ages.csv {FIT} --velocity 15", AGED),
    "--free": ("k_h", f"{AGED} --free r", None),
    "--separate": ("r", f"long.csv {FIT} --k-g 24 --free r --condition a --condition b", AGED),
    "--bounds": ("k_h=1,2", f"{AGED} --free k_h", AGED),
    "--frequency": ("inverse_mean", f"points.csv {FIT}", AGED),
    "--compare": ("", AGED, None),
}
TABLE = [("describe", *row) for row in DESCRIBING.items()] + [("fit", *r) for r in FITTING.items()]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("options")
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="cp1250")
    book = openpyxl.Workbook()
    for sheet, age in ((book.active, 310), (book.create_sheet("second"), 450)):
        sheet.append(["lifetime (s)"])
        sheet.append([age])
    book.save(folder / "book.xlsx")
    return folder


def run(folder, command, words):
    """The exit status, the results without the account of how they came about, and the rest."""
    words = [command, *shlex.split(words), "--json", "--no-plot"]
    try:
        done = mtcat_here(*words, cwd=folder)
    except AssertionError:
        return 2, None, mtcat_here(*words, cwd=folder, status=2).stderr
    record = json.loads(done.stdout)
    record["read"] = [reading["column"] for reading in record["read"]]
    return 0, record, done.stderr


def test_the_table_has_every_option():
    for command, table in (("describe", DESCRIBING), ("fit", DESCRIBING | FITTING)):
        options = {flag for option in mtcat.commands[command].params for flag in option.opts}
        assert options - {"file", "--json", "--no-plot"} == set(table) - {
            "--effect" if command == "fit" else ""
        }


@pytest.mark.parametrize(("command", "option", "row"), TABLE, ids=[row[1] for row in TABLE])
def test_an_option_takes_effect_or_is_refused(folder, command, option, row):
    value, changed, refused = row
    if changed:
        status, result, said = run(folder, command, f"{changed} {option} {value}")
        _, plain_result, plain_said = run(folder, command, changed)
        assert status == 0, said
        assert said != plain_said if option == "--explain" else result != plain_result
    if refused:
        status, _, said = run(folder, command, f"{refused} {option} {value}")
        assert (status, said.startswith("Error: ")) == (2, True)


def test_the_refusal_of_a_velocity_in_another_unit_converts_it(folder):
    said = run(folder, "fit", f"ages.csv {FIT} --growth-unit um/min --velocity 0.65")[2]
    assert "give --velocity 10.8333" in said


def test_a_stored_config_with_an_idle_key_still_opens_and_is_told(folder):
    reading = read(**source_of({"file": folder / "ages.csv", "frame_interval": 2, "sheet": "a"}))
    assert reading.data.ages[0] == 310
    assert [warning.split()[2] for warning in reading.warnings] == ["frame_interval", "sheet"]
