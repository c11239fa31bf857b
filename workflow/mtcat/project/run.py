"""`mtcat run`: the repairs, then Snakemake, then a short summary."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from mtcat.project import repairs
from mtcat.project.bytecode import LOW_DISK
from mtcat.project.html_report import escape_report
from mtcat.project.layout import ARCHIVE, RECORDS, RESULTS, SUPPLEMENT
from mtcat.project.snakemake_call import ROUTINE, Snakemake, files_made
from mtcat.project.status import reminders
from mtcat.project.terminal import PART_DONE, Progress, warn_once

# Options with which Snakemake builds nothing, or needs the terminal to itself.
_NO_BUILD = re.compile(
    r"-[hvlSDt]|--([\w-]*(dag|graph|summary)|(list|cleanup|delete|l[a-z]{1,2}$|lint|report)[\w-]*|help"
    r"|version|touch|unlock|archive|containerize|debug|edit-notebook|print-compilation"
    r"|generate-unit-tests)(=.*)?"
)
_DRY_RUN = re.compile(r"-[pkFf]*n[a-zA-Z\d]*|--dry[a-z-]*")
_TALKATIVE = re.compile(
    r"-[kFf]*[pq][a-zA-Z\d]*|--(verbose|print\w*|quiet|debug-dag|show-failed-logs)(=.*)?"
)
# Options that leave some of the targets' jobs undone.
_PARTIAL = re.compile(r"-[UO].*|--(unt|omit|allowed|batch).*")
_WARNING = re.compile(r"warning\b", re.IGNORECASE)
_MOST_WARNINGS = 20
_USUAL_LIMIT = 25 * 10**6
_HEADLINE = RESULTS / "claims.txt"
_BEST_POINTS = RESULTS / "scores" / "best"


def run(snakemake: Snakemake) -> int:
    """The exit status."""

    def given(option: re.Pattern[str]) -> bool:
        return any(option.fullmatch(word) for word in snakemake.arguments)

    if given(_NO_BUILD) and "--debug-dag" not in snakemake.arguments:
        exit_status = snakemake.start().wait()
        if snakemake.report and not exit_status and snakemake.report.is_file():
            escape_report(snakemake.report)
        return exit_status
    if given(_DRY_RUN):
        outputs = snakemake.outputs()
        repairs.refuse_orphans(snakemake, outputs)
        return snakemake.forcing(repairs.unsound(outputs)).start().wait()

    began, turn = time.monotonic(), repairs.take_turn(wait=True)
    repairs.clear_dead_run(snakemake)
    is_first = not any(path.name != "README.md" for path in RESULTS.glob("*"))
    outputs = [] if is_first else snakemake.outputs()
    repairs.refuse_orphans(snakemake, outputs)
    snakemake = snakemake.forcing(repairs.unsound(outputs))
    progress, talkative = Progress(), given(_TALKATIVE)
    # Snakemake has just said whether the paper is current, and need not be started to say it again.
    is_default = not snakemake.arguments and not snakemake.forced
    is_current = is_default and outputs and not any(o.pending for o in outputs)
    if not is_current and (failed := _build(snakemake, progress, turn, talkative)):
        return failed

    if progress.done:
        print(f"Ran {progress.done} jobs in {time.monotonic() - began:.0f} s.")
    else:
        print("Done." if talkative else "Everything asked for is current.")
    current = {Path(name) for name in progress.outputs}
    if is_first:  # with --quiet, Snakemake names no outputs
        current |= set(RESULTS.rglob("*"))
    elif not given(_PARTIAL):
        current |= {output.path for output in outputs}
    for path in sorted(path for path in current if path.parent == _BEST_POINTS):
        print(path.read_text(encoding="utf-8"), end="")
    if SUPPLEMENT in current:
        print(_HEADLINE.read_text(encoding="utf-8"), end="")
        print(f"Read {SUPPLEMENT}; the rest is in {RESULTS}/figures and {RESULTS}/tables.")
        for line in reminders(current | files_made(outputs)):
            print(line)
    if ARCHIVE.exists() and (size := ARCHIVE.stat().st_size) > _USUAL_LIMIT:
        print(f"{ARCHIVE} has {size / 1e6:.0f} MB, more than many journals take.")
    return 0


def _build(snakemake: Snakemake, progress: Progress, turn: int, talkative: bool) -> int:
    """Runs Snakemake, and says what went wrong if anything did. Returns the exit status."""
    log = RECORDS / "log" / f"{time.strftime('%Y-%m-%dT%H%M%S')}.{os.getpid()}.mtcat.log"
    with snakemake.start(stderr=subprocess.PIPE, pass_fds=[turn]) as process:

        def stop(number: int, _: object) -> None:
            progress.stopped = True
            if number != signal.SIGINT or not os.isatty(0):  # Ctrl-C reaches Snakemake by itself
                # `timeout` and clusters signal the jobs too, and Snakemake hangs if another signal
                # comes while it reports their failure. So this one waits.
                threading.Timer(2, process.send_signal, [number]).start()

        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        progress.follow(_logged(process.stderr or [], log, echo=talkative), show=not talkative)
    with contextlib.suppress(OSError), repairs.MADE.open("a", encoding="utf-8") as made:
        made.writelines(f"{name}\n" for name in progress.outputs)

    if progress.stopped or process.returncode < 0:
        print("Interrupted. Finished jobs are kept: run again to go on.", file=sys.stderr)
        return 130
    if process.returncode == 2:  # a mistake in the config or the arguments, said at the end
        if not talkative:
            said = log.read_text(errors="replace").rstrip()
            start = said.rfind("Error: ") if "Error: " in said else said.rfind("\n") + 1
            print(said[start:], file=sys.stderr)
        return 2
    if process.returncode:
        lines = [*progress.errors(), f"The run failed. Snakemake's full output is in {log}."]
        print(*lines, sep="\n", file=sys.stderr)
        return 2 if progress.refused else process.returncode
    warnings = [] if talkative else _said_beside_snakemake(log)
    for path in filter(Path.is_file, progress.logs):
        warnings += filter(_WARNING.search, path.read_text(errors="replace").splitlines())
    warnings = list(dict.fromkeys(warnings))
    warn_once(warnings[:_MOST_WARNINGS])
    if len(warnings) > _MOST_WARNINGS:
        print(f"There are more warnings, in {RESULTS}/logs/ or {log}.", file=sys.stderr)
    return 0


def _said_beside_snakemake(log: Path) -> list[str]:
    """What rules wrote to the terminal: the lines that Snakemake's own log lacks, or that warn."""
    said = log.read_text(errors="replace")
    own = re.search(r"^Complete log\(s\): (.+)", said, re.MULTILINE)
    known = set((Path(own[1]).read_text(errors="replace") if own else said).splitlines())
    return [
        line
        for line in said.splitlines()
        if line.strip() and not ROUTINE.match(line)
        if line not in known or (_WARNING.search(line) and not line.startswith(" "))
    ]


def warn_of_full_disk() -> None:
    """A full disk can fail anything, and can keep the cause out of the logs."""
    if shutil.disk_usage(RESULTS if RESULTS.exists() else ".").free < LOW_DISK:
        print("Error: the disk is full. Free some space and run again.", file=sys.stderr)


def _logged(lines: Iterable[str], log: Path, echo: bool) -> Iterator[str]:
    """Unlike Snakemake's own log, this one also has what jobs without a log printed."""
    log.parent.mkdir(exist_ok=True)
    with log.open("wb", buffering=0) as file:
        begun = ""
        for piece in lines:
            # A job's progress can arrive in the middle of one of Snakemake's lines.
            if part := PART_DONE.search(piece):
                begun += piece[: part.start()]
                yield part[0]
                continue
            line, begun = begun + piece, ""
            with contextlib.suppress(OSError):  # the disk may be full
                file.write(line.encode())
            if echo:
                sys.stderr.write(line)
            yield line.rstrip()
