"""Exactly what changed reruns: real Snakemake on one sweep, counting jobs."""

import os
import re
import shutil
import subprocess

import pandas as pd
import pytest

from projects import SWEEP_TABLE as TABLE
from projects import point_jobs

AFTER_THE_POINTS = dict(point_jobs(0))


@pytest.fixture
def project(swept, tmp_path):
    return swept.copy(tmp_path / "moved $(here) é's {x}")


def table(project):
    return pd.read_csv(project.folder / TABLE)


def test_only_new_points_are_simulated_and_the_table_follows(project):
    before = project.checksums()
    project.configure(sweeps={"s": {"k_g": [40, 30, 12]}})
    assert project.run(TABLE) == point_jobs(1)
    assert table(project).k_g.tolist() == [40, 30, 12]

    project.configure(sweeps={"s": {"k_g": [12.0, 30], "n_star": 3.0, "r": ["1e-3"]}})
    assert project.snakemake(TABLE) == AFTER_THE_POINTS
    assert before.items() <= project.checksums().items()

    preview = project.mtcat("prune").stdout
    assert [line.split("_")[1] for line in preview.splitlines()[:-1]] == ["kg40"]
    assert project.checksums() != before
    project.mtcat("prune", "--yes")
    assert project.checksums() == before


def test_comments_touches_and_respelling_rerun_nothing(project):
    kernels = "workflow/mtcat/simulation/kernels.py"
    project.append(kernels, "\n# A comment.\n")
    project.edit("workflow/scripts/points/survival.py", '"""Bins', '"""Sorts into bins')
    project.configure(sweeps={"s": {"k_g": [12.0, "3e1"], "n_star": [3.0], "r": "1e-3"}})
    for path in sorted(project.folder.rglob("*")):
        path.touch()
    assert project.run(TABLE) == {}


def test_an_edit_to_anything_but_the_engine_keeps_every_point(project):
    before = table(project)
    for name in ("project/job", "files", "errors", "model", "simulation/limits"):
        project.append(f"workflow/mtcat/{name}.py", "\nEDITED = True\n")
    project.append("workflow/scripts/points/simulate.py", "\nEDITED = True\n")
    assert project.snakemake(TABLE) == {"survival": 2, "steady_state": 2} | AFTER_THE_POINTS
    assert table(project).equals(before)


def test_a_steady_state_setting_reruns_from_there_on(project):
    project.configure(steady_state={"margin": 2})
    plan = project.mtcat("status", TABLE).stdout.splitlines()
    assert [line.split()[0] for line in plan if "setting changed: margin" in line] == [
        "steady_state"
    ] * 2
    assert project.snakemake(TABLE) == {"steady_state": 2} | AFTER_THE_POINTS


def test_lost_records_rerun_all_but_the_simulations_even_after_a_partial_run(project):
    """Snakemake alone would keep the plateaus that were found with the old margin."""
    shutil.rmtree(project.folder / ".snakemake")
    before = table(project)
    project.configure(steady_state={"margin": 3})
    one = f"results/points/{before.folder[0]}/survival.csv"
    assert project.run(one) == {"survival": 1}
    assert project.run(TABLE) == {"survival": 1, "steady_state": 2} | AFTER_THE_POINTS
    assert not table(project).window_from_s.equals(before.window_from_s)


def test_snakemake_starts_once_unless_its_records_were_changed_behind_the_launchers_back(project):
    project.run(TABLE)
    project.configure(steady_state={"margin": 2})
    starts = project.folder / "starts"
    project.append("Snakefile", '\nwith open("starts", "a") as starts:\n    starts.write("x")\n')
    assert project.run(TABLE) == {"steady_state": 2} | AFTER_THE_POINTS
    assert project.run(TABLE) == {}
    assert starts.read_text() == "xx"

    project.snakemake("--cleanup-metadata", TABLE)
    assert project.run(TABLE) == {"sweep": 1}


def test_an_edit_to_the_engine_makes_new_points_with_the_new_code(project):
    """The file keeps its size and its time, which is all that Python's own cache looks at."""
    name = "workflow/mtcat/simulation/engines.py"
    project.configure(sweeps={"s": {"k_g": [12]}})
    project.append(
        name, "\n_chunks = Sampler.chunks\nSampler.chunks = lambda s: (c / 1 for c in _chunks(s))\n"
    )
    assert project.snakemake(TABLE) == point_jobs(1)
    before, written = table(project), (project.folder / name).stat()
    project.edit(name, "c / 1 for", "c / 9 for")
    os.utime(project.folder / name, ns=(written.st_atime_ns, written.st_mtime_ns))
    assert project.snakemake(TABLE) == point_jobs(1)
    assert (table(project).plateau_hazard > 7 * before.plateau_hazard).all()


def test_a_damaged_or_missing_file_is_made_again(project):
    before = project.checksums()
    first, second = sorted(project.results.glob("points/*/"))
    (first / "lifetimes.npy").write_bytes((first / "lifetimes.npy").read_bytes()[:1000])
    (second / "survival.csv").unlink()
    assert "lifetimes.npy is damaged" in project.mtcat("status", TABLE).stdout
    assert project.run(TABLE) == dict(point_jobs(2), simulate=1)
    assert project.checksums() == before


def test_a_printed_command_can_be_pasted(project):
    before = project.checksums()
    project.snakemake(TABLE, "--forceall", "--dry-run")
    commands = re.findall(r"^Shell command: (.*run_script\.py.*)", project.last.stdout, re.M)
    assert "n_star=3 k_g=12.0 r=0.001 k_h=4.0" in "".join(commands)
    shutil.rmtree(project.results)
    plain = os.environ | {"PATH": os.defpath, "PYTHONPATH": ""}
    subprocess.run(["sh", "-ec", "\n".join(commands)], cwd=project.folder, env=plain, check=True)
    assert project.checksums().items() == before.items() - {("README.md", before["README.md"])}


def test_snakemake_can_be_told_that_results_are_current(project):
    project.configure(steady_state={"margin": 2})
    assert "params changed" in project.mtcat("run", TABLE, "--summary").stdout
    project.mtcat("run", TABLE, "--touch")
    assert project.run(TABLE, "--no-hooks") == {}
