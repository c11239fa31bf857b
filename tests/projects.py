"""Real projects in scratch folders, driven through the command line."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import yaml

ROOT = Path(__file__).parent.parent
MTCAT = [sys.executable, "-P", "-m", "mtcat"]


def environment(folder=ROOT):
    return os.environ | {"PYTHONPATH": str(folder / "workflow")}


def mtcat(*arguments, cwd=None, status=0):
    command = [*MTCAT, *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, env=environment(), capture_output=True, text=True)
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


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
        mtcat("init", folder)
        project = cls(folder)
        # Saves compiling the same kernels in every project.
        cache = Path("workflow/mtcat/simulation/__pycache__")
        (folder / cache).mkdir()
        for kernel in (ROOT / cache).glob("*.kernel"):
            shutil.copy(kernel, folder / cache)
        project.configure(**yaml.safe_load((ROOT / "tests" / "tiny.yaml").read_text()))
        return project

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
        self.last = self.mtcat("run", *arguments)
        jobs = re.findall(r"^(?:local)?rule (\w+):$", self.last.stdout + self.last.stderr, re.M)
        return Counter(job for job in jobs if job != "all")

    def start(self, *arguments):
        """A run in its own process group."""
        return subprocess.Popen(
            [*MTCAT, "run", *arguments],
            cwd=self.folder,
            env=environment(),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def checksums(self):
        """Of every file under results/, hidden ones too."""
        files = (path for path in self.results.rglob("*") if path.is_file())
        return {
            str(path.relative_to(self.results)): hashlib.sha256(path.read_bytes()).hexdigest()
            for path in files
        }
