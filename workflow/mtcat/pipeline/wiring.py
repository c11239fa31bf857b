"""Answers the rules' questions from the plan."""

import atexit
import json
import math
import os
import re
import shlex
import shutil
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.files import PARTIAL_PREFIX
from mtcat.fingerprint import PACKAGE
from mtcat.model import Model
from mtcat.pipeline import lock
from mtcat.pipeline.bytecode import compile_by_content
from mtcat.pipeline.config import blame, load_config
from mtcat.pipeline.layout import JOB_FILES, RESULTS
from mtcat.pipeline.leftovers import reminders
from mtcat.pipeline.plan import plan
from mtcat.pipeline.tasks import Task
from mtcat.simulation.settings import Sampling
from mtcat.tabular import read_rows

Wildcards = Mapping[str, str]

_PRINTS_DATA = re.compile(r"--([\w-]*(dag|graph|summary)|list)")
_CLOCK_SLACK_NS = 60 * 10**9
_EVENTS_A_MINUTE = 3e8  # a fifth of the measured rate, for slower nodes


@contextmanager
def _plain_errors() -> Iterator[None]:
    """Ends the process with one line, where Snakemake would print a traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr, flush=True)
        os._exit(2 if isinstance(error, InputError) else 1)


class Wiring:
    """Snakemake goes by file times, and mtcat by receipts. So the times of current results are put
    in order, and a stale job gets one more input, a file newer than any result."""

    def __init__(self, overrides: Mapping[str, Any]) -> None:
        self._times: dict[Task, int] = {}
        self._began = time.time_ns() - _CLOCK_SLACK_NS
        with _plain_errors():
            self._tasks = {(task.rule, task.name): task for task in plan(load_config(overrides))}
            for task in self._tasks.values():
                task.key  # noqa: B018  (reads the data files now, while errors are still plain)
        runner = f"{shlex.quote(sys.executable)} -P -m mtcat.pipeline.runner"
        command = f"PYTHONPATH={shlex.quote(str(PACKAGE.parent))} {runner}"
        self.command = command.replace("{", "{{").replace("}", "}}") + " {params.job:q}"

    def default_targets(self) -> list[str]:
        tasks = (task for task in self._tasks.values() if task.rule != "archive")
        return [str(path) for task in tasks for path in task.outputs]

    def inputs(self, rule: str) -> Callable[[Wildcards], list[str]]:
        def of(wildcards: Wildcards) -> list[str]:
            task = self._task(rule, wildcards)
            if rule == "supplement":
                atexit.unregister(self._print_tally)
                atexit.register(self._print_tally)
            self._order_times(task)
            needed = [str(path) for before in task.upstream for path in before.outputs]
            ran_before = any(path.exists() for path in [task.receipt, *task.outputs])
            return [*needed, str(self._marker)] if ran_before and task.why_stale else needed

        return of

    def job(self, rule: str) -> Callable[[Wildcards], str]:
        return lambda wildcards: str(self._task(rule, wildcards).job_file)

    def simulation_minutes(self, wildcards: Wildcards) -> int:
        """A time limit for the cluster, from a rough cost of each engine's lifetime."""
        sampling = self._task("simulate", wildcards).settings["sampling"]
        events = sampling["count"] * (1e5 if sampling["engine"] == "direct" else 1e3)
        return math.ceil(min(events / _EVENTS_A_MINUTE, 600))

    def start(self) -> None:
        """Before the first job of a real run: locks, clears debris and writes the job files."""
        with _plain_errors():
            if lock.HELD not in os.environ:
                lock.acquire(wait=False)
            self._refuse_endless_points()
            compile_by_content()
            for debris in RESULTS.rglob(f"{PARTIAL_PREFIX}*"):
                debris.unlink(missing_ok=True)
            shutil.rmtree(JOB_FILES, ignore_errors=True)
            JOB_FILES.mkdir(parents=True, exist_ok=True)
            atexit.register(shutil.rmtree, JOB_FILES.absolute(), ignore_errors=True)
            for task in self._tasks.values():
                task.job_file.write_text(json.dumps(task.description()))

    def _print_tally(self) -> None:
        """Snakemake's own hook stays silent when there was nothing to do."""
        claims, supplement = self._tasks["claims", ""], self._tasks["supplement", ""]
        if any(map(_PRINTS_DATA.match, sys.argv)) or claims.check() or supplement.check():
            return
        tally = Counter(row["verdict"] for row in read_rows(claims.outputs[0]))
        counts = ", ".join(f"{count} {verdict}" for verdict, count in tally.most_common())
        print(f"\nThe paper's {tally.total()} claims: {counts} ({claims.outputs[0]}).")
        print(
            f"Read {supplement.outputs[0]}; the rest is in {RESULTS}/figures and {RESULTS}/tables."
        )
        for line in reminders(list(self._tasks.values())):
            print(line)

    def _refuse_endless_points(self) -> None:
        for task in self._tasks.values():
            sampling = task.settings["sampling"] if task.rule == "simulate" else {}
            if sampling.get("engine") == "direct" and task.why_stale:
                from mtcat.simulation.engines import Sampler  # only now is NumPy needed

                with blame(f"engine, for the point {task.name}"):
                    Sampler(Model(**task.settings["model"]), Sampling(**sampling))

    def _task(self, rule: str, wildcards: Wildcards) -> Task:
        name = wildcards.get("name") or ""
        with _plain_errors():
            if (rule, name) not in self._tasks:
                known = [other for kind, other in self._tasks if kind == rule][:20]
                raise InputError(f"the config has no {rule} named {name!r}; it has {known}")
        return self._tasks[rule, name]

    @cached_property
    def _marker(self) -> Path:
        with _plain_errors():
            handle, name = tempfile.mkstemp(prefix="out-of-date-", dir=".snakemake")
            # Snakemake overlooks a newer input whose content it has seen before.
            os.write(handle, name.encode())
            os.close(handle)
        atexit.register(Path(name).unlink, missing_ok=True)
        return Path(os.path.relpath(name))

    def _order_times(self, task: Task) -> int:
        """Makes outputs no older than inputs, whatever a copy did; returns the newest time."""
        if task not in self._times:
            earliest = latest = max(map(self._order_times, task.upstream), default=0)
            for path in task.outputs:
                with suppress(OSError):
                    written = path.stat().st_mtime_ns
                    # After a copy from a machine whose clock is ahead, nothing could be newer.
                    ordered = max(earliest, written if written < time.time_ns() else self._began)
                    if ordered != written:
                        os.utime(path, ns=(ordered, ordered))
                    latest = max(latest, ordered)
            self._times[task] = latest
        return self._times[task]
