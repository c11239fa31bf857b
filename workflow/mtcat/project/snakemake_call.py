"""From a caller's arguments to Snakemake's command line."""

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
from mtcat.project.graph import Output
from mtcat.project.layout import CALLER, RECORDS, RESULTS, ROOT, WORKFLOW
from mtcat.project.yaml_files import for_snakemake

_MOST_NAMED = 1000  # files of one rule, since a command line has its limits
_REPORT_STYLE = WORKFLOW / "report" / "style.css"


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
    loggers: list[str]
    report: Path | None

    @classmethod
    def called_with(cls, given: Sequence[str]) -> Self:
        """Snakemake would keep only the last of repeated options, so they are gathered here."""
        parser = argparse.ArgumentParser("mtcat run", add_help=False, allow_abbrev=False)
        parser.add_argument("--configfile", "--configfiles", nargs="+", action="extend", default=[])
        parser.add_argument("--config", "-C", nargs="*", action="extend", default=[])
        parser.add_argument("--forcerun", "-R", nargs="*", action="extend", default=[])
        parser.add_argument("--logger", nargs="+", action="extend", default=[])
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
        return cls(
            caller=Path.cwd(),
            directory=directory,
            arguments=arguments,
            profiles=profiles,
            config_files=files,
            config=[_nested(entry) for entry in options.config],
            forced=[_as_target(word, directory) for word in options.forcerun],
            loggers=options.logger,
            report=report,
        )

    def has_option(self, *names: str) -> bool:
        """Whether the caller gave one of these, as NAME or as NAME=VALUE."""
        return any(word.partition("=")[0] in names for word in self.arguments)

    def as_dry_run(self) -> Self:
        return replace(self, arguments=["--dry-run", *self.arguments])

    def forcing(self, outputs: Collection[Output]) -> Self:
        """A call that also makes these again."""
        counts = Counter(output.rule for output in outputs)
        names = {rule for rule, count in counts.items() if count > _MOST_NAMED}
        names |= {str(output.path) for output in outputs if output.rule not in names}
        return replace(self, forced=[*self.forced, *sorted(names)])

    def start(
        self, *options: str, variables: dict[str, str] | None = None, **streams: Any
    ) -> "subprocess.Popen[bytes]":
        """With these options before the caller's, and these variables in its environment."""
        command = [sys.executable, str(WORKFLOW / "run_snakemake.py"), *options]
        if self.config_files:
            command += ["--configfile", *self.config_files]
        if self.config:
            command += ["--config", *self.config]
        if self.forced:
            command += ["--forcerun", *self.forced]
        command += [f"--profile={profile}" for profile in self.profiles]
        # Left to itself, Snakemake prefers any folder `default` or `profiles/default` where it is.
        command += [f"--workflow-profile={ROOT / 'profiles' / 'default'}"]
        command += [f"--snakefile={ROOT / 'Snakefile'}", f"--directory={self.directory}"]
        environment = os.environ | {CALLER: str(self.caller)} | (variables or {})
        return subprocess.Popen(
            [*command, *self.arguments], cwd=self.caller, env=environment, **streams
        )

    def ask(self, option: str) -> str:
        """What Snakemake prints for this option. If it fails, this shows why and ends as it did."""
        with self.start(option, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            answer, complaint = process.communicate()
        if process.returncode:
            print(complaint.decode(errors="replace"), end="", file=sys.stderr)
            sys.exit(max(process.returncode, 1))
        return answer.decode(errors="replace")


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
