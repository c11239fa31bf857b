"""The commands that work on a project's folder or its archive."""

import os
import re
import shutil
import signal
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import click

from mtcat.errors import InputError
from mtcat.fingerprint import PACKAGE
from mtcat.pipeline import lock
from mtcat.pipeline.layout import PROJECT, RESULTS, files_under

_SETS_CORES = re.compile(r"-[cj](\d*|all)|--(cores|jobs|profile)(=.*)?")
_LOW_DISK = 20 * 2**20

config_files = click.option(
    "--configfile",
    "config_files",
    multiple=True,
    help="A config that overrides config/config.yaml.",
)


@click.command()
@click.argument("folder", metavar="DIR", type=Path)
def init(folder: Path) -> None:
    """Write an editable workflow into DIR. Overwrites nothing."""
    # A wheel carries the project beside the library; a checkout is the project.
    packed = PACKAGE / "template"
    root = packed if packed.is_dir() else PACKAGE.parent.parent
    copies = {folder / f.relative_to(root): f for name in PROJECT for f in files_under(root / name)}
    library = (file for file in files_under(PACKAGE) if not file.is_relative_to(packed))
    copies |= {folder / "workflow" / "mtcat" / file.relative_to(PACKAGE): file for file in library}

    folders = {parent for target in copies for parent in target.parents}
    taken = [p for p in copies if os.path.lexists(p)]
    taken += [p for p in sorted(folders) if os.path.lexists(p) and not p.is_dir()]
    if taken:
        raise InputError(f"{taken[0]} already exists, so nothing was written: choose a new folder")
    for target, source in copies.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
        if source.read_bytes().startswith(b"#!"):
            target.chmod(0o755)
    print(f"Wrote the workflow to {folder}. Edit config/config.yaml there, then run: mtcat run")


@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[SNAKEMAKE ARGUMENTS]")
def run(arguments: tuple[str, ...]) -> None:
    """Run the workflow in this folder, on all cores."""
    _require_project()
    _check_config_files(arguments)
    command = [sys.executable, "-m", "snakemake", *arguments]
    if not any(_SETS_CORES.fullmatch(argument) for argument in arguments):
        command.insert(3, "--cores=all")
    held = lock.acquire(wait=True)
    with subprocess.Popen(command, env=os.environ | {lock.HELD: "1"}, pass_fds=[held]) as snakemake:
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda number, _: snakemake.send_signal(number))
        if os.isatty(0):  # a terminal's Ctrl-C reaches Snakemake by itself
            signal.signal(signal.SIGINT, signal.SIG_IGN)
    if snakemake.returncode:
        if shutil.disk_usage(RESULTS).free < _LOW_DISK:
            print("Error: the disk is full. Free some space and run again.", file=sys.stderr)
        sys.exit(snakemake.returncode if snakemake.returncode > 0 else 128 - snakemake.returncode)


def _check_config_files(arguments: tuple[str, ...]) -> None:
    """Snakemake reads these before the Snakefile can, and answers a slip with a traceback."""
    for option, value in pairwise(arguments):
        if option in ("--configfile", "--configfiles"):
            from mtcat.pipeline.config import read_yaml

            read_yaml(Path(value))


@click.command()
@config_files
def status(config_files: tuple[str, ...]) -> None:
    """Say what a run would do, and why."""
    _upkeep("status", config_files)


@click.command()
@config_files
@click.option("--yes", is_flag=True, help="Delete what the preview lists.")
def prune(config_files: tuple[str, ...], yes: bool) -> None:
    """List the points and other results that no config uses.

    Keeps whatever config/config.yaml or any --configfile uses.
    """
    _upkeep("delete" if yes else "preview", config_files)


def _upkeep(command: str, files: tuple[str, ...]) -> None:
    _require_project()
    arguments = [sys.executable, "-P", "-m", "mtcat.pipeline.upkeep", command, *files]
    os.execve(
        sys.executable, arguments, os.environ | {"PYTHONPATH": str(Path("workflow").absolute())}
    )


def _require_project() -> None:
    if not (Path("Snakefile").is_file() and Path("workflow/mtcat").is_dir()):
        raise InputError(
            "this folder holds no mtcat workflow: go to one, or make one with mtcat init DIR"
        )


@click.command()
@click.argument("archive", metavar="ZIP", type=Path)
def verify(archive: Path) -> None:
    """Check an archive's checksums. Exits with status 2 if a file is altered or missing."""
    from mtcat.archive.verify import verify as check

    count, problems = check(archive)
    if problems:
        raise InputError(
            "\n  ".join([f"{archive} is not as it was built; fetch or build it again", *problems])
        )
    print(f"{archive}: all {count} files match their checksums.")
