"""A user's own rules, files, folders and configs."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from mtcat.project.snakemake_call import Snakemake
from projects import SWEEP_TABLE as TABLE
from projects import environment, mtcat

MINE = "results/figures/figure_mine.pdf"
RULE = """
onstart:
    print("my own hook")

rule mine:
    input: "results/sweeps/s.csv"
    output: "results/figures/figure_mine.pdf"
    shell: "echo first > {output}; while [ -e hold ]; do sleep 0.1; done; python -c 'import sys; print(sys.prefix)' >> {output}"
"""  # noqa: E501
NOISY_SCRIPT = """
import warnings

def run(job):
    warnings.warn("the fit is poor")
    job.output(".txt").write_text("")
"""
NOISY_RULES = """
rule noisy:
    output: temp("results/passing.txt")
    log: "results/logs/noisy.log"
    params: **script("noisy.py")
    shell: "{params.command} --log {log:q}"

rule kept:
    input: "results/passing.txt"
    output: "results/kept.txt"
    shell: "echo 3 rows were dropped >&2; cp {input} {output}"
"""
PROTECTED_RULE = """
import os
may = os.access  # root may write anything, and would see no protection
os.access = lambda path, mode, **more: "precious" not in str(path) and may(path, mode, **more)

rule precious:
    input: "results/sweeps/s.csv"
    output: protected("results/precious.txt")
    shell: "cp {input} {output}"
"""
PYTHON_RULES = """
rule first:
    output: "results/1.txt"
    run: Path(output[0]).write_text(sys.prefix)

rule second:
    input: "results/1.txt"
    output: "results/2.txt"
    script: "second.py"
