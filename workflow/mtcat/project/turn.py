"""One run at a time in a folder."""

import errno
import fcntl
import os
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from mtcat.project.layout import RECORDS

_SNAKEMAKE_PROGRAMS = ("snakemake", "run_snakemake.py")


class Turn:
    """A lock on a file, which the system lifts however its holders die.

    Snakemake's own lock outlives a killed run, and does not say whose it is.
    """

    def __init__(self) -> None:
        RECORDS.mkdir(exist_ok=True)
        self.descriptor = os.open(RECORDS / "mtcat.running", os.O_RDWR | os.O_CREAT, 0o666)

    def take(self) -> bool:
        """Returns whether that could be done, as it can if no other run is alive here."""
        try:
            fcntl.flock(self.descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            # Any other error means a file system without locks, as some clusters have.
            if error.errno in (errno.EAGAIN, errno.EACCES):
                return False
            return not _is_locked_by(_SNAKEMAKE_PROGRAMS)
        return not _is_locked_by(("snakemake",))  # one that was started without `mtcat run`

    def wait(self) -> None:
        """Takes it as soon as it is free."""
        if not self.take():
            print("Another run is using this folder. Waiting for it to end.", file=sys.stderr)
        while not self.take():
            time.sleep(0.2)

    def give_up(self) -> None:
        with suppress(OSError):
            fcntl.flock(self.descriptor, fcntl.LOCK_UN)


def has_snakemake_lock() -> bool:
    return any((RECORDS / "locks").glob("*"))


def _is_locked_by(programs: tuple[str, ...]) -> bool:
    """Whether Snakemake's lock is there, and one of these programs is running in this folder."""
    if not has_snakemake_lock():
        return False
    for process in psutil.process_iter(["cwd", "cmdline"]):
        words = process.info["cmdline"] or []
        if process.info["cwd"] == str(Path.cwd()) and any(Path(w).name in programs for w in words):
            return True
    return False
