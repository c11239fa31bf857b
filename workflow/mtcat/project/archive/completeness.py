"""Checks that an archive has all that it takes to make its results again."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from mtcat.errors import InputError
from mtcat.project.layout import CALLER

_MEND = (
    "Give every --configfile that the results were made with. A file of your own must lie in the "
    "project's folder, outside results/, and is packed if the rule all names it as an input."
)


def require_complete(members: Mapping[str, Path | bytes], results: list[str]) -> None:
    """Unpacks all but the results in a scratch folder, and has Snakemake plan those there."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "archive").resolve()
        for name, member in members.items():
            if not name.startswith("results/"):
                content = member.read_bytes() if isinstance(member, Path) else member
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(content)
        # They are a rule's inputs, since they may be too many for a command line.
        with (folder / "Snakefile").open("a", encoding="utf-8") as snakefile:
            snakefile.write(f"\n\nrule packed_results:\n    input: {results!r}\n")
        plan = _dry_run(folder, "packed_results")

    if plan.returncode:
        said = plan.stdout.rpartition("Building DAG of jobs...")[2].replace(f"{folder}/", "")
        # It may name thousands of files, so only its first and last lines are passed on.
        lines = [line[:200] for line in said.splitlines() if line.strip()]
        fault = "\n".join(["From its files alone, Snakemake says:", *lines[:3], *lines[3:][-4:]])
    elif outside := _inputs_outside(folder, plan.stdout):
        fault = f"A rule reads {outside[0]}, which only this machine has."
    else:
        return
    raise InputError(f"the archive could not be rebuilt, so it was not written. {fault}\n{_MEND}")


def _dry_run(folder: Path, target: str) -> "subprocess.CompletedProcess[str]":
    """Without the variables that could lead Snakemake back to this project or to a profile."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith((CALLER, "SNAKEMAKE_"))}
    return subprocess.run(
        [sys.executable, "-P", "-m", "snakemake", target, "--dry-run", "--cores=1"],
        cwd=folder,
        env=kept | {"XDG_CACHE_HOME": str(folder / ".cache")},  # source_path(…) names files there
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )


def _inputs_outside(folder: Path, plan: str) -> list[str]:
    """Snakemake finds a file by its absolute path, though it is not packed."""
    lines = re.findall(r"^ +input: (.*)", plan, re.MULTILINE)
    files = [file for line in lines for file in line.split(", ")]
    return [file for file in files if file.startswith("/") and not file.startswith(str(folder))]
