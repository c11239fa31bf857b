"""Snakemake's end of the line to `mtcat run`. When the line closes, Snakemake and its jobs stop.

That is how the launcher ends a run, and the system closes the line if the launcher is killed.
"""

import json
import os
import signal
import socket
import threading
import time
from contextlib import suppress
from typing import Any

import psutil

_SECONDS_TO_STOP = 20  # after this long, whatever still runs is killed


class Launcher:
    def __init__(self, descriptor: int) -> None:
        self._socket = socket.socket(fileno=descriptor)
        self._socket.set_inheritable(False)
        self._sending = threading.Lock()
        self._may_go_on = threading.Semaphore(0)
        self._is_interrupted = False
        signal.signal(signal.SIGINT, self._interrupt_once)
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, event: dict[str, Any]) -> None:
        """As one line of JSON."""
        line = json.dumps(event, default=str) + "\n"
        with self._sending, suppress(OSError):  # the launcher may be gone
            self._socket.sendall(line.encode())

    def wait_for_consent(self) -> None:
        self._may_go_on.acquire()

    def _listen(self) -> None:
        with suppress(OSError):
            while self._socket.recv(1):
                self._may_go_on.release()
        self._stop()

    def _stop(self) -> None:
        """As Ctrl-C would, upon which Snakemake also cancels the jobs in a cluster's queue."""
        jobs = _running_jobs()
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
        _send_signal(jobs, signal.SIGTERM)
        # This thread ends with Snakemake, so it gets further only if something hangs.
        time.sleep(_SECONDS_TO_STOP)
        _send_signal(jobs + _running_jobs(), signal.SIGKILL)
        os._exit(130)

    def _interrupt_once(self, *_: object) -> None:
        """Ctrl-C comes both from the terminal and from `_stop`. Twice would end the clearing up."""
        if not self._is_interrupted:
            self._is_interrupted = True
            raise KeyboardInterrupt


def _running_jobs() -> list[psutil.Process]:
    return psutil.Process().children(recursive=True)


def _send_signal(processes: list[psutil.Process], number: signal.Signals) -> None:
    for process in processes:
        with suppress(psutil.Error):  # it has just ended
            process.send_signal(number)
