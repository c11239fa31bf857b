"""Passes on what Snakemake would have printed, where the launcher has nothing better."""

import logging
import sys

from mtcat.errors import InputError
from mtcat.project.snakemake_process import Event, SnakemakeProcess


def relay(event: Event) -> None:
    if event["text"]:
        gap = "\n" if event["kind"] == "job_info" else ""
        print(gap + event["text"], file=sys.stdout if event.get("is_for_stdout") else sys.stderr)


def relay_without_plan(process: SnakemakeProcess) -> int:
    """For a command that runs nothing, such as --summary, or a run that could not be planned.

    Returns the exit status.
    """
    events = list(process.events())
    if process.exit_status == 2:  # a mistake in the config or the arguments, which is said last
        printed = "\n".join(event["text"] for event in events if event["kind"] == "printed")
        if "Error: " in printed:
            print(printed[printed.rfind("Error: ") :], file=sys.stderr)
        else:
            print(printed.rpartition("\n")[2], file=sys.stderr)
        return 2

    exceptions = [event["exception"] for event in events if event["kind"] == "error"]
    if "BrokenPipeError" in exceptions:  # as after `| head`, which is no fault to report
        return process.exit_status
    shows_all = process.is_talkative or not process.is_run
    for event in events:
        if shows_all or event["level"] >= logging.WARNING:
            relay(event)
    if "MissingRuleException" in exceptions:
        raise InputError("the config has no such target; results/README.md lists the kinds")
    return process.exit_status
