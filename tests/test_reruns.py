"""Exactly what changed reruns: real Snakemake on one sweep, counting jobs."""

import os
import shutil

import pandas as pd
import pytest

from projects import Project

TABLE = "results/sweeps/s.csv"
TABLE_JOBS = {"solve": 1, "sweep": 1}


def points(count):
    return dict.fromkeys(["simulate", "survival", "steady_state"], count)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project.tiny(tmp_path_factory.mktemp("built") / "project")
    project.configure(sweeps={"s": {"n_star": [3], "k_g": [12, 30], "r": [0.001], "k_h": [4]}})
    assert project.run(TABLE) == points(2) | TABLE_JOBS
    return project


@pytest.fixture
def project(built, tmp_path):
    """Moved to an awkward path, without .snakemake/, and with every file's time reset."""
    folder = tmp_path / "moved $(here) é's {x}"
    ignored = shutil.ignore_patterns(".snakemake")
    return Project(shutil.copytree(built.folder, folder, copy_function=shutil.copy, ignore=ignored))


def growth_rates(project):
    return pd.read_csv(project.folder / TABLE).k_g.tolist()


def test_only_new_points_are_simulated_and_the_table_follows(project):
    before = project.checksums()
    project.configure(sweeps={"s": {"k_g": [40, 30, 12]}})
    assert project.run(TABLE) == points(1) | TABLE_JOBS
    assert growth_rates(project) == [40, 30, 12]

    project.configure(sweeps={"s": {"k_g": [41, 30]}})
    assert project.run(TABLE) == points(1) | TABLE_JOBS
    assert growth_rates(project) == [41, 30]

    shutil.rmtree(project.folder / ".snakemake")
    project.configure(sweeps={"s": {"k_g": [12.0, 30], "n_star": 3.0, "r": ["1e-3"]}})
    assert project.run(TABLE) == TABLE_JOBS
    assert before.items() <= project.checksums().items()

    preview = project.mtcat("prune").stdout
    assert [line.split("_")[1] for line in preview.splitlines()[:-1]] == ["kg40", "kg41"]
    assert project.checksums() != before
    project.mtcat("prune", "--yes")
    assert project.checksums() == before


def test_comments_touches_and_respelling_rerun_nothing(project):
    kernels = "workflow/mtcat/simulation/kernels.py"
    project.edit(kernels, "PAUSED, CATASTROPHED =", "# A comment.\nPAUSED,  CATASTROPHED =")
    project.edit(kernels, "inner loops.", "inner loops, reworded.")
    project.configure(sweeps={"s": {"k_g": [12.0, "3e1"], "n_star": [3.0], "r": "1e-3"}})
    for path in project.folder.rglob("*.py"):
        path.touch()
    assert project.run(TABLE) == {}


def test_a_steady_state_setting_reruns_from_there_on(project):
    project.configure(steady_state={"margin": 2})
    for path in project.results.rglob("*.json"):
        os.utime(path, (2**32, 2**32))  # copied from a machine whose clock is ahead
    assert "setting changed: margin" in project.mtcat("status").stdout
    assert project.run(TABLE) == {"steady_state": 2, "sweep": 1}


def test_an_edit_to_what_an_engine_imports_reruns_with_the_new_code(project):
    """The constant is compiled into the kernel, and the file keeps its size and its time."""
    name = "workflow/mtcat/simulation/abi.py"
    before, written = pd.read_csv(project.folder / TABLE), (project.folder / name).stat()
    project.edit(name, "GUIDE_SHIFT = 45", "GUIDE_SHIFT = 47")
    os.utime(project.folder / name, ns=(written.st_atime_ns, written.st_mtime_ns))
    assert project.run(TABLE) == points(2) | {"sweep": 1}
    # A coarser guide finds the same lifetimes, but only if kernel and table both follow it.
    assert pd.read_csv(project.folder / TABLE).plateau_hazard.equals(before.plateau_hazard)

    project.edit("workflow/mtcat/simulation/kernels.py", "out[index] = age", "out[index] = age / 9")
    assert project.run(TABLE) == points(2) | {"sweep": 1}
    assert (pd.read_csv(project.folder / TABLE).plateau_hazard > 7 * before.plateau_hazard).all()


def test_a_damaged_or_missing_file_is_made_again(project):
    before = project.checksums()
    first, second = sorted(project.results.glob("points/*/"))
    (first / "lifetimes.npy").write_bytes((first / "lifetimes.npy").read_bytes()[:1000])
    (second / "survival.csv").unlink()
    assert project.run(TABLE) == {"simulate": 1, "survival": 2, "steady_state": 2, "sweep": 1}
    assert project.checksums() == before