"""
OTHER_SWEEP = {"n_star": 2, "k_g": 20, "r": 0.007, "k_h": 4, "count": 100}


@pytest.fixture
def project(swept, tmp_path):
    return swept.copy(tmp_path / "project")


def test_an_own_rule_reruns_after_an_edit_and_after_a_kill(project):
    project.append("Snakefile", '\ninclude: "mine.smk"\n')
    project.append("mine.smk", RULE)
    project.append("hold", "")
    with project.start(MINE) as run:
        project.wait_for("figures/figure_mine.pdf", run)
        os.killpg(run.pid, signal.SIGKILL)
    (project.folder / "hold").unlink()
    assert project.run(MINE) == {"mine": 1}
    assert (project.folder / MINE).read_text() == f"first\n{sys.prefix}\n"

    project.edit("mine.smk", "first", "second")
    assert project.snakemake(MINE) == {"mine": 1}
    assert (project.folder / MINE).read_text().startswith("second")


def test_a_result_that_has_lost_its_rule_is_refused_and_never_pruned(project):
    """As after a forgotten --configfile."""
    project.append("Snakefile", RULE)
    project.edit("config/config.yaml", "  s:", "  renamed:")
    for command in (["run", MINE], ["status", MINE]):
        assert f"a job reads {TABLE}, which" in project.mtcat(*command, status=2).stderr
    project.mtcat("prune", MINE, "--yes")
    assert (project.folder / TABLE).exists()
    assert not (project.results / "solved").exists()


def test_a_protected_result_does_not_stop_prune_which_keeps_what_it_was_made_from(project):
    project.append("Snakefile", PROTECTED_RULE)
    project.snakemake("results/precious.txt")
    project.edit("config/config.yaml", "  s:", "  renamed:")
    unused = project.mtcat("prune", "results/precious.txt").stdout.splitlines()[:-1]
    assert unused == ["results/solved/sweeps-s-1.csv"]


def test_warnings_of_own_rules_are_shown_and_a_temporary_file_is_made_once(project):
    project.append("workflow/scripts/noisy.py", NOISY_SCRIPT)
    project.append("Snakefile", NOISY_RULES)
    said = project.mtcat("run", "results/kept.txt").stderr.splitlines()
    assert said[-2:] == ["3 rows were dropped", "Warning: the fit is poor"]
    assert project.run("results/kept.txt") == {}


def test_prune_deletes_only_what_the_workflow_made(project):
    gone, kept = (
        project.results / "points" / name for name in pd.read_csv(project.folder / TABLE).folder
    )
    own = ["points/notes_on_seeds/a.txt", f"points/{gone.name}/my_plot.png", "figures/mine.pdf"]
    for name in own:
        project.append(f"results/{name}", "mine")
    project.configure(sweeps={"s": {"k_g": [30]}})
    project.mtcat("prune", "--yes")
    assert all((project.results / name).exists() for name in own)
    assert [path.name for path in gone.iterdir()] == ["my_plot.png"]
    assert (kept / "lifetimes.npy").exists()


def test_config_options_add_up_alike_in_every_command_and_paths_are_the_callers(project, tmp_path):
    home = tmp_path / "home"
    home.mkdir()
    (home / "points.csv").write_text("k_g\n21\n")
    (home / "a.yaml").write_text("sweeps: {t: {points: points.csv, n_star: 2, r: 0.1, k_h: 4}}")
    (home / "b.yaml").write_text("sweeps: {t: {r: 0.007}}")
    options = ["--configfile", "a.yaml", "--config", "sweeps.t.count=50", "--configfile", "b.yaml"]
    options += ["--config", "sweeps.t.seed=5"]

    def from_home(*arguments):
        return mtcat(*arguments, *options, cwd=home, MTCAT_PROJECT=str(project.folder)).stdout

    from_home("run", "../project/results/sweeps/t.csv")
    (row,) = pd.read_csv(project.results / "sweeps" / "t.csv").itertuples()
    assert (row.k_g, row.r, row.count, "_seed5_" in row.folder) == (21, 0.007, 50, True)
    assert from_home("status", "results/sweeps/t.csv") == "Everything is current.\n"
    assert from_home("prune", "--yes").startswith("0 unused")


def test_a_sweep_builds_as_a_module_and_in_another_directory(project, tmp_path):
    host = tmp_path / "host"
    host.mkdir()
    (host / "Snakefile").write_text(
        f'module mtcat:\n    snakefile: "../project/Snakefile"\n'
        f"    config: {dict(sweeps={'t': OTHER_SWEEP})}\n\nuse rule * from mtcat as mtcat_*\n"  # noqa: C408
    )
    command = [sys.executable, "-m", "snakemake", "--cores=1", "results/sweeps/t.csv"]
    done = subprocess.run(command, cwd=host, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr

    before = project.checksums()
    project.run(
        "results/sweeps/t.csv", "--directory", "../elsewhere", "--config", f"sweeps.t={OTHER_SWEEP}"
    )
    tables = [folder / "results" / "sweeps" / "t.csv" for folder in (host, tmp_path / "elsewhere")]
    assert tables[0].read_text() == tables[1].read_text()
    assert project.checksums() == before


def test_a_large_scored_sweep_builds_under_a_modules_prefix_and_keeps_its_points(project, tmp_path):
    host = tmp_path / "host"
    host.mkdir()

    def build(steps):
        sweep = OTHER_SWEEP | {"k_g": list(range(10, 10 + steps))}
        (host / "Snakefile").write_text(
            'module mtcat:\n    snakefile: "../project/Snakefile"\n    prefix: "paper"\n'
            f"    config: {dict(sweeps={'t': sweep})}\n\nuse rule * from mtcat as mtcat_*\n"  # noqa: C408
        )
        targets = ["paper/results/scores/sweeps/t.pdf", "paper/results/curves/t.csv"]
        command = [sys.executable, "-m", "snakemake", "--cores=2", *targets]
        done = subprocess.run(command, cwd=host, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        scores = pd.read_csv(host / "paper" / "results" / "scores" / "sweeps" / "t.csv")
        assert scores.log_likelihood.count() == steps

    build(1)  # with a job for each stage of the point
    build(25)  # in batches
    logs = "".join(log.read_text() for log in host.glob("paper/results/logs/simulate_batch/*"))
    assert logs.count("Simulated ") == 24
    assert not (host / "results").exists()


@pytest.mark.parametrize("folder", ["default", "profiles/default"])
def test_a_folder_of_the_callers_does_not_displace_the_profile(project, tmp_path, folder):
    (tmp_path / folder).mkdir(parents=True)
    (tmp_path / folder / "config.yaml").write_text("forceall: true\n")
    done = mtcat("run", TABLE, cwd=tmp_path, MTCAT_PROJECT=str(project.folder))
    assert done.stdout == "Everything asked for is current.\n"


def test_rules_that_start_python_work_in_an_environment_whose_path_has_a_space(project, tmp_path):
    (tmp_path / "my env").symlink_to(sys.prefix)
    python = tmp_path / "my env" / Path(sys.executable).relative_to(sys.prefix)
    project.append("Snakefile", PYTHON_RULES)
    project.append("second.py", "import sys\nopen(snakemake.output[0], 'w').write(sys.prefix)\n")
    where = {"cwd": project.folder, "env": environment(project.folder)}
    subprocess.run([python, "-P", "-m", "mtcat", "run", "results/2.txt"], check=True, **where)
    for name in ("1.txt", "2.txt"):
        assert (project.results / name).read_text() == str(tmp_path / "my env")


def test_a_profile_can_change_the_number_of_cores(project):
    project.append("one/config.yaml", "cores: 1\n")
    project.run(TABLE, "--profile", "one", "--forcerun", "sweep")
    assert "Provided cores: 1 " in project.last.stderr


def test_results_without_checksums_or_records_are_built_over_and_keep_their_points(project):
    """As those of mtcat 0.1.0 are, whose points have other digests in their names."""
    before = pd.read_csv(project.folder / TABLE)
    for hidden in (project.folder / ".snakemake", project.results / ".checksums"):
        shutil.rmtree(hidden)
    old = (project.results / "points" / before.folder[0]).rename(
        project.results / "points" / f"{before.folder[0][:-12]}0123456789ab"
    )
    (project.folder / TABLE).write_text("stale")
    assert project.run(TABLE)["simulate"] == 1
    assert pd.read_csv(project.folder / TABLE).equals(before)
    assert len(list(old.iterdir())) == 4


@pytest.mark.parametrize(
    ("given", "expected"),
    [("a.b=5", "a={b: '5'}"), ("a.b.c=[1, 2]", "a={b: {c: ['1', '2']}}"), ("a={b: 1}", "a={b: 1}")],
)
def test_dotted_keys_become_mappings(given, expected):
    assert Snakemake.called_with(["--config", f"x{given}"]).config == [f"x{expected}"]
