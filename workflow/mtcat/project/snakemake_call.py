"""Starts Snakemake with a caller's arguments, and asks it about its graph of jobs."""

import argparse
import os
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

import yaml

from mtcat.errors import InputError
from mtcat.project import batches
from mtcat.project.config import CALLER
from mtcat.project.layout import RECORDS, RESULTS, ROOT, WORKFLOW
from mtcat.project.terminal import warn_once
from mtcat.project.yaml_files import for_snakemake

_MOST_NAMED = 1000  # files of one rule, since a command line has its limits
_REPORT_STYLE = WORKFLOW / "report" / "style.css"
_JOB = re.compile(r"^(?:local)?(?:rule|checkpoint) (\S+):\n((?: +.*\n)+)", re.MULTILINE)
ROUTINE = re.compile(
    r"Using (profile|workflow)|Config file .* is ext|host: |Building DAG|usage:| +\["
)


class _ProtectedError(Exception):
    """Snakemake will not force a job whose output is write-protected, even in a dry run."""


@dataclass(frozen=True)
class Output:
    """A file in the graph. It is `known` if Snakemake has a record of how it was made.

    The receipt of a batch has its points' files as `batched`, which the graph does not show.
    """

    path: Path
    rule: str
    known: bool
    pending: bool
    temporary: bool
    batched: tuple[Path, ...]


