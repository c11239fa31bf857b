"""Large sweeps: who makes each point, and what a batch does with those that are there."""

import os
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import pytest

from mtcat import Model
from mtcat.errors import InputError
from mtcat.project import batches, checksums
from mtcat.project.job import spell_settings
from mtcat.project.points import Points
from projects import ROOT, SWEEP_TABLE
from sweeping import planned, run_batch

pytestmark = pytest.mark.usefixtures("in_scratch")

POINT = {"n_star": 2, "r": 0.007, "k_h": 4, "count": 300, "score": []}


def over(k_g, **changes):
    return POINT | {"k_g": list(k_g)} | changes


def dates(folder=Path("results")):
    return {path: path.stat().st_mtime_ns for path in folder.glob("points/*/*")}


def test_a_point_has_one_owner_and_a_sweep_waits_for_no_other_sweeps_points():
    asked = {"a": over(range(1, 41)), "b": over(range(31, 71)), "small": over([1, 70, 99])}
    sweeps, points = planned(asked)
    batched = [name for names in points.batches.values() for name in names]
    assert len(batched) == len(set(batched)) == 68
    assert not set(batched) & set(sweeps["small"].table.points)
    for sweep in (sweeps["a"], sweeps["b"]):
        inputs = points.inputs(sweep.table.points, "survival.csv")
        made = {name for name, receipt in points.receipts.items() if receipt in inputs}
        made |= {Path(file).parent.name for file in inputs if file.endswith(".csv")}
        assert made == set(sweep.table.points)


def test_slow_points_are_spread_and_quick_ones_gathered():
    quick = planned({"s": over(range(1, 101), count=100_000)})[1]
    slow = planned({"s": over(range(1, 101), count=100_000, engine="direct")})[1]
    assert 2 <= len(quick.batches) <= 5
    assert max(map(len, slow.batches.values())) <= 3
    assert slow.minutes(slow.batches["sweeps-s-1"]) > quick.minutes(quick.batches["sweeps-s-1"])


def test_a_simulation_asks_for_the_memory_that_it_takes(tmp_path):
    """At the largest tables found, and compiling the engine as well."""
    model = Model(n_star=2, k_g=1e6, r=1e-3, k_h=1e3, initial_cap=500, rescue_cap=499)
    points = Points({"count": 10, "seed": 1}, "")
    point = points.named[points.add(model)]
    settings = spell_settings(model.as_dict() | asdict(point.sampling))
    script = [ROOT / "workflow" / name for name in ("run_script.py", "scripts/points/simulate.py")]
    command = [sys.executable, *script, *settings, "--output", "a.npy", "a.json"]
    with subprocess.Popen(command, env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}) as job:
        _, status, usage = os.wait4(job.pid, 0)
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    assert status == 0
    assert point.memory_mb / 3 < megabytes < point.memory_mb


def test_the_limit_on_points_does_not_count_the_papers(monkeypatch):
    monkeypatch.setattr("mtcat.project.points.MAX_SWEPT_POINTS", 3)
    points, model = Points({"count": 10, "seed": 1}, ""), Model(n_star=2, k_g=1, r=0.01, k_h=4)
    points.add_table("paper", [model])
    points.add_table("s", [model.replace(k_g=k_g) for k_g in (1, 2, 3, 4)], POINT | {"count": 10})
    with pytest.raises(InputError, match="over the limit of 3 simulated points"):
        points.add(model.replace(k_g=5), POINT)


def test_a_batch_makes_only_what_is_new_or_damaged(capsys):
    sweeps, points = planned({"s": over([10, 20, 30])})
    first, second, third = names = sweeps["s"].table.points
    assert batches.fault(run_batch(points, [first, second])) is None
    before = dates()
    lifetimes = Path("results/points", second, "lifetimes.npy")
    whole = lifetimes.read_bytes()
    lifetimes.write_bytes(whole[:-8] + bytes(8))
    assert batches.fault(Path("receipt.txt")) == f"{second}/lifetimes.npy is damaged or was edited"

    capsys.readouterr()
    assert batches.fault(run_batch(points, names)) is None
    assert capsys.readouterr().out.split()[1::2] == [second, third]
    assert lifetimes.read_bytes() == whole
    changed = {path for path, date in before.items() if dates()[path] != date}
    assert changed == {lifetimes, lifetimes.with_name("parameters.json")}


def test_a_plateau_that_a_batch_changes_is_no_longer_trusted_by_the_points_own_job():
    sweeps, points = planned({"s": over([10], count=5000)})
    run_batch(points, names := sweeps["s"].table.points, margin=1.5)
    plateau = Path("results/points", names[0], "steady_state.json")
    checksums.record(plateau, plateau)  # as its own job would have
    run_batch(points, names, margin=1.5)
    assert not checksums.is_damaged(plateau)
    run_batch(points, names, margin=1)
    assert checksums.is_damaged(plateau)


def test_a_sweep_grows_into_batches_and_back_and_simulates_each_point_once(swept, tmp_path):
    project = swept.copy(tmp_path / "project")
    before, small = dates(project.results), (project.folder / SWEEP_TABLE).read_text()
    project.configure(sweeps={"s": {"k_g": [12, 30, *range(40, 63)]}})
    assert "23 new points" in project.mtcat("status", SWEEP_TABLE).stdout
    assert project.run(SWEEP_TABLE) == {"simulate_batch": 2, "solve": 1, "sweep": 1}
    large = (project.folder / SWEEP_TABLE).read_text()
    assert large.startswith(small)
    assert before.items() <= dates(project.results).items()

    made = dates(project.results)
    project.configure(sweeps={"s": {"k_g": [40]}})
    assert "simulate" not in project.run(SWEEP_TABLE)
    assert (project.folder / SWEEP_TABLE).read_text().splitlines()[1] == large.splitlines()[3]
    assert all(dates(project.results)[f] == d for f, d in made.items() if f.suffix == ".npy")
