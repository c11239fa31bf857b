"""The `params` of a rule that runs a script: its command, and all that should make it rerun."""

import json
import os
import re
import shlex
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from mtcat.environment import prepare_environment
from mtcat.errors import InputError
from mtcat.project.bytecode import compile_by_content
from mtcat.project.checksums import sha256
from mtcat.project.config import plain_errors
from mtcat.project.fingerprint import code_fingerprint
from mtcat.project.job import STARTED, plain_settings, spell_settings
from mtcat.project.layout import ROOT, WORKFLOW, project_file

Settings = Mapping[str, Any]

_PYTHON = Path(sys.executable)
_MOST_WORDS = 1000  # a longer list of files goes through a pipe, since arguments have a limit


@dataclass
class DataFiles:
    """The checksums of a rule's data, since Snakemake trusts a file that an older one replaced."""

    given: Callable[[Any], Iterable[str]]
    settings: Callable[[Any], Settings]
    inputs: list[str] = field(default_factory=list)

    def __call__(self, wildcards: Any) -> Settings:
        with plain_errors():
            files = [*self.given(wildcards), *self.inputs]
            # The settings `source` and `sources` hold arguments of mtcat.read.
            settings = self.settings(wildcards)
            for source in [settings.get("source"), *settings.get("sources", [])]:
                if isinstance(source, dict) and "path" in source:
                    files.append(source["path"])
            return {"data": {file: _checksum(file) for file in files}}


def prepare_jobs() -> None:
    """Sets up what every job inherits. A hook would not do, since a user's own replaces it."""
    prepare_environment()
    compile_by_content()
    os.environ[STARTED] = str(time.time())
    # So that `python` in a user's own rule is the one that has the workflow's libraries.
    os.environ["PATH"] = os.pathsep.join([str(_PYTHON.parent), *os.get_exec_path()])
    # Snakemake puts sys.executable into shell commands without quotes, for a job in a queue and
    # for `run:` and `script:`. A path with a space would break those, and PATH now finds the name.
    if shlex.quote(str(_PYTHON)) != str(_PYTHON):
        sys.executable = _PYTHON.name


def script_params(
    name: str, settings: Callable[[Any], Settings], data: Callable[[Any], Iterable[str]]
) -> dict[str, Callable[..., Any]]:
    """For workflow/scripts/NAME, given its settings and data files as functions of wildcards.

    Snakemake compares params as a set of values without names, so each is a mapping that names
    itself. It does not compare a function that takes `input`. That suits the command, since
    another path to the same Python is no reason to rerun.
    """
    path = WORKFLOW / "scripts" / name
    program = shlex.join([_python(), project_file("workflow/run_script.py"), project_file(path)])

    def with_settings(wildcards: Any, input: Any) -> str:
        with plain_errors():
            return " ".join([program, *spell_settings(plain_settings(settings(wildcards)))])

    def with_files(wildcards: Any, input: Any, output: Any) -> str:
        words = []
        for role, files in input.items():
            words += [f"--{role}", *([files] if isinstance(files, str) else files)]
        names = {file: name for name, file in output.items() if isinstance(file, str)}
        for file in output:
            words += [f"--output:{names[file]}" if file in names else "--output", file]
        if len(words) > _MOST_WORDS:
            return f"printf '%s\\n' {shlex.join(words)} | {with_settings(wildcards, input)} -"
        return f"{with_settings(wildcards, input)} {shlex.join(words)}"

    def own(wildcards: Any) -> Settings:
        with plain_errors():
            # Sorted, since the order of the config's keys does not count.
            text = json.dumps(plain_settings(settings(wildcards)), sort_keys=True)
        return {"settings": json.loads(text)}

    def code(wildcards: Any) -> Settings:
        with plain_errors():
            if not path.is_file():
                raise InputError(f"a rule runs {project_file(path)}, which does not exist")
            module = ".".join(["scripts", *Path(name).with_suffix("").parts])
            return {"code": code_fingerprint(module)}

    return {
        "command": with_files,
        "script": with_settings,  # for a rule that names the files itself, after {params.script}
        "settings": own,
        "code": code,
        "data": DataFiles(data, settings),
    }


def queued(mem_mb: int | Callable[..., int], runtime: int | Callable[..., int]) -> dict[str, Any]:
    """The resources of a job worth a place in a cluster's queue. `runtime` is in minutes."""
    return {"mem_mb": mem_mb, "runtime": runtime, "queued": 1}


def complete_rules(workflow: Any) -> None:
    """Says once what every rule that runs a script would otherwise repeat."""
    for rule in workflow.rules:
        params = dict(rule.params.items())
        if "command" in params and "queued" not in rule.resources:
            workflow.localrules(rule.name)
        if isinstance(params.get("data"), DataFiles):
            named = [Path(file) for file in rule.input if isinstance(file, str)]
            params["data"].inputs = [
                str(file) for file in named if "results" not in file.parts and file.is_file()
            ]


def one_of(names: Iterable[str]) -> str:
    """A constraint on a wildcard. Every other name stays free for rules of your own."""
    return "|".join(map(re.escape, names)) or "(?!)"


def as_inputs(files: Iterable[str]) -> list[str]:
    """Snakemake takes {…} and <…> in a name for its own. Its checksum still covers that file."""
    return [file for file in dict.fromkeys(files) if "{" not in file and "<" not in file]


def _python() -> str:
    return project_file(_PYTHON) if _PYTHON.is_relative_to(ROOT) else str(_PYTHON)


@cache
def _checksum(file: str) -> str:
    try:
        return sha256(Path(file))[:16]
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}") from None