@dataclass(frozen=True)
class Snakemake:
    """A call of Snakemake. `arguments` are those that it takes as they stand."""

    caller: Path
    directory: Path
    arguments: list[str]
    profiles: list[str]
    config_files: list[str]
    config: list[str]
    forced: list[str]
    report: Path | None

    @classmethod
    def called_with(cls, given: Sequence[str]) -> Self:
        """Snakemake would keep only the last of repeated options, so they are gathered here."""
        parser = argparse.ArgumentParser("mtcat run", add_help=False, allow_abbrev=False)
        parser.add_argument("--configfile", "--configfiles", nargs="+", action="extend", default=[])
        parser.add_argument("--config", "-C", nargs="*", action="extend", default=[])
        parser.add_argument("--forcerun", "-R", nargs="*", action="extend", default=[])
        parser.add_argument("--directory", "-d", default=ROOT)
        parser.add_argument("--profile", action="append")
        parser.add_argument("--report", nargs="?", const="report.html")
        options, others = parser.parse_known_args(given)
        directory = Path(options.directory).resolve()

        arguments = [_as_target(word, directory) for word in others]
        report = Path(options.report).absolute() if options.report else None
        if report:
            arguments[:0] = [f"--report={report}", f"--report-stylesheet={_REPORT_STYLE}"]
        # A profile can change this default, as it could not if it were on the command line.
        own = options.profile or [os.environ.get("SNAKEMAKE_PROFILE", "none")]
        profiles = [f"{WORKFLOW}/profiles/all_cores", *(p for p in own if p not in ("none", ""))]
        paths = (Path(name).expanduser() for name in options.configfile)
        files = [str(for_snakemake(path, directory / RECORDS).absolute()) for path in paths]
        config = [_nested(entry) for entry in options.config]
        forced = [_as_target(word, directory) for word in options.forcerun]
        return cls(Path.cwd(), directory, arguments, profiles, files, config, forced, report)

    def forcing(self, outputs: Collection[Output]) -> Self:
        """A call that also makes these again."""
        counts = Counter(output.rule for output in outputs)
        names = {rule for rule, count in counts.items() if count > _MOST_NAMED}
        names |= {str(output.path) for output in outputs if output.rule not in names}
        return replace(self, forced=[*self.forced, *sorted(names)])

    def start(self, *options: str, **streams: Any) -> "subprocess.Popen[str]":
        command = [sys.executable, "-P", "-m", "snakemake", *options]
        if self.config_files:
            command += ["--configfile", *self.config_files]
        if self.config:
            command += ["--config", *self.config]
        if self.forced:
            command += ["--forcerun", *self.forced]
        command += [f"--profile={profile}" for profile in self.profiles]
        command += [f"--snakefile={ROOT / 'Snakefile'}", f"--directory={self.directory}"]
        environment = os.environ | {CALLER: str(self.caller)}
        if "--summary" in options or "--dry-run" in options:
            environment[batches.LIST_POINTS] = "1"
        return subprocess.Popen(
            [*command, *self.arguments],
            cwd=self.caller,
            env=environment,
            text=True,
            errors="replace",
            **streams,
        )

    def ask(self, *options: str, or_none: bool = False) -> str:
        """What Snakemake prints. If it fails, this shows why and ends with the same status."""
        with self.start(*options, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            answer, complaint = process.communicate()
        if "--forceall" in options and "ProtectedOutputException" in answer + complaint:
            raise _ProtectedError
        if process.returncode and not or_none:
            # In a dry run Snakemake complains on standard output. Lines with tabs there are tables.
            lines = [line for line in answer.splitlines() if "\t" not in line]
            lines += complaint.splitlines()
            print(*(line for line in lines if not ROUTINE.match(line)), sep="\n", file=sys.stderr)
            if "MissingRuleException" in answer + complaint:
                raise InputError("the config has no such target; results/README.md lists the kinds")
            sys.exit(max(process.returncode, 1))
        warn_once(line for line in complaint.splitlines() if line.startswith("Warning: "))
        return answer

    def outputs(self) -> list[Output]:
        """Of every job that the targets need, whether it has to run or not."""
        summary = self.ask("--summary")
        outputs, batched = [], batches.listed(summary)
        for line in summary.splitlines():
            if line.count("\t") == 5 and not line.startswith("output_file"):
                path, _, rule, log, status, plan = line.split("\t")
                pending, temporary = plan != "no update", status == "removed temp file"
                files = tuple(batched.get(Path(path), []))
                outputs.append(Output(Path(path), rule, log != "-", pending, temporary, files))
        return outputs

    def dry_run(self, *options: str, or_none: bool = False) -> str:
        # The last --quiet counts, and the caller's might hide the jobs.
        loud = replace(self, arguments=[*self.arguments, "--quiet=host"])
        return loud.ask("--dry-run", *options, or_none=or_none)

    def files(self, or_none: bool = False) -> tuple[set[Path], set[Path]]:
        """What the jobs for the targets read, and what they write, whether they must run or not."""
        read: set[Path] = set()
        written: set[Path] = set()
        try:
            plan = self.dry_run("--forceall", or_none=or_none)
        except _ProtectedError:  # the jobs that need not run are then known by their records
            plan = self.dry_run(or_none=or_none)
            for line in self.ask("--detailed-summary", or_none=or_none).splitlines():
                if len(cells := line.split("\t")) >= 8:
                    written.add(Path(cells[0]))
                    read.update(map(Path, cells[4].split(",")))
        for job in jobs_in(plan):
            read |= {Path(name) for name in job.get("input", "").split(", ")}
            written |= {Path(name) for name in job.get("output", "").split(", ")}
        for receipt, files in batches.listed(plan).items():
            if receipt in written:
                written.update(files)
        return read, written


def jobs_in(plan: str) -> list[dict[str, str]]:
    """Those of a dry run, each with its rule and Snakemake's fields, such as `input`."""
    return [
        {"rule": rule, **dict(re.findall(r"^ +(\w+): (.*)", block, re.MULTILINE))}
        for rule, block in _JOB.findall(plan)
    ]


def files_made(outputs: list[Output]) -> set[Path]:
    """The outputs, with the files of the points that batches make."""
    return {file for output in outputs for file in (output.path, *output.batched)}


def _as_target(word: str, directory: Path) -> str:
    """A result as the caller names it, as the rules name it. Any other word stays as it is."""
    path = Path(word).resolve()
    inside = not word.startswith("-") and path.is_relative_to(directory / RESULTS)
    is_file = inside and bool(path.suffix) and RESULTS.name not in Path(word).parts[:1]
    return str(path.relative_to(directory)) if is_file else word


def _nested(entry: str) -> str:
    """Snakemake refuses a.b=1, and takes a={b: 1}."""
    key, equals, text = entry.partition("=")
    if not equals or not re.fullmatch(r"[a-zA-Z_][\w-]*\w(\..+)?", key):
        raise InputError(
            f"--config takes entries such as simulation.seed=5, not {entry!r}; "
            "put any targets before it"
        )
    top, *inner = key.split(".")
    try:
        value = yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError:
        raise InputError(f"--config {entry!r}: what follows the = is not YAML") from None
    for name in reversed(inner):
        value = {name: value}
    flow = yaml.safe_dump(value, default_flow_style=True, width=sys.maxsize, sort_keys=False)
    return f"{top}={flow.strip()}" if inner else entry
