"""What a run shows in place of Snakemake's own output: how far it has got."""

import sys
import time
from typing import Self

from tqdm import tqdm

from mtcat.project.snakemake_process import Event

# By the start of a job's output. Any other job belongs to a rule of the user's.
_STAGES = {
    "results/points/": "Simulating points",
    "results/batches/": "Simulating points",
    "results/solved/": "Solving points",
    "results/fits/": "Fitting",
    "results/scores/": "Scoring",
    "results/analysis/": "Analysing",
    "results/sweeps/": "Collecting sweeps",
    "results/curves/": "Collecting sweeps",
    "results/figures/": "Drawing figures",
    "results/tables/": "Writing tables",
    "results/claims": "Judging the claims",
    "results/supplement.pdf": "Typesetting the supplement",
    "results/further.pdf": "Typesetting the supplement",
    "results/supplement.zip": "Packing the archive",
}
_BAR = "{desc:<27}{percentage:3.0f}%|{bar}| {elapsed}{postfix}"
_SECONDS_BETWEEN_LINES = 20


class Progress:
    """A bar on a terminal. Elsewhere a stage gets a line, and a long one gets more."""

    def __init__(self, is_shown: bool) -> None:
        self._is_shown = is_shown
        self._has_bar = is_shown and sys.stderr.isatty()
        self._bar = tqdm(
            bar_format=_BAR, disable=not self._has_bar, leave=False, delay=0.1, miniters=0
        )
        self._done, self._total = 0, 1
        self._stage = ""
        self._points: dict[str, tuple[int, int]] = {}  # done and due, in each long job in hand
        self._stages_named = {""}
        self._time_of_line = time.monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._bar.close()

    def note(self, event: Event) -> None:
        kind = event["kind"]
        if kind == "run_info":
            self._total = event["stats"]["total"]
        elif kind == "progress":
            self._done, self._total = event["done"], event["total"]
        elif kind == "job_info" and event["output"]:
            self._stage = _stage_of(event["output"][0])
        elif kind == "points_done":
            self._points[event["job"]] = (event["done"], event["total"])
            if event["done"] == event["total"]:
                del self._points[event["job"]]
        else:
            return
        if self._has_bar:
            self._draw_bar()
        elif self._is_shown:
            self._print_line()

    def _count(self) -> str:
        count = f"{self._done} of {self._total} jobs done"
        if self._points:
            count += f"; points of those in hand: {sum(done for done, _ in self._points.values())}"
        return count

    def _draw_bar(self) -> None:
        bar = self._bar
        bar.total, bar.desc, bar.postfix = self._total, self._stage, self._count()
        parts_of_jobs = sum(done / due for done, due in self._points.values())
        bar.update(self._done + parts_of_jobs - bar.n)

    def _print_line(self) -> None:
        is_due = self._points and time.monotonic() > self._time_of_line + _SECONDS_BETWEEN_LINES
        if is_due or self._stage not in self._stages_named:
            print(f"{self._stage} ({self._count()})", file=sys.stderr)
            self._stages_named.add(self._stage)
            self._time_of_line = time.monotonic()


def _stage_of(output: str) -> str:
    for start, stage in _STAGES.items():
        if output.startswith(start):
            return stage
    return "Running your own rules"
