"""Sends `mtcat run` the graph of jobs, and holds Snakemake until the launcher has checked it.

A plugin hears of events later, on a thread of its own, and so cannot hold anything up. This is
therefore a filter on Snakemake's logger, which Python calls at the moment of each event.
"""

import logging
from typing import Any

from snakemake_interface_executor_plugins.jobs import JobExecutorInterface
from snakemake_interface_logger_plugins.common import LogEvent
from snakemake_interface_logger_plugins.settings import OutputSettingsLoggerInterface

from snakemake_logger_plugin_mtcat.launcher import Launcher

_LOGGER = logging.getLogger("snakemake.logging")


class PlanReporter(logging.Filter):
    def __init__(self, launcher: Launcher, options: OutputSettingsLoggerInterface) -> None:
        super().__init__()
        self._launcher = launcher
        self._options = options
        self._is_planning = False
        self._usual_level = logging.NOTSET
        self._jobs: dict[JobExecutorInterface, None] = {}  # a set that keeps its order

    def attach(self) -> None:
        _LOGGER.addFilter(self)

    def filter(self, record: logging.LogRecord) -> bool:
        """Whether Snakemake's handlers get the record. They get none that only we asked for."""
        fields = vars(record)
        kind = fields.get("event")
        if kind == LogEvent.WORKFLOW_STARTED:  # only a run or a dry run has this event
            self._start_planning()
        elif kind == LogEvent.DEBUG_DAG and fields.get("status") == "selected":
            self._jobs[fields["job"]] = None
        elif kind == LogEvent.RULEGRAPH and self._is_planning:
            self._finish_planning({node["rule"] for node in fields["rulegraph"]["nodes"]})
        return kind != LogEvent.RULEGRAPH and record.levelno >= self._usual_level

    def _start_planning(self) -> None:
        self._is_planning = True
        self._usual_level = _LOGGER.level
        _LOGGER.setLevel(logging.DEBUG)  # the level at which Snakemake names each job of the graph
        options = self._options
        is_talkative = (
            options.printshellcmds
            or options.verbose
            or options.debug_dag
            or options.show_failed_logs
            or bool(options.quiet)
        )
        self._launcher.send(
            {"kind": "start", "is_dry_run": options.dryrun, "is_talkative": is_talkative}
        )

    def _finish_planning(self, rules: set[str]) -> None:
        """`rules` are those that are left after --until and --omit-from."""
        self._is_planning = False
        _LOGGER.setLevel(self._usual_level)
        jobs = [_described(job) for job in self._jobs if job.name in rules]
        self._launcher.send({"kind": "plan", "jobs": jobs})
        self._launcher.wait_for_consent()


def _described(job: JobExecutorInterface) -> dict[str, Any]:
    temporary = [file for file in job.output if getattr(file, "flags", {}).get("temp")]
    points = []
    if job.name == "simulate_batch":  # the graph does not show the files of its points
        points = job.format_wildcards("{params.points}").split()
    return {
        "rule": job.name,
        "inputs": list(job.input),
        "outputs": list(job.output),
        "temporary": temporary,
        "points": points,
    }
