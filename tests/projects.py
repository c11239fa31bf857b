"""Real projects in scratch folders, driven through the command line."""

import contextlib
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import yaml

from mtcat.cli.main import main

ROOT = Path(__file__).parent.parent
MTCAT = [sys.executable, "-P", "-m", "mtcat"]
AWKWARD_COLUMN = 'a #panic("x") $a_{ \\ <b>*'
OWN_RULES = """
rule count:
    output: "results/count.txt"
    log: "results/logs/count.log"
    script: "count.py"

rule draw:
    output: "results/drawn.txt"
    log: "results/logs/draw.log"
    shell: "python tools/draw.py >{output}"
"""
SWEEP_TABLE = "results/sweeps/s.csv"


def point_jobs(count):
    """The jobs of a sweep with this many new points."""
    return +Counter(simulate=count, survival=count, steady_state=count, solve=1, sweep=1)


def environment(folder=ROOT):
    return os.environ | {"PYTHONPATH": f"{folder / 'workflow'}:{ROOT / 'tests' / 'quick_start'}"}


def mtcat(*arguments, cwd=None, status=0, **variables):
    command = [*MTCAT, *map(str, arguments)]
    own = Path(variables.get("MTCAT_PROJECT") or cwd or ROOT)
    env = environment(own if (own / "workflow").is_dir() else ROOT) | variables
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, timeout=3600)
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


def mtcat_here(*arguments, cwd=".", status=0):
    """As `mtcat`, but in this process, which saves importing the libraries again."""
    out, err, found = io.StringIO(), io.StringIO(), 0
    with (
        contextlib.chdir(cwd),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        mock.patch("sys.argv", ["mtcat", *map(str, arguments)]),
        mock.patch.dict(os.environ),
    ):
        try:
            main()
        except SystemExit as end:
            found = end.code
    assert found == status, out.getvalue() + err.getvalue()
    return SimpleNamespace(stdout=out.getvalue(), stderr=err.getvalue())


def merged(base, changes):
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: merged(base.get(key), value) for key, value in changes.items()}


class Project:
    def __init__(self, folder):
        self.folder = Path(folder)
        self.results = self.folder / "results"

    @classmethod
    def tiny(cls, folder):
        """Made by `mtcat init`, with the tiny config."""
        mtcat_here("init", folder)
        project = cls(folder)
        project.take_kernels(ROOT)
        project.configure(**yaml.safe_load((ROOT / "tests" / "tiny.yaml").read_text()))
        return project

    def take_kernels(self, other):
        """Saves compiling the same kernels in every project."""
        cache = Path("workflow/mtcat/simulation/__pycache__")
        (self.folder / cache).mkdir()
        for kernel in (other / cache).glob("*.nb[ic]"):
            shutil.copy(kernel, self.folder / cache)

    def configure(self, **changes):
        path = self.folder / "config" / "config.yaml"
        config = merged(yaml.safe_load(path.read_text()), changes)
        path.write_text(yaml.safe_dump(config, sort_keys=False))

    def edit(self, name, old, new):
        path = self.folder / name
        text = path.read_text()
        assert old in text
        path.write_text(text.replace(old, new))

    def mtcat(self, *arguments, status=0):
        return mtcat(*arguments, cwd=self.folder, status=status)

    def run(self, *arguments):
        """How many jobs of each rule Snakemake ran, or with -n would run."""
        self.last = self.mtcat("run", "--printshellcmds", *arguments)
        return self._jobs()

    def snakemake(self, *arguments):
        """As `run`, but with Snakemake alone. Where no repair is at stake, that saves a start."""
        command = [sys.executable, "-P", "-m", "snakemake", "-c2", "-p", *arguments]
        where = {"cwd": self.folder, "env": environment(self.folder)}
        self.last = subprocess.run(command, capture_output=True, text=True, **where)
        assert self.last.returncode == 0, self.last.stdout + self.last.stderr
        return self._jobs()

    def _jobs(self):
        jobs = re.findall(r"^(?:local)?rule (\S+):$", self.last.stdout + self.last.stderr, re.M)
        return Counter(job for job in jobs if job != "all")

    def append(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a") as file:
            file.write(text)

    def copy(self, folder, *left_out):
        """As `cp -r` does it: every file gets a new time."""
        ignored = shutil.ignore_patterns(*left_out)
        return Project(
            shutil.copytree(self.folder, folder, copy_function=shutil.copy, ignore=ignored)
        )

    def wait_for(self, pattern, run):
        """The first file in results/ that matches, as soon as the run has made one."""
        deadline = time.monotonic() + 300
        while not (found := list(self.results.glob(pattern))):
            assert run.poll() is None
            assert time.monotonic() < deadline
            time.sleep(0.02)
        return found[0]

    def start(self, *arguments, output=subprocess.DEVNULL):
        """A run in its own process group."""
        return subprocess.Popen(
            [*MTCAT, "run", *arguments],
            cwd=self.folder,
            env=environment(self.folder),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def checksums(self):
        """Of every file under results/, hidden ones too, but for the logs."""
        files = (p for p in self.results.rglob("*") if p.is_file() and "logs" not in p.parts)
        return {
            str(path.relative_to(self.results)): hashlib.sha256(path.read_bytes()).hexdigest()
            for path in files
        }
