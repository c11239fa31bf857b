"""Reads and checks the config. Every complaint names its key."""

import datetime
import difflib
import math
import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from mtcat.errors import InputError
from mtcat.project.layout import CALLER, CONFIG, ROOT, SCHEMA
from mtcat.project.yaml_files import TEXT_KEY, for_snakemake, read_config
from mtcat.project.yaml_files import read_yaml as read_yaml

Config = dict[str, Any]

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


@contextmanager
def plain_errors() -> Iterator[None]:
    """Ends the process with one line, where Snakemake would print a traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr, flush=True)
        os._exit(2 if isinstance(error, InputError) else 1)


@contextmanager
def blame(key: str) -> Iterator[None]:
    """Puts the config key before any complaint raised within."""
    try:
        yield
    except InputError as error:
        # In the config, an option such as --time-unit is the key time_unit.
        message = re.sub(r"(?<= )--([a-z-]+)", lambda m: m[1].replace("-", "_"), str(error))
        raise InputError(f"config key {key}: {message}") from None


def load_config(*overrides: Mapping[str, Any]) -> Config:
    """config/config.yaml under the overrides, merged as Snakemake does, normalised and valid."""
    config = read_config(ROOT / CONFIG)
    for override in overrides:
        config = merged(config, override)
    config = _normalised(config, "")
    validator = Draft202012Validator(_schema())
    # A misspelt key also shows as a missing one, and the misspelling says more.
    problems = sorted(validator.iter_errors(config), key=lambda e: e.validator == "required")
    if problems:
        raise InputError(_explain(problems[0]))
    own: list[str] = []
    with_paths(as_written(), own.append)
    return with_paths(_filled(config), lambda path: _located(path, is_own=path in own))


def as_written() -> Config:
    """The project's config/config.yaml alone, not yet checked."""
    return _filled(_normalised(read_config(ROOT / CONFIG), ""))


def with_paths(config: Config, change: Callable[[str], str | None]) -> Config:
    """A copy in which `change` has been applied to the path of every data file."""

    def walk(value: Any, key: str) -> Any:
        if isinstance(value, dict):
            return {name: walk(item, name) for name, item in value.items()}
        if isinstance(value, list):
            return [walk(item, "") for item in value]
        return change(value) if key in ("file", "points") and isinstance(value, str) else value

    return {key: part if key == "custom" else walk(part, key) for key, part in config.items()}


def _located(path: str, is_own: bool) -> str:
    """A data file is looked for in the caller's folder, the working directory and the project.

    A path in the project's own config is never the caller's.
    """
    path = os.path.expanduser(path)  # noqa: PTH111, since pathlib would raise for an unknown user
    if not path or Path(path).is_absolute():
        return path
    folders = [Path.cwd(), ROOT]
    if CALLER in os.environ and not is_own:
        folders.insert(0, Path(os.environ[CALLER]))
    found = next((folder for folder in folders if os.path.lexists(folder / path)), Path.cwd())
    return os.path.relpath(found / path)


@plain_errors()
def config_file() -> Path:
    """For the Snakefile: the working directory's config or, if it has none, the project's."""
    return for_snakemake(CONFIG if CONFIG.is_file() else ROOT / CONFIG)


@cache
def _schema() -> Config:
    return read_yaml(SCHEMA)


def _filled(config: Config) -> Config:
    """With the schema's defaults, which stand in for keys that an older config lacks."""
    config = config | {
        "datasets": config.get("datasets") or [],
        "sweeps": config.get("sweeps") or {},
        "custom": config.get("custom") or {},
    }
    for name, section in _schema()["properties"].items():
        keys = section.get("properties", {}).items()
        if defaults := {key: rule["default"] for key, rule in keys if "default" in rule}:
            config[name] = merged(defaults, config.get(name, {}))
    return config


def merged(base: Any, override: Any) -> Any:
    """Mappings merge, and everything else is replaced."""
    if not (isinstance(base, Mapping) and isinstance(override, Mapping)):
        return override
    return {**base, **{key: merged(base.get(key), value) for key, value in override.items()}}


def _normalised(value: Any, key: str) -> Any:
    """One spelling for each value: YAML reads 1e-3 as text, and --config reads everything so."""
    if key == "custom":
        return value
    if isinstance(value, Mapping):
        return {str(k): _normalised(v, f"{key}.{k}".lstrip(".")) for k, v in value.items()}
    if isinstance(value, list | tuple):
        return [_normalised(item, f"{key}[{index}]") for index, item in enumerate(value)]
    if TEXT_KEY.fullmatch(key):
        return str(value) if isinstance(value, int | float | datetime.date) else value
    if isinstance(value, str) and _NUMBER.fullmatch(value):
        value = int(value) if value.isdecimal() else float(value)
    if isinstance(value, str):
        return {"true": True, "false": False}.get(value.lower(), value)
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"config key {key}: must be a finite number, not {value}")
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _explain(error: ValidationError) -> str:
    key = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in error.path)
    schema: Any = error.schema
    message = error.message if len(error.message) < 200 else f"…{error.message[-150:]}"
    if error.validator == "additionalProperties" and isinstance(error.instance, dict):
        known = list(schema["properties"])
        unknown = next(name for name in error.instance if name not in known)
        parts = schema["properties"].items()
        close = [
            f"{name}.{unknown}" for name, part in parts if unknown in part.get("properties", {})
        ]
        close += difflib.get_close_matches(unknown, known, n=1)
        key += f".{unknown}"
        message = f"no such key; did you mean {close[0]}?" if close else f"not one of {known}."
        message += " Keys for rules of your own go in the section custom"
    elif error.validator == "pattern":
        message = f"{error.instance!r} must be {schema['$comment']}"
    elif error.validator == "contains":
        message = f"{error.instance!r} must include {schema['contains']['const']}"
    elif key == ".version":
        message = f"this mtcat reads version 1, not {error.instance!r}: upgrade mtcat"
    return f"config key {key.lstrip('.')}: {message}" if key else f"config: {message}"
