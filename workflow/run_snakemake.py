"""Snakemake as `mtcat run` starts it: `python -m snakemake`, but quicker to start and to end.

Python puts a script's folder on its path, so Snakemake finds the logger plugin beside this file.
"""

import runpy
import sys
import threading

from mtcat.environment import collect_garbage_seldom


def main() -> None:
    collect_garbage_seldom()
    try:
        runpy.run_module("snakemake", run_name="__main__", alter_sys=True)
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        # The scheduler sets an alarm to look for more jobs, and Python would wait for it to ring.
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()


if __name__ == "__main__":
    main()
