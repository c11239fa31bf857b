"""The logger plugin through which Snakemake tells `mtcat run` what happens, as records.

Snakemake finds it by this folder's name. The other end is mtcat/project/snakemake_process.py.
"""

import logging
from dataclasses import dataclass, field
from typing import Any, Optional

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from snakemake_interface_logger_plugins.settings import LogHandlerSettingsBase

from snakemake_logger_plugin_mtcat.launcher import Launcher
from snakemake_logger_plugin_mtcat.plan import PlanReporter

# What is passed on of each kind of event, beside its text.
_FIELDS = {
    LogEvent.RUN_INFO: ["stats"],
    LogEvent.PROGRESS: ["done", "total"],
    LogEvent.JOB_INFO: ["jobid", "rule_name", "wildcards", "output", "log", "reason"],
    LogEvent.JOB_ERROR: ["jobid", "rule_name", "rule_msg", "log"],
    LogEvent.GROUP_ERROR: ["aux_logs"],
    LogEvent.ERROR: ["exception"],
}


@dataclass
class LogHandlerSettings(LogHandlerSettingsBase):
    # Snakemake makes options of these, and cannot read `int | None`.
    socket: Optional[int] = field(  # noqa: UP045
        default=None, metadata={"help": "The file descriptor that leads to mtcat run."}
    )
    beside_others: bool = field(
        default=False, metadata={"help": "Leave the terminal to Snakemake's other loggers."}
    )


class LogHandler(LogHandlerBase):
    settings: LogHandlerSettings

    writes_to_file = False
    has_filter = False
    has_formatter = False
    needs_rulegraph = True  # that event marks the end of Snakemake's planning

    @property
    def writes_to_stream(self) -> bool:
        """Snakemake then prints nothing itself, so whatever else is printed is the rules' own."""
        return not self.settings.beside_others

    def __post_init__(self) -> None:
        if self.settings.socket is None:
            raise ValueError("the logger mtcat works only when `mtcat run` starts Snakemake")
        self.launcher = Launcher(self.settings.socket)
        PlanReporter(self.launcher, self.common_settings).attach()

    def filter(self, record: logging.LogRecord) -> bool:
        """An event that --quiet would hide is still sent, without its text."""
        return hasattr(record, "event") or bool(super().filter(record))

    def emit(self, record: logging.LogRecord) -> None:
        kind = getattr(record, "event", None)
        event: dict[str, Any] = {"kind": kind or "message", "level": record.levelno, "text": ""}
        if self.writes_to_stream and super().filter(record):
            event["text"] = self.format(record)
        # A dry run goes to standard output, where it can be searched or paged.
        event["is_for_stdout"] = self.common_settings.stdout and record.levelno < logging.WARNING
        if kind in _FIELDS:
            for name in _FIELDS[kind]:
                event[name] = getattr(record, name, None)
        self.launcher.send(event)
