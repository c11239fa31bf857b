"""Reads YAML so that a slip names its line, and a name stays as it is written."""

import hashlib
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from mtcat.errors import InputError
from mtcat.files import atomic_path
from mtcat.project.layout import RECORDS

# The keys of the config that hold names and labels.
TEXT_KEY = re.compile(
    r".*\.(name|file|sheet|condition|date|points|title|description|license|credit|event_value)"
    r"|.*\.\w*column|sweeps\..*\.score.*|archive\.authors.*"
    r"|(datasets|drechsel).*\.(where|without|unit|flag_value|group_name|skip_lines).*"
    r"|(datasets|drechsel).*\.(by|replicate|effect)(\[.*)?"
)
_PLAIN_NUMBER = re.compile(r"[-+]?(0|[1-9]\d*)(\.\d*)?([eE][-+]?\d+)?")
_TAG = "tag:yaml.org,2002:"


# The one written in C is ten times as fast, but not every PyYAML has it.
_SafeLoader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _Loader(_SafeLoader):  # type: ignore[misc]
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        """YAML would quietly keep the last of two equal keys."""
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                problem = f"the key {key.value} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        mapping: dict[Any, Any] = super().construct_mapping(node, deep)
        return mapping


class _ConfigLoader(_Loader):
    def construct_document(self, node: yaml.Node) -> Any:
        return super().construct_document(_with_names_as_text(node, ""))


def _with_names_as_text(node: yaml.Node, key: str) -> yaml.Node:
    """YAML would read a name such as 010, 1:10, 2024_01_15 or `no` as a number or a boolean."""
    if isinstance(node, yaml.SequenceNode):
        node.value = [_with_names_as_text(item, f"{key}[]") for item in node.value]
    elif isinstance(node, yaml.MappingNode):
        for index, (name, item) in enumerate(node.value):
            if isinstance(name, yaml.ScalarNode) and name.tag != f"{_TAG}merge":
                name.tag = f"{_TAG}str"
            inner = f"{key}.{name.value}".lstrip(".")
            node.value[index] = (name, _with_names_as_text(item, inner))
    elif isinstance(node, yaml.ScalarNode) and not node.style and node.tag != f"{_TAG}null":
        # A copy, since an alias may use the same node where a number is meant.
        return yaml.ScalarNode(_tag_of(node, key), node.value)
    return node


def _tag_of(node: yaml.ScalarNode, key: str) -> str:
    if not key.startswith("custom"):
        return f"{_TAG}str" if TEXT_KEY.fullmatch(key) else node.tag
    # What a user's own key means is not known, so only what is plainly no name is converted.
    if _PLAIN_NUMBER.fullmatch(node.value):
        return node.tag if node.tag == f"{_TAG}int" else f"{_TAG}float"
    return node.tag if node.value.lower() in ("true", "false") else f"{_TAG}str"


def read_yaml(path: Path, loader: type[_Loader] = _Loader) -> dict[str, Any]:
    """A YAML mapping, in UTF-8 or UTF-16."""
    try:
        path = Path(os.path.relpath(path))
        content = yaml.load(path.read_bytes(), loader)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else "?"
        raise InputError(f"{path}, line {line}: {error.problem}; mend the YAML there") from None
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise InputError(f"{path} is not YAML in UTF-8: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold keys and values, as in the shipped config")
    return content


def read_config(path: Path) -> dict[str, Any]:
    return read_yaml(path, _ConfigLoader)


def for_snakemake(path: Path, scratch: Path = RECORDS) -> Path:
    """A config file, checked first since Snakemake answers a slip in one with a traceback.

    Snakemake reads only UTF-8, and takes some names for numbers. Where it would read the file
    otherwise than we do, it is given a copy that leaves no doubt.
    """
    config, content = read_config(path), path.read_bytes()
    # A name such as 2024-13-45 is no date, and UTF-16 is no UTF-8.
    with suppress(ValueError):
        if config == yaml.load(content.decode(), _SafeLoader):
            return path
    copy = scratch / f"config-{hashlib.sha256(content).hexdigest()[:12]}.yaml"
    with atomic_path(copy) as draft:
        draft.write_text(yaml.safe_dump(config, sort_keys=False), encoding="utf-8")
    return copy
