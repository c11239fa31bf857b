"""Shows that a long piece of work is still going on."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 2  # on a terminal; elsewhere a line is kept, so there are fewer
_SECONDS_BETWEEN_LINES = 15


@contextmanager
def progress(stage: str) -> Iterator[Callable[[str], None]]:
    """Gives a function by which the work can name its next stage."""
    began, done, stages = time.monotonic(), threading.Event(), [stage]
    is_terminal = sys.stderr.isatty()

    def show() -> None:
        while not done.wait(_QUIET_SECONDS if is_terminal else _SECONDS_BETWEEN_LINES):
            line = f"{stages[-1]}: {time.monotonic() - began:.0f} s so far"
            print(f"\r{line}\033[K" if is_terminal else f"{line}\n", end="", file=sys.stderr)
            sys.stderr.flush()

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield stages.append
    finally:
        done.set()
        thread.join()
        if is_terminal:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
