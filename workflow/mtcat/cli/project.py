"""The commands that work on a project's folder or its archive."""

import os
import shutil
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mtcat.errors import InputError
from mtcat.project.archive.verify import verify as check
from mtcat.project.layout import PACKAGE, PROJECT, ROOT, files_under

if TYPE_CHECKING:
    from mtcat.project.snakemake_call import Snakemake

_AS_FOR_SNAKEMAKE = {"ignore_unknown_options": True, "help_option_names": ["--help"]}
snakemake_arguments = click.argument(
    "arguments", nargs=-1, type=click.UNPROCESSED, metavar="[SNAKEMAKE ARGUMENTS]"
)


@click.command()
@click.argument("folder", metavar="DIR", type=Path)
def init(folder: Path) -> None:
    """Write an editable workflow into DIR. Overwrites nothing."""
    # A wheel carries the project beside the library; a checkout is the project.
    packed = PACKAGE / "template"
    root = packed if packed.is_dir() else ROOT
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


@click.command(context_settings=_AS_FOR_SNAKEMAKE)
@snakemake_arguments
def run(arguments: tuple[str, ...]) -> None:
    """Run the workflow in this folder, on all cores.

    Put targets first. --configfile FILE and --config KEY=VALUE may be repeated, and --verbose
    shows Snakemake's own output.
    """
    snakemake = _enter_project(arguments)
    from mtcat.project.run import run as build
    from mtcat.project.run import warn_of_full_disk

    exit_status = 1
    try:
        exit_status = build(snakemake)
    finally:
        if exit_status:
            warn_of_full_disk()
    sys.exit(exit_status if exit_status >= 0 else 128 - exit_status)


@click.command(context_settings=_AS_FOR_SNAKEMAKE)
@snakemake_arguments
def status(arguments: tuple[str, ...]) -> None:
    """Say what a run would do, and why. Takes --configfile, --config and targets, as run does."""
    snakemake = _enter_project(arguments)
    from mtcat.project.status import status as report

    report(snakemake)


@click.command(context_settings=_AS_FOR_SNAKEMAKE)
@snakemake_arguments
@click.option("--yes", is_flag=True, help="Delete what the preview lists.")
def prune(arguments: tuple[str, ...], yes: bool) -> None:
    """List the points and other results that no config uses.

    Takes --configfile and --config, as run does. Keeps what they use together, what each file
    uses alone, and what config/config.yaml uses.
    """
    snakemake = _enter_project(arguments)
    from mtcat.project.prune import prune as clear

    clear(snakemake, delete=yes)


@click.command()
@click.argument("archive", metavar="ZIP_OR_FOLDER", type=Path)
def verify(archive: Path) -> None:
    """Check an archive's checksums. Exits with status 2 if a file is altered, missing or added."""
    count, problems = check(archive)
    if problems:
        raise InputError(
            "\n  ".join([f"{archive} is not as it was built; fetch or build it again", *problems])
        )
    print(f"{archive}: all {count} files match their checksums.")


def _enter_project(arguments: tuple[str, ...]) -> "Snakemake":
    """Goes to the working directory. A project with another copy of the library is handed to it."""
    project = Path(os.environ.pop("MTCAT_PROJECT", ".")).resolve()  # ./reproduce sets it
    if not ((project / "Snakefile").is_file() and (project / "workflow" / "mtcat").is_dir()):
        raise InputError(
            "this folder holds no mtcat workflow: go to one, or make one with mtcat init DIR"
        )
    if (project / "workflow" / "mtcat").resolve() != PACKAGE:
        paths = filter(None, [str(project / "workflow"), os.environ.get("PYTHONPATH")])
        own = {"PYTHONPATH": os.pathsep.join(paths), "MTCAT_PROJECT": str(project)}
        os.execve(
            sys.executable, [sys.executable, "-P", "-m", "mtcat", *sys.argv[1:]], os.environ | own
        )
    from mtcat.project.snakemake_call import Snakemake

    snakemake = Snakemake.called_with(arguments)
    snakemake.directory.mkdir(parents=True, exist_ok=True)
    os.chdir(snakemake.directory)
    return snakemake
