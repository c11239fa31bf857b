"""What is said at the end of a run: its warnings, each once, and what it found."""

import logging
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

from mtcat.project.graph import Graph
from mtcat.project.job_warnings import kept_warnings, warnings_file
from mtcat.project.layout import ARCHIVE, RESULTS, SUPPLEMENT
from mtcat.project.prune import point_files
from mtcat.project.snakemake_process import Event

_WARNING = re.compile(r"warning\b", re.IGNORECASE)
_MOST_SAID = 20
_MOST_FROM_A_FILE = 10
_USUAL_LIMIT = 25 * 10**6
_HEADLINE = RESULTS / "claims.txt"
_BEST_POINTS = RESULTS / "scores" / "best"


@dataclass
class Summary:
    """Gathers from a run's events which jobs ran, and what they and Snakemake warned of.

    If the run `is_relayed`, the user has seen what is `said` already.
    """

    is_relayed: bool
    jobs: set[int] = field(default_factory=set)
    outputs: list[Path] = field(default_factory=list)
    logs: list[Path] = field(default_factory=list)
    said: list[str] = field(default_factory=list)

    def note(self, event: Event) -> None:
        if event["kind"] == "job_info":
            self.jobs.add(event["jobid"])
            self.outputs += map(Path, event["output"])
            self.logs += map(Path, event["log"])
        elif event["level"] == logging.WARNING and event["text"].strip():
            self.said.append(event["text"].strip())

    def print_warnings(self, results: list[Path], run_log: Path) -> None:
        """Those of this run, and those that earlier runs kept with these results."""
        sources = {run_log: self.said}
        for result in reversed(results):  # a whole has the warnings of its parts, and comes later
            sources[warnings_file(result)] = kept_warnings(result)
        for log in self.logs:
            if log.is_file():
                lines = log.read_text(errors="replace").splitlines()
                sources[log] = [line for line in lines if _WARNING.search(line)]

        seen = set(self.said) if self.is_relayed else set()
        for path, lines in sources.items():
            new = [line for line in dict.fromkeys(lines) if line not in seen]
            seen.update(new)
            most = _MOST_SAID if path == run_log else _MOST_FROM_A_FILE
            for line in new[:most]:
                print(line, file=sys.stderr)
            if len(new) > most:
                print(f"{path} has {len(new) - most:,} more.", file=sys.stderr)

    def print_warnings_of_failed_run(self, run_log: Path) -> None:
        """Much of what was said is then part of the error, which is shown by itself."""
        self.said = [line for line in self.said if _WARNING.search(line)]
        self.print_warnings(self.outputs, run_log)


def print_findings(current: set[Path], graph: Graph) -> None:
    """The best points of sweeps and the paper's verdicts, if they are among the `current` files."""
    for path in sorted(current):
        if path.parent == _BEST_POINTS:
            print(path.read_text(encoding="utf-8"), end="")
    if SUPPLEMENT in current:
        print(_HEADLINE.read_text(encoding="utf-8"), end="")
        print(f"Read {SUPPLEMENT}; further figures and tables are in {RESULTS}/further.pdf.")
        for line in reminders(graph):
            print(line)
    if ARCHIVE.exists() and (size := ARCHIVE.stat().st_size) > _USUAL_LIMIT:
        print(f"{ARCHIVE} has {size / 1e6:.0f} MB, more than many journals take.")


def reminders(graph: Graph, will_change: bool = False) -> list[str]:
    """A line for whatever in results/ a whole build leaves alone, and could pass for current."""
    lines = []
    if ARCHIVE.exists() and (will_change or ARCHIVE.stat().st_mtime < SUPPLEMENT.stat().st_mtime):
        lines.append(f"{ARCHIVE} is out of date: the target archive makes it again.")
    wanted = graph.files_made()
    if points := {path.parent for path in point_files() if path not in wanted}:
        lines.append(f"Points from other configs: {len(points)}. The command prune lists them.")
    return lines
