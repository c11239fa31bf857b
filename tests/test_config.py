"""From a config to its points and fits, without running it."""

import contextlib
import re
import runpy
import shutil
from dataclasses import fields
from types import SimpleNamespace

import pytest
import yaml

from mtcat import InputError
from mtcat.model import RATES
from mtcat.project import config as config_module
from mtcat.project import rules
from mtcat.project.archive.contents import contents, data_files
from mtcat.project.config import load_config
from mtcat.project.grids import sweep_models
from mtcat.project.layout import SCHEMA
from mtcat.project.yaml_files import for_snakemake, read_config, read_yaml
from mtcat.readers.options import ReadOptions
from projects import ROOT

POINT = {"n_star": 2, "k_g": 10, "r": 0.007, "k_h": 4}
LONG_RANGE = {"from": 1, "to": 2, "steps": 999}
DATASET = {
    "name": "mine",
    "file": "data/gardner_life_table.csv",
    "column": "7 uM",
    "k_g": 9,
    "k_h": 7,
}


@pytest.fixture(autouse=True)
def _in_project(monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(config_module, "plain_errors", contextlib.nullcontext)
    monkeypatch.setattr(rules, "prepare_jobs", lambda: None)


def planned(**overrides):
    """The names that common.smk and points.smk define before any rule. That is plain Python."""
    names = {"config": load_config(read_yaml(ROOT / "tests" / "tiny.yaml"), overrides)}
    names["script"] = None  # Snakemake's own function of that name
    for file in ("common.smk", "functions.smk", "points.smk"):
        exec((ROOT / "workflow" / "rules" / file).read_text().partition("\nrule ")[0], names)
    return SimpleNamespace(**names)


def sweep(**keys):
    return sweep_models(load_config({"sweeps": {"s": keys}}), "s")


def test_a_point_that_is_asked_for_twice_is_planned_once():
    shared = {"sweeps": {"again": POINT | {"k_g": [15, 25.0, "2.5e1"]}}}
    assert set(planned(**shared).POINTS.named) == set(planned().POINTS.named)


def test_ranges():
    log = sweep(**POINT | {"r": {"from": "1e-3", "to": 0.1, "steps": 3, "scale": "log"}})
    assert [model.r for model in log] == [0.001, 0.01, 0.1]
    linear = sweep(**POINT | {"k_g": {"from": 0.1, "to": 0.5, "steps": 5}})
    assert [model.k_g for model in linear] == [0.1, 0.2, 0.3, 0.4, 0.5]


def test_a_file_of_points(tmp_path):
    (tmp_path / "p.csv").write_text("k_g (1/s);r;remark\n10;0,007;slow\n20;1e-2\n")
    models = sweep(points=str(tmp_path / "p.csv"), n_star=[2, 3], k_h=4)
    assert [(m.k_g, m.r, m.n_star) for m in models] == [
        (10, 0.007, 2),
        (10, 0.007, 3),
        (20, 0.01, 2),
        (20, 0.01, 3),
    ]
    (tmp_path / "p.csv").write_text("kg,r\n10,0.007\n")
    with pytest.raises(InputError, match=r"sweeps\.s\.points.*'kg'"):
        sweep(points=str(tmp_path / "p.csv"), n_star=2, k_h=4)


@pytest.mark.parametrize("unit", ["", " (1/s)", " [s^-1]"])
def test_a_file_of_points_can_set_every_parameter(tmp_path, unit):
    point = POINT | {"rescue": 0.01, "initial_cap": 3, "rescue_cap": 2, "protofilaments": 14}
    header = ",".join(name + unit * (name in RATES) for name in point)
    (tmp_path / "p.csv").write_text(f"{header}\n{','.join(map(str, point.values()))}\n")
    assert [model.as_dict() for model in sweep(points=str(tmp_path / "p.csv"))] == [point]


def test_a_key_in_the_wrong_place_is_shown_its_own():
    with pytest.raises(InputError, match=r"did you mean simulation\.seed"):
        load_config({"seed": 3})


def test_a_solver_sweep_takes_few_jobs():
    many = POINT | {"engine": "solver", "k_g": {"from": 10, "to": 100, "steps": 3000}}
    plan = planned(sweeps={"many": many})
    assert len(plan.SWEEPS["many"].table.parts) == 6
    assert plan.POINTS.named == planned().POINTS.named


def test_the_config_can_point_at_gardners_raw_file(raw_gardner):
    plan = planned(gardner={"file": str(raw_gardner)})
    assert plan.GARDNER.files == [str(raw_gardner)]
    packed, _ = contents(plan.config, [], [])
    assert yaml.safe_load(packed["config/config.yaml"])["gardner"]["file"] in packed


def test_the_page_of_keys_is_the_schemas():
    """To mend the page, run docs/list_keys.py."""
    page = runpy.run_path("docs/list_keys.py")["page"]()
    assert page == (ROOT / "docs" / "config-keys.md").read_text(encoding="utf-8")


def test_the_page_names_every_key():
    page = (ROOT / "docs" / "config-keys.md").read_text(encoding="utf-8")
    keys_of = runpy.run_path("docs/list_keys.py")["keys_of"]

    def names(schema):
        return {inner for name, key in keys_of(schema).items() for inner in {name, *names(key)}}

    assert names(read_yaml(SCHEMA)) <= set(re.findall(r"(\w+)`", page))


def test_every_reading_option_is_a_key_of_a_dataset():
    keys = read_yaml(SCHEMA)["properties"]["datasets"]["items"]["properties"]
    assert {option.name for option in fields(ReadOptions)} <= set(keys)


def test_the_config_of_the_first_release_gets_the_later_defaults(tmp_path, monkeypatch):
    today = load_config()
    (tmp_path / "config").mkdir()
    shutil.copy(ROOT / "tests" / "data" / "config_0.1.0.yaml", tmp_path / "config" / "config.yaml")
    monkeypatch.setattr(config_module, "ROOT", tmp_path)
    assert load_config() | {"archive": None} == today | {"archive": None}


def test_a_config_in_utf_16_reaches_snakemake_as_utf_8(tmp_path):
    (tmp_path / "windows.yaml").write_text("gardner: {column: 12 µM}", encoding="utf-16")
    copy = for_snakemake(tmp_path / "windows.yaml", tmp_path)
    assert yaml.safe_load(copy.read_text(encoding="utf-8")) == {"gardner": {"column": "12 µM"}}


def as_snakemake_loads(text, folder):
    (folder / "own.yaml").write_text(text)
    return load_config(yaml.safe_load(for_snakemake(folder / "own.yaml", folder).read_text()))


@pytest.mark.parametrize("name", ["010", "1:10", "2024_01_15", "1.50", "1e3", "no", "2024-13-45"])
def test_names_and_labels_stay_as_they_are_written(tmp_path, name):
    text = f"""
datasets:
  - name: x
    condition: {name}
    where:
      {name}: {name}
archive:
  title: {name}
  authors:
    - {name}
simulation:
  count: 10_000
"""
    config = as_snakemake_loads(text, tmp_path)
    assert config["datasets"] == [{"name": "x", "condition": name, "where": {name: name}}]
    assert (config["archive"]["title"], config["archive"]["authors"]) == (name, [name])
    assert config["simulation"]["count"] == 10_000


def test_sweeps_and_what_they_are_scored_against_keep_their_names(tmp_path):
    (tmp_path / "own.yaml").write_text("sweeps: {2024_01_15: {score: [010], k_g: 010}}")
    assert read_config(tmp_path / "own.yaml")["sweeps"] == {
        "2024_01_15": {"score": ["010"], "k_g": 8}
    }


def test_the_section_custom_takes_anything(tmp_path):
    text = "custom: {file: absent.txt, a: [1e-3, 2.0, 3, '4', 010, true, 2024-01-15], b: {c: ~}}"
    custom = as_snakemake_loads(text, tmp_path)["custom"]
    expected = [0.001, 2.0, 3, "4", "010", True, "2024-01-15"]
    assert repr(custom) == repr({"file": "absent.txt", "a": expected, "b": {"c": None}})
    assert data_files(load_config({"custom": custom})) == data_files(load_config())


def test_a_path_may_start_from_home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "p.csv").write_text("k_g\n21\n")
    assert [model.k_g for model in sweep(points="~/p.csv", n_star=2, r=0.007, k_h=4)] == [21]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"simulaton": {}}, "simulaton: no such key; did you mean simulation?"),
        ({"threshold": 3}, "go in the section custom"),
        ({"growth": {"kh": 4}}, "growth.kh: no such key"),
        ({"version": 2}, "version: this mtcat reads version 1"),
        ({"growth": {"r": -1}}, "growth.r:"),
        ({"growth": {"r": float("nan")}}, "growth.r:"),
        ({"growth": {"n_star": [2, 14]}}, "growth: n_star must"),
        ({"growth": {"k_g": [5, 5.0]}}, "growth.k_g: needs at least two"),
        ({"simulation": {"count": 10**10}}, "simulation.count:"),
        ({"simulation": {"inspection": True}}, "simulation: inspection needs"),
        ({"gardner": {"column": "13 uM"}}, "gardner.column:"),
        ({"gardner": {"file": "absent.csv"}}, "gardner: absent.csv"),
        ({"gardner": {"free": [["k_h"]]}}, "must include r"),
        ({"sweeps": {"s": POINT | {"n_star": [14]}}}, "sweeps.s: n_star must"),
        ({"sweeps": {"s": POINT | {"r": [0.1, -0.1]}}}, "sweeps.s.r[1]:"),
        ({"sweeps": {"s": POINT | {"initial_cap": 10**6}}}, "sweeps.s: initial_cap must"),
        ({"sweeps": {"s": {"k_g": [1]}}}, "sweeps.s: needs values for n_star, r, k_h"),
        ({"sweeps": {"../s; ls": POINT}}, "since it names a file"),
        (
            {"sweeps": {"s": POINT | {"r": LONG_RANGE, "k_g": LONG_RANGE}}},
            "over the limit",
        ),
        (
            {"sweeps": {"s": POINT | {"count": 10**9, "k_g": list(range(1, 20))}}},
            "lifetimes in all",
        ),
        ({"sweeps": {"s": POINT | {"engine": "direct", "count": 10**9}}}, "over the limit"),
        ({"datasets": [DATASET | {"name": "gardner"}]}, "datasets[0].name"),
        ({"datasets": [DATASET | {"free": ["k_h"]}]}, "datasets[0]: needs a value for r"),
        ({"datasets": [DATASET | {"separate": ["k_h"]}]}, "k_h is in separate"),
        ({"datasets": [DATASET | {"time_unit": "min"}]}, "but time_unit says min"),
        ({"datasets": [DATASET | {"velocity_nm_s": 3}]}, "not both"),
    ],
)
def test_a_mistake_is_named_before_any_job(overrides, message):
    with pytest.raises(InputError, match=re.escape(message)):
        planned(**overrides)


@pytest.mark.parametrize("text", ["a: 1\nb: 2\na: 3\n", "a: 1\nb: 2\n\tc: 3\n"])
def test_bad_yaml_names_its_line(tmp_path, text):
    (tmp_path / "bad.yaml").write_text(text)
    with pytest.raises(InputError, match="line 3"):
        read_yaml(tmp_path / "bad.yaml")
