from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import re
import signal

import pandas as pd
import pytest
from hypothesis import settings

from mtcat import Model, simulate
from projects import AWKWARD_COLUMN, OWN_RULES, ROOT, SWEEP_TABLE, Project, point_jobs

# A shell starts a background job with Ctrl-C ignored, which the commands under test would inherit.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The tests that share a slow build run in one worker, and go first."""
    for item in items:
        shared = [name for name in ("built", "swept") if name in item.fixturenames]
        item.add_marker(pytest.mark.xdist_group(shared[0] if shared else item.path.stem))
    items.sort(
        key=lambda item: ("built" not in item.fixturenames, "swept" not in item.fixturenames)
    )


@pytest.fixture(scope="session")
def swept(tmp_path_factory):
    """A project that has built one sweep of two points. Tests work on copies of it."""
    project = Project.tiny(tmp_path_factory.mktemp("swept") / "project")
    project.configure(sweeps={"s": {"n_star": [3], "k_g": [12, 30], "r": [0.001], "k_h": [4]}})
    assert project.run(SWEEP_TABLE) == point_jobs(2)
    return project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Every rule on the tiny config, with a dataset and rules of a user's. Do not change it."""
    folder = tmp_path_factory.mktemp("whole")
    model = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
    ages = simulate(model, 200, seed=1).ages
    for extension in ({"adjacent": True}, {"switch_age": 1, "k_g_after": 0}):
        simulate(model.replace(**extension), 1, seed=1)  # compiled once, for all the tests
    project = Project.tiny(folder / "my project")
    # Two of Cruz's series will do: one with single lifetimes, and one with only means.
    means = project.folder / "data" / "cruz2019_means.csv"
    means.write_text(re.sub(r"(?m)^2019-(01|05-29|06).*\n", "", means.read_text()))
    project.edit("config/config.yaml", "    9 uM: 9\n    10 uM: 10\n", "")
    project.edit("workflow/mtcat/plotting/style.py", '"savefig.dpi": 300', '"savefig.dpi": 50')
    pd.DataFrame({AWKWARD_COLUMN: ages}).to_csv(folder / "outside.csv", index=False)
    mine = {"name": "mine", "file": str(folder / "outside.csv"), "column": AWKWARD_COLUMN}
    project.configure(datasets=[mine | {"n_star": 2, "velocity_nm_s": 15, "k_h": 7}])
    project.append("Snakefile", '\ninclude: "lab/mine.smk"\n')
    project.append("lab/mine.smk", OWN_RULES)
    for script in ("lab/count.py", "tools/draw.py", "tools/unused.py"):
        project.append(script, "# A script of the user's.\n")
    project.first_jobs = project.run("archive", "all")
    project.first_output = project.last.stdout
    return project


@pytest.fixture
def in_scratch(tmp_path, monkeypatch):
    """An empty working directory with the project's data, for jobs that run in this process."""
    (tmp_path / "data").symlink_to(ROOT / "data")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def raw_gardner():
    """The raw lifetimes state no licence, so they are not part of the project."""
    path = ROOT.parent / "shared" / "gardner2011" / "gardner_mt_catastrophe_only_tubulin.csv"
    if not path.exists():
        pytest.skip("Gardner's raw file is not beside the project")
    return path
