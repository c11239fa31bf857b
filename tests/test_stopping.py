"""No run hangs, and none leaves a half-made file that passes for current.

Each test signals only a process that it started, by its id, and waits for a limited time.
"""

import signal
import subprocess
import time

import psutil
import pytest

from projects import MTCAT, environment
from projects import SWEEP_TABLE as TABLE

SECONDS = 120
SLOW = "results/slow.txt"
# It is the default target. It waits while there is a file `hold`, but not for ever.
SLOW_RULE = """
rule slow:
    default_target: True
    output: "results/slow.txt"
    shell:
        "echo $$ $PPID > ids; echo first > {output}; "
        "for i in $(seq 3000); do [ -e hold ] || break; sleep 0.1; done; echo second >> {output}"
"""


@pytest.fixture
def project(swept, tmp_path):
    project = swept.copy(tmp_path / "project")
    project.append("Snakefile", SLOW_RULE)
    yield project
    (project.folder / "hold").unlink(missing_ok=True)


def job_and_snakemake(project, run):
    project.wait_for("slow.txt", run)
    return [psutil.Process(int(word)) for word in (project.folder / "ids").read_text().split()]


def assert_ended(processes):
    deadline = time.monotonic() + SECONDS
    for process in processes:
        try:
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                assert time.monotonic() < deadline, f"{process} still runs"
                time.sleep(0.05)
        except psutil.NoSuchProcess:
            continue


def assert_made_again(project):
    (project.folder / "hold").unlink()
    assert project.mtcat("run").stdout.startswith("Ran 1 jobs")
    assert (project.folder / SLOW).read_text() == "first\nsecond\n"


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGTERM])
def test_snakemake_and_its_jobs_end_with_the_launcher(project, stop):
    project.append("hold", "")
    with project.start() as run:
        processes = job_and_snakemake(project, run)
        run.send_signal(stop)
        run.wait(SECONDS)
    assert_ended(processes)
    assert_made_again(project)


def test_a_half_written_file_is_made_again_though_snakemake_has_an_older_record_of_it(project):
    """Snakemake is killed outright, as for want of memory, and so can clear nothing up."""
    project.mtcat("run")
    (project.folder / SLOW).unlink()
    project.append("hold", "")
    with project.start() as run:
        job, snakemake = job_and_snakemake(project, run)
        assert snakemake.ppid() == run.pid
        snakemake.kill()
        assert run.wait(SECONDS) == 130
    assert_ended([job])
    assert (project.folder / SLOW).read_text() == "first\n"
    assert project.mtcat("status").stdout == "slow: left unfinished\nWould run 1 jobs.\n"
    assert_made_again(project)


@pytest.mark.parametrize("options", [[], ["-p"], ["-n"]])
def test_a_run_ends_when_its_reader_has_had_enough(project, options):
    """As with `mtcat run … 2>&1 | head -1`."""
    with project.start(TABLE, "--forceall", *options, output=subprocess.PIPE) as run:
        try:
            assert run.stdout.readline()
            run.stdout.close()
            started = psutil.Process(run.pid).children(recursive=True)
            run.wait(SECONDS)
        finally:
            run.kill()
    assert_ended(started)
    project.mtcat("run", TABLE)


def test_a_process_that_a_job_leaves_behind_does_not_keep_the_run_waiting(project):
    project.append("hold", "")
    project.edit("Snakefile", '"for i in', '"(for i in')
    project.edit("Snakefile", "done; echo second >> {output}", "done) > /dev/null &")
    where = {"cwd": project.folder, "env": environment(project.folder)}
    subprocess.run([*MTCAT, "run"], timeout=SECONDS, check=True, capture_output=True, **where)
    assert (project.folder / SLOW).read_text() == "first\n"
