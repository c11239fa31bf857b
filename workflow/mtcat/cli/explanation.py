"""How a file was read and, for --explain, why; with the options and keys that pin the reading."""

import itertools
import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from mtcat.readers.dataset import Reading
from mtcat.readers.options import flag, pair_text, spelt

Options = dict[str, Any]


def account_text(readings: list[Reading]) -> str:
    """Each group goes under its own name, and notes that hold for all are printed once."""
    first, *others = readings
    if not others:
        return str(first)
    shared = [note for note in first.notes if all(note in other.notes for other in others)]
    parts = ["\n  ".join([f"{first.file}: {len(readings)} groups", *shared])]
    for reading in readings:
        own = tuple(note for note in reading.notes if note not in shared)
        parts.append(str(replace(reading, file=reading.name, notes=own)))
    return "\n".join(parts)


def explanation(file: Path, readings: list[Reading]) -> str:
    lines = []
    if readings[0].roles:
        lines += ["The columns are taken as follows.", *(f"  {role}" for role in readings[0].roles)]
    every = [reading.options for reading in readings]
    if words := _one_command(every):
        lines += ["These options give the same reading, with no guess:", f"  {' '.join(words)}"]
    else:
        lines.append("These options give the same readings, one group at a time, with no guess:")
        lines += [f"  {' '.join(_words(options))}" for options in every]
    lines.append("So do these keys of a dataset in the config:")
    return "\n".join([*lines, *_config_lines(file, every), ""])


def _words(options: Options) -> list[str]:
    """Each option with its value, ready for a shell."""
    words = []
    for name, value in options.items():
        if value is True:
            words.append(flag(name))
        elif isinstance(value, dict):
            words += [spelt(name, pair_text(left, right)) for left, right in value.items()]
        elif isinstance(value, list):
            words += [spelt(name, each) for each in value]
        else:
            words.append(spelt(name, value))
    return words


def _one_command(every: list[Options]) -> list[str] | None:
    """Repeated options make every combination of their values, which must be just these groups."""
    if len(every) == 1:
        return _words(every[0])
    varying = ("column", "where", "unit", "group_name")
    rests = [{key: own[key] for key in own if key not in varying} for own in every]
    units = {name: unit for own in every for name, unit in own.get("unit", {}).items()}
    picks = [[own.get("column"), *own.get("where", {}).items()] for own in every]
    if any(rest != rests[0] for rest in rests) or len({len(pick) for pick in picks}) > 1:
        return None
    if any(not own.get("unit", {}).items() <= units.items() for own in every):
        return None
    columns, *factors = (list(dict.fromkeys(values)) for values in zip(*picks, strict=True))
    if set(itertools.product(columns, *factors)) != set(map(tuple, picks)):
        return None
    where = [pair_text(*pair) for factor in factors for pair in factor]
    named = [column for column in columns if column is not None]
    return _words(rests[0] | {"column": named, "where": where, "unit": units})


def _config_lines(file: Path, every: list[Options]) -> list[str]:
    """JSON's quotes are YAML's too, and keep a label such as 010 or yes as text."""
    shared = {"file": str(file)}
    for key, value in every[0].items():
        if all(own.get(key) == value for own in every):
            shared[key] = value
    lines = [f"    {key}: {json.dumps(value, ensure_ascii=False)}" for key, value in shared.items()]
    if len(every) > 1:
        lines.append("    conditions:")
        for options in every:
            own = {key: value for key, value in options.items() if key not in shared}
            lines.append(f"      - {json.dumps(own, ensure_ascii=False)}")
    return lines
