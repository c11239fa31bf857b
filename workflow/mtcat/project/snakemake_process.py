"""A running Snakemake, and the events that its logger plugin sends.

An event is a mapping with a `kind`. Most kinds are Snakemake's own, such as `job_info`, and come
with the `text` that it would have printed. Four are ours:

    start        A run or a dry run begins. Other commands, such as --summary, have none.
    plan         The graph of jobs. Snakemake then waits for `go_on`.
    printed      A line that the Snakefile or a job wrote to standard error.
    points_done  How far a long job has got.
"""

import json
import logging
import os
import selectors
import socket
import subprocess
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, Self

import psutil

from mtcat.project.graph import Graph
from mtcat.project.job import PROGRESS_LINE
from mtcat.project.snakemake_call import Snakemake

Event = dict[str, Any]

# The variable of the environment by which the jobs of one run can be told from other processes.
_RUN_MARK = "MTCAT_RUN"


class SnakemakeProcess:
    """Use it in a `with` block. However that is left, Snakemake and its jobs have ended by then.

    Attributes:
        is_run: Whether the command is a run or a dry run. Like the next two, this is known once
            `plan` has returned.
        is_talkative: Whether the caller chose how much Snakemake should say.
    """

    def __init__(self, call: Snakemake, inherited: Sequence[int] = ()) -> None:
        """Snakemake keeps the file descriptors in `inherited` open for as long as it lives."""
        self.is_run = self.is_dry_run = self.is_talkative = False
        self._mark = os.urandom(8).hex()
        self._socket, theirs = socket.socketpair()
        options = ["--logger", "mtcat", *call.loggers, f"--logger-mtcat-socket={theirs.fileno()}"]
        if call.loggers:
            options.append("--logger-mtcat-beside-others")
        with theirs:
            self._process = call.start(
                *options,
                variables={_RUN_MARK: self._mark},
                stderr=subprocess.PIPE,
                pass_fds=[theirs.fileno(), *inherited],
            )
        assert self._process.stderr is not None
        self._stderr = self._process.stderr
        self._selector = selectors.DefaultSelector()
        # For each of the two streams that is still open, what it has sent of its next line.
        self._begun = {self._socket.fileno(): b"", self._stderr.fileno(): b""}
        for descriptor in self._begun:
            self._selector.register(descriptor, selectors.EVENT_READ)
        self._unread: deque[Event] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        is_cut_short = self._process.poll() is None
        self._selector.close()
        self._socket.close()  # which tells the plugin to stop Snakemake
        self._stderr.close()
        if self.exit_status < 0 or is_cut_short:
            self._kill_stray_jobs()

    @property
    def exit_status(self) -> int:
        """Waits for the end. It is negative if a signal killed Snakemake."""
        return self._process.wait()

    def plan(self) -> Graph | None:
        """None if Snakemake ended without one. What it said meanwhile is left for `events`."""
        graph, others = None, []
        for event in self.events():
            if event["kind"] == "start":
                self.is_run = True
                self.is_dry_run = event["is_dry_run"]
                self.is_talkative = event["is_talkative"]
            elif event["kind"] == "plan":
                graph = Graph.from_jobs(event["jobs"])
                break
            else:
                others.append(event)
        self._unread.extendleft(reversed(others))
        return graph

    def go_on(self) -> None:
        """Lets Snakemake carry out its plan."""
        with suppress(OSError):  # it may have been killed
            self._socket.sendall(b"\n")

    def events(self) -> Iterator[Event]:
        """As they come, until Snakemake has ended."""
        while self._unread or self._receive():
            while self._unread:
                yield self._unread.popleft()

    def _receive(self) -> bool:
        """Adds what has arrived to `_unread`. Returns whether there may be more."""
        if not self._begun:
            return False
        # A job may leave a process behind that keeps a stream open, so its end is not waited for.
        has_ended = self._process.poll() is not None
        ready = [key.fd for key, _ in self._selector.select(0 if has_ended else 0.2)]
        for descriptor in ready:
            self._read(descriptor)
        if has_ended and not ready:
            for descriptor in list(self._begun):
                self._finish(descriptor)
        return True

    def _read(self, descriptor: int) -> None:
        try:
            piece = os.read(descriptor, 2**16)
        except ConnectionResetError:
            piece = b""
        if not piece:
            self._finish(descriptor)
            return
        *lines, self._begun[descriptor] = (self._begun[descriptor] + piece).split(b"\n")
        for line in lines:
            if descriptor == self._socket.fileno():
                self._unread.append(json.loads(line))
            else:
                self._add_printed(line)

    def _finish(self, descriptor: int) -> None:
        self._selector.unregister(descriptor)
        last_line = self._begun.pop(descriptor)
        if last_line and descriptor == self._stderr.fileno():
            self._add_printed(last_line)

    def _add_printed(self, line: bytes) -> None:
        text = line.decode(errors="replace").rstrip()
        if progress := PROGRESS_LINE.search(text):
            counts = {"job": progress[1], "done": int(progress[2]), "total": int(progress[3])}
            self._unread.append({"kind": "points_done", "text": "", "level": logging.INFO} | counts)
            text = text[: progress.start()]  # it may have broken into another job's line
        # Snakemake names its profiles before it has loaded any logger.
        if text and not text.startswith("Using profile"):
            self._unread.append({"kind": "printed", "text": text, "level": logging.WARNING})

    def _kill_stray_jobs(self) -> None:
        """Any that outlive Snakemake would go on writing, even over the next run's results."""
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if process.environ().get(_RUN_MARK) == self._mark:
                    process.kill()
