"""What Snakemake would overlook: a dead run's lock, damage, lost records and lost rules."""

import errno
import fcntl
import os
import time
from pathlib import Path

import psutil

from mtcat.errors import InputError
from mtcat.files import PARTIAL_PREFIX
from mtcat.project import batches
from mtcat.project.archive.verify import unpacked_here
from mtcat.project.checksums import is_damaged, recorded
from mtcat.project.layout import POINT_NAME, RECORDS, RESULTS
from mtcat.project.snakemake_call import Output, Snakemake
from mtcat.project.terminal import warn_once

# The names of all that jobs have made here. Unlike the checksums, it covers plain Snakemake rules.
MADE = RECORDS / "mtcat.made"


def take_turn(wait: bool) -> int:
    """Returns once no other run is alive here, with a file descriptor that marks this one.

    Snakemake's lock does not say whose it is. The system closes this file however its holders die.
    """
    RECORDS.mkdir(exist_ok=True)
    descriptor = os.open(RECORDS / "mtcat.running", os.O_RDWR | os.O_CREAT, 0o666)
    while _is_held(descriptor) or (_is_locked() and _snakemake_is_running()):
        if not wait:
            raise InputError("another run is using this folder: try again when it ends")
        warn_once(["Another run is using this folder. Waiting for it to end."])
        time.sleep(0.2)
    return descriptor


def clear_dead_run(snakemake: Snakemake) -> None:
    """Call after `take_turn`."""
    if _is_locked():
        snakemake.ask("--unlock")
    for draft in RESULTS.rglob(f"{PARTIAL_PREFIX}*"):
        draft.unlink(missing_ok=True)


def unsound(outputs: list[Output]) -> dict[Output, str]:
    """The results that Snakemake would wrongly keep, each with the reason."""
    found, packed = {}, unpacked_here()
    for output in outputs:
        path = output.path
        # A point's name is its own record, but a rebuild takes nothing of an archive on trust.
        needs_record = output.rule != "simulate" or path in packed
        if is_damaged(path) and not output.temporary:
            state = "is damaged or was edited" if path.exists() else "is missing"
            found[output] = f"{path.name} {state}"
        # Without a record, no later change would rerun it.
        elif needs_record and not output.known and path.exists():
            found[output] = f"Snakemake has no record of how {path.name} was made"
        elif output.batched and path.is_file() and (fault := batches.fault(path)):
            found[output] = fault
    return found


def refuse_orphans(snakemake: Snakemake, outputs: list[Output]) -> None:
    """Snakemake takes a result that has lost its rule for a source file, and never updates it."""
    made = set(recorded())
    if MADE.is_file():
        made |= {Path(name) for name in MADE.read_text(encoding="utf-8").splitlines()}
    left_over = {
        path
        for path in made - {output.path for output in outputs}
        if path.is_relative_to(RESULTS) and not POINT_NAME.fullmatch(path.parent.name)
    }
    if not left_over:
        return
    read, written = snakemake.files(or_none=True)
    if orphans := left_over & (read - written):
        raise InputError(
            f"a job reads {', '.join(sorted(map(str, orphans)))}, which the workflow once made "
            "and no rule makes now. Give the --configfile or --config that it was made with, "
            "remove the rule or the line of the article that needs it, or move it to data/"
        )


def _is_held(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # some cluster file systems have no locks at all
        return error.errno in (errno.EAGAIN, errno.EACCES)
    return False


def _is_locked() -> bool:
    return any((RECORDS / "locks").glob("*"))


def _snakemake_is_running() -> bool:
    """In this folder, started without `mtcat run` or on a file system that has no locks."""
    return any(
        process.info["cwd"] == str(Path.cwd())
        and any(Path(word).name == "snakemake" for word in process.info["cmdline"] or [])
        for process in psutil.process_iter(["cwd", "cmdline"])
    )
