"""Why a run failed, from Snakemake's events and the logs of the jobs that they name."""

import logging
import re
from collections import deque
from dataclasses import dataclass, field
from pathlib import Path

from mtcat.project.job import REFUSED
from mtcat.project.snakemake_process import Event

_MOST_FAILURES = 3
_MOST_LINES = 10
# Slurm says that it ended a job in the job's status, or else only in its own log of that job.
_OUT_OF_TIME = re.compile(r"status is: 'TIMEOUT'|\*\*\* .* DUE TO TIME LIMIT")
_OUT_OF_MEMORY = re.compile(
    r"status is: 'OUT_OF_MEMORY'|error: .*(oom[-_]kill|Out Of Memory|[Ee]xceeded .*memory limit)"
)


@dataclass
class Failure:
    """A job that failed. In a cluster, `queue_logs` are the queue's and `remark` is its status."""

    rule: str
    log: Path | None
    queue_logs: list[Path]
    remark: str
    last_words: list[str]  # of the run before it failed, for a rule that has no log

    def explanation(self, most_lines: int) -> list[str]:
        if limit := self._limit_reached():
            lines = [limit]
        else:
            lines = [f"The rule {self.rule} failed:"]
            lines += [f"  {line}" for line in self._last_lines(most_lines)]
        if self.log:
            lines.append(f"Its log is {self.log}.")
        for log in self.queue_logs:
            lines.append(f"The queue's log is {log}.")
        return lines

    def is_refusal(self) -> bool:
        """Whether the job found its input to be bad."""
        return REFUSED in _lines_of(self.log) + self.last_words

    def _last_lines(self, most_lines: int) -> list[str]:
        """From its own message of error on, if it has one."""
        lines = _lines_of(self.log) or self.last_words
        for index in reversed(range(len(lines))):
            if lines[index].startswith("Error: "):
                return lines[index:]
        return lines[-most_lines:]

    def _limit_reached(self) -> str | None:
        said = self.remark
        for log in self.queue_logs:
            said += "\n".join(_lines_of(log))
        if _OUT_OF_TIME.search(said):
            limit, resource = "time", "runtime=MINUTES"
        elif _OUT_OF_MEMORY.search(said):
            limit, resource = "memory", "mem_mb=MEGABYTES"
        else:
            return None
        return (
            f"Slurm ended a job of the rule {self.rule}, since it ran out of {limit}. "
            f"Give it more with --set-resources {self.rule}:{resource}"
        )


@dataclass
class Failures:
    """Gathers them from a run's events."""

    by_job: dict[int, Failure] = field(default_factory=dict)
    _own_logs: dict[int, list[str]] = field(default_factory=dict)
    _logs_of_group: list[str] = field(default_factory=list)
    _last_words: deque[str] = field(default_factory=lambda: deque(maxlen=_MOST_LINES))

    def note(self, event: Event) -> None:
        kind = event["kind"]
        if kind == "job_info":
            self._own_logs[event["jobid"]] = event["log"]
        elif kind == "group_error":  # an event for each of its jobs follows
            self._logs_of_group = event["aux_logs"]
        elif kind == "job_error":
            self.by_job.setdefault(event["jobid"], self._failure(event))
        elif kind == "printed" or event["level"] >= logging.ERROR:
            for line in event["text"].splitlines():
                if line.strip():
                    self._last_words.append(line)

    def _failure(self, event: Event) -> Failure:
        own: list[str] = self._own_logs.get(event["jobid"], event["log"][:1])
        others = [name for name in event["log"] if name not in own] or self._logs_of_group
        return Failure(
            rule=event["rule_name"],
            log=Path(own[0]) if own else None,
            queue_logs=[Path(name) for name in others if name],
            remark=event["rule_msg"] or "",
            last_words=list(self._last_words),
        )

    def has_refusal(self) -> bool:
        return any(failure.is_refusal() for failure in self.by_job.values())

    def explanation(self) -> list[str]:
        """The end of each failed job's log, or else Snakemake's last words."""
        if not self.by_job:
            return list(self._last_words)
        lines = []
        shown = list(self.by_job.values())[:_MOST_FAILURES]
        for failure in shown:
            lines += failure.explanation(_MOST_LINES // len(shown) + 1)
        if len(self.by_job) > len(shown):
            lines.append(f"Further jobs that failed: {len(self.by_job) - len(shown)}.")
        return lines


def _lines_of(log: Path | None) -> list[str]:
    if log is None or not log.is_file():
        return []
    return log.read_text(errors="replace").splitlines()
