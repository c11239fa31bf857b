"""One run at a time in a folder. The system drops the lock however its holders die."""

import errno
import fcntl
import os
import sys

from mtcat.errors import InputError
from mtcat.pipeline.layout import RUN_LOCK

# Set for the Snakemake that `mtcat run` starts, which shares its lock.
HELD = "MTCAT_HOLDS_LOCK"


def acquire(wait: bool) -> int:
    """The lock's file descriptor, which stays open for the life of the process."""
    RUN_LOCK.parent.mkdir(exist_ok=True)
    descriptor = os.open(RUN_LOCK, os.O_RDWR | os.O_CREAT, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        if not wait:
            raise InputError("another run is using this folder: try again when it ends") from None
        print("Another run is using this folder. Waiting for it to end.", file=sys.stderr)
        fcntl.flock(descriptor, fcntl.LOCK_EX)
    except OSError as error:
        # Some cluster file systems have no locks. Receipts still catch any mix-up.
        if error.errno not in (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP):
            raise
    return descriptor
