"""`mtcat prune`: the results that no config uses."""

import contextlib
import sys
from dataclasses import replace
from pathlib import Path

from mtcat.errors import InputError
from mtcat.project import checksums
from mtcat.project.batches import POINT_FILES
from mtcat.project.job_warnings import warnings_file
from mtcat.project.kept import forget_kept
from mtcat.project.layout import POINT_NAME, RESULTS, files_under
from mtcat.project.relay import relay_without_plan
from mtcat.project.snakemake_call import Snakemake
from mtcat.project.snakemake_process import SnakemakeProcess
from mtcat.project.turn import Turn


def prune(snakemake: Snakemake, delete: bool) -> None:
    """Keeps what the config uses with all the options, with each file alone, and with none."""
    if delete and not Turn().take():
        raise InputError("another run is using this folder: try again when it ends")
    everything = replace(snakemake, arguments=["all", "archive", *snakemake.arguments])
    wanted = _used_by(everything)
    files, config = snakemake.config_files, snakemake.config
    if files or config:
        wanted |= _used_by(replace(everything, config_files=[], config=[]))
    if len(files) > 1 or config:
        for file in files:
            # A file that only makes sense over an earlier one has no results of its own.
            wanted |= _used_by(replace(everything, config_files=[file], config=[]), or_none=True)

    made = {*checksums.recorded(), *point_files()}
    unused = sorted(path for path in made - wanted if not checksums.is_damaged(path))
    shown = dict.fromkeys(p.parent if POINT_NAME.fullmatch(p.parent.name) else p for p in unused)
    for path in shown:
        print(path)
    summary = f"{len(shown)} unused results ({sum(p.stat().st_size for p in unused) / 1e6:.1f} MB)"
    if not unused:
        print(f"{summary}.")
        return
    if not delete:
        print(f"{summary}. Nothing was deleted: add --yes to delete them.")
        return
    for path in unused:
        path.unlink()
        warnings_file(path).unlink(missing_ok=True)
        checksums.forget(path)
        forget_kept(path)
        if POINT_NAME.fullmatch(path.parent.name):
            for log in RESULTS.glob(f"logs/*/{path.parent.name}.log"):
                log.unlink()
        for folder in (path.parent, checksums.CHECKSUMS / path.parent.relative_to(RESULTS)):
            with contextlib.suppress(OSError):  # it holds other files
                folder.rmdir()
    print(f"Deleted {summary}.")


def _used_by(snakemake: Snakemake, or_none: bool = False) -> set[Path]:
    """What the jobs for the targets read and write."""
    with SnakemakeProcess(snakemake.as_dry_run()) as process:
        graph = process.plan()
        if graph is not None:
            return graph.inputs | graph.files_made()
        if or_none:
            return set()
        sys.exit(max(relay_without_plan(process), 1))


def point_files() -> list[Path]:
    """Known by their names, since those from mtcat 0.1.0 or from an archive have no checksums."""
    folders = (path for path in RESULTS.glob("points/*") if POINT_NAME.fullmatch(path.name))
    return [file for folder in folders for file in files_under(folder) if file.name in POINT_FILES]
