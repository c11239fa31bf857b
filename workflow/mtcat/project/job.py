"""What a script is given, and how that is spelt on a command line."""

import json
import os
import re
import shlex
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.model import Model
from mtcat.project.layout import results_folder

# The variable of the environment that holds the time at which Snakemake read the workflow.
STARTED = "MTCAT_STARTED"
# Tells `mtcat run` of bad input, since Snakemake does not pass on the status of a job.
REFUSED = "The job refused its input."
# How a long job tells `mtcat run` of its progress, on standard error.
PROGRESS_LINE = re.compile(r"Progress of (.+): (\d+) of (\d+) points")


@dataclass(frozen=True)
class Job:
    """Settings from the config, input files by role, and the files to write.

    The script writes to drafts, so `name` has the stem that its first output will get. A long
    job moves the run's bar with `progress`.
    """

    settings: dict[str, Any]
    inputs: dict[str, list[Path]]
    outputs: list[Path]
    name: str = ""
    progress: Callable[[int, int], None] = lambda done, total: None
    named_outputs: dict[str, Path] = field(default_factory=dict)

    def point_folder(self, name: str) -> Path:
        """The folder of a simulated point, among the same results as this job's outputs."""
        return results_folder(self.outputs[0]) / "points" / name

    def input(self, role: str) -> Path:
        """The one input with this role."""
        (path,) = self.inputs[role]
        return path

    def output(self, name: str = ".csv") -> Path:
        """The output that the rule gave this name, or the only one with a suffix such as ".pdf"."""
        if name in self.named_outputs:
            return self.named_outputs[name]
        with_suffix = [path for path in self.outputs if path.suffix == name]
        if len(with_suffix) != 1:
            raise InputError(
                f"the script asks for the output {name}, which does not pick out one file: give "
                f"each output a name in its rule (the names now: {list(self.named_outputs)})"
            )
        return with_suffix[0]

    def models(self, setting: str = "models") -> list[Model]:
        """A setting that the rule gave as a list of models."""
        columns = self.settings[setting]
        varied = {name: column for name, column in columns.items() if isinstance(column, list)}
        if not varied:
            return [Model(**columns)]
        rows = zip(*varied.values(), strict=True)
        return [Model(**columns | dict(zip(varied, row, strict=True))) for row in rows]


def refuse_edited_code() -> None:
    """The fingerprints were taken when the run began, so they do not cover a later edit."""
    started = float(os.environ.get(STARTED, "inf"))
    for name, module in list(sys.modules.items()):
        source = name.startswith(("mtcat.", "scripts.")) and module.__file__
        if source and started < Path(source).stat().st_mtime <= time.time():
            raise InputError(f"{source} changed while the workflow ran: run it again")


def plain_settings(settings: Mapping[str, Any]) -> dict[str, Any]:
    """As JSON's types."""
    return {name: _plain(value) for name, value in settings.items()}


def _plain(value: Any) -> Any:
    """A list of models becomes a column for each parameter, or one value where all agree."""
    if isinstance(value, Model):
        return value.as_dict()
    if not (isinstance(value, list) and value and isinstance(value[0], Model)):
        return value
    names = dict.fromkeys(name for model in value for name in model.as_dict())
    columns = {name: [getattr(model, name) for model in value] for name in names}
    return {name: column if len(set(column)) > 1 else column[0] for name, column in columns.items()}


def spell_settings(settings: Mapping[str, Any]) -> list[str]:
    """Words for a shell. Text stands bare, unless it could be taken for JSON."""
    words = []
    for name, value in settings.items():
        bare = isinstance(value, str) and value.isprintable() and _value(value) == value
        words.append(
            f"{name}={shlex.quote(value if bare else json.dumps(value, ensure_ascii=False))}"
        )
    return words


def parse_arguments(arguments: Sequence[str]) -> tuple[Job, Path | None]:
    """The job and its log, from a command line as workflow/run_script.py describes it."""
    settings: dict[str, Any] = {}
    files: dict[str, list[Path]] = {}
    named_outputs: dict[str, Path] = {}
    role = output_name = None
    words: list[str] = []
    for word in arguments:
        words += sys.stdin.read().splitlines() if word == "-" else [word]
    for word in words:
        if word.startswith("--"):
            role, _, output_name = word[2:].partition(":")
            files.setdefault(role, [])
        elif role is None:
            name, _, text = word.partition("=")
            settings[name] = _value(text)
        elif word:
            files[role].append(Path(word))
            if output_name:
                named_outputs[output_name] = Path(word)
    outputs, logs = files.pop("output", []), files.pop("log", [])
    return Job(settings, files, outputs, named_outputs=named_outputs), logs[0] if logs else None


def _value(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return text
