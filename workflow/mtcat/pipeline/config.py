"""Reads and checks the config. Every complaint names its key."""

import datetime
import difflib
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from mtcat.errors import InputError
from mtcat.pipeline.layout import CONFIG, SCHEMA

Config = dict[str, Any]

_TEXT_KEY = re.compile(r"name|file|sheet|condition|date|points|\w*column")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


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
    config = read_yaml(CONFIG)
    for override in overrides:
        config = _merged(config, override)
    config = _normalised(config, "")
    validator = Draft202012Validator(read_yaml(SCHEMA))
    # A misspelt key also shows as a missing one, and the misspelling says more.
    problems = sorted(validator.iter_errors(config), key=lambda e: e.validator == "required")
    if problems:
        raise InputError(_explain(problems[0]))
    return _filled(config)


def is_as_written(config: Config) -> bool:
    """Whether config/config.yaml alone gives this config."""
    try:
        return config == _filled(_normalised(read_yaml(CONFIG), ""))
    except InputError:
        return False


def _filled(config: Config) -> Config:
    return config | {"datasets": config.get("datasets") or [], "sweeps": config.get("sweeps") or {}}


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        """YAML would quietly keep the last of two equal keys."""
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                problem = f"the key {key.value} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> Config:
    """A YAML mapping, in UTF-8 or UTF-16."""
    try:
        content = yaml.load(path.read_bytes(), _Loader)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else "?"
        raise InputError(f"{path}, line {line}: {error.problem}; mend the YAML there") from None
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{path} is not YAML in UTF-8: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold keys and values, as in the shipped config")
    return content


def _merged(base: Any, override: Any) -> Any:
    if not (isinstance(base, Mapping) and isinstance(override, Mapping)):
        return override
    return {**base, **{key: _merged(base.get(key), value) for key, value in override.items()}}


def _normalised(value: Any, key: str) -> Any:
    """One spelling for each value: YAML reads 1e-3 as text, and --config reads everything so."""
    if isinstance(value, Mapping):
        return {str(k): _normalised(v, f"{key}.{k}".lstrip(".")) for k, v in value.items()}
    if isinstance(value, list | tuple):
        return [_normalised(item, f"{key}[{index}]") for index, item in enumerate(value)]
    if _TEXT_KEY.fullmatch(key.rpartition(".")[2]):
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
        message = f"no such key; did you mean {close[0]}?" if close else f"not one of {known}"
    elif error.validator == "pattern":
        message = f"{error.instance!r} must be {schema['description']}"
    elif error.validator == "contains":
        message = f"{error.instance!r} must include {schema['contains']['const']}"
    elif key == ".version":
        message = f"this mtcat reads version 1, not {error.instance!r}: upgrade mtcat"
    return f"config key {key.lstrip('.')}: {message}" if key else f"config: {message}"
