"""`mtcat run`: Snakemake plans, the plan is checked and carried out, and a summary follows."""

import contextlib
import os
import shutil
import signal
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from mtcat.project import repairs
from mtcat.project.bytecode import LOW_DISK
from mtcat.project.failures import Failures
from mtcat.project.graph import Graph
from mtcat.project.html_report import escape_report
from mtcat.project.layout import RECORDS, RESULTS
from mtcat.project.records import OnRecord, add_made
from mtcat.project.relay import relay, relay_without_plan
from mtcat.project.snakemake_call import Snakemake
from mtcat.project.snakemake_process import Event, SnakemakeProcess
from mtcat.project.summary import Summary, print_findings
from mtcat.project.terminal import Progress
from mtcat.project.turn import Turn, has_snakemake_lock

# Options with which some of the graph's jobs are left undone.
_PARTIAL = ("--until", "-U", "--omit-from", "-O", "--allowed-rules", "--batch")
# Options with which a job talks to the user as it runs.
_INTERACTIVE = ("--debug", "--edit-notebook", "--draft-notebook")


def run(snakemake: Snakemake) -> int:
    """The exit status."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        exit_status = _plan_and_run(snakemake)
    except KeyboardInterrupt:
        exit_status = 130
    if exit_status == 130 or exit_status < 0:
        print("Interrupted. Finished jobs are kept: run again to go on.", file=sys.stderr)
        return 130
    if exit_status == 0 and snakemake.report and snakemake.report.is_file():
        escape_report(snakemake.report)
    return exit_status


def _plan_and_run(snakemake: Snakemake) -> int:
    """Snakemake is started once, unless its plan has to be dropped and made again."""
    began, turn = time.monotonic(), Turn()
    is_folder_free = turn.take() and not has_snakemake_lock()
    needs_check = not snakemake.has_option("--touch", "-t")  # which says that all is good as it is
    on_record = OnRecord()
    while True:
        with SnakemakeProcess(snakemake, inherited=[turn.descriptor]) as process:
            graph = process.plan()
            if process.is_dry_run:
                turn.give_up()
            # Another run may have been changing the results as this plan was made.
            must_wait = process.is_run and not process.is_dry_run and not is_folder_free
            unsound = {}
            if needs_check and graph is not None and not must_wait:
                repairs.refuse_orphans(graph)
                unsound = repairs.unsound(graph, snakemake, on_record)

            if not must_wait and not unsound:
                if graph is None:
                    return relay_without_plan(process)
                if process.is_dry_run:
                    return _dry_run(process)
                return _build(snakemake, process, graph, on_record, began)

        if must_wait:
            turn.wait()
            repairs.lift_dead_lock(snakemake)
            is_folder_free = True
        else:
            snakemake, needs_check = snakemake.forcing(unsound), False


def _dry_run(process: SnakemakeProcess) -> int:
    process.go_on()
    for event in process.events():
        relay(event)
    return process.exit_status


def _build(
    snakemake: Snakemake, process: SnakemakeProcess, graph: Graph, on_record: OnRecord, began: float
) -> int:
    """Lets Snakemake run its jobs, and says how that went. Returns the exit status."""
    repairs.delete_drafts()
    log = RECORDS / "log" / f"{time.strftime('%Y-%m-%dT%H%M%S')}.{os.getpid()}.mtcat.log"
    is_relayed = (
        process.is_talkative or bool(snakemake.loggers) or snakemake.has_option(*_INTERACTIVE)
    )
    summary, failures = Summary(is_relayed), Failures()
    process.go_on()
    try:
        with Progress(is_shown=not is_relayed) as progress:
            for event in _logged(process.events(), log):
                if is_relayed:
                    relay(event)
                progress.note(event)
                summary.note(event)
                failures.note(event)
    finally:
        add_made(summary.outputs)

    if process.exit_status == 130 or process.exit_status < 0:
        return process.exit_status
    if process.exit_status:
        summary.print_warnings_of_failed_run(log)
        print(*failures.explanation(), sep="\n", file=sys.stderr)
        print(f"The run failed. Snakemake's full output is in {log}.", file=sys.stderr)
        return 2 if failures.has_refusal() else process.exit_status

    on_record.save_with(summary.outputs)
    current = list(summary.outputs)
    if not snakemake.has_option(*_PARTIAL):
        current += [output.path for output in graph.outputs]
    summary.print_warnings(current, log)
    if summary.jobs:
        print(f"Ran {len(summary.jobs)} jobs in {time.monotonic() - began:.0f} s.")
    else:
        print("Everything asked for is current.")
    print_findings(set(current), graph)
    return 0


def _logged(events: Iterable[Event], log: Path) -> Iterator[Event]:
    """Unlike Snakemake's own log, this one also has what jobs without a log printed."""
    log.parent.mkdir(exist_ok=True)
    with log.open("wb", buffering=0) as file:
        for event in events:
            if event["text"]:
                with contextlib.suppress(OSError):  # the disk may be full
                    file.write(f"{event['text']}\n".encode(errors="replace"))
            yield event


def warn_of_full_disk() -> None:
    """A full disk can fail anything, and can keep the cause out of the logs."""
    if shutil.disk_usage(RESULTS if RESULTS.exists() else ".").free < LOW_DISK:
        print("Error: the disk is full. Free some space and run again.", file=sys.stderr)
