"""Writes docs/config-keys.md from the schema: .venv/bin/python docs/list_keys.py"""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

from mtcat.project.config import read_yaml
from mtcat.project.layout import ROOT, SCHEMA
from mtcat.readers.options import ReadOptions

HEAD = """# Config keys

Rates are per second and ages are in seconds. [config/config.yaml](../config/config.yaml) has the
paper's values, and [configuration.md](configuration.md) says how to change them. This page is made
from the schema by `docs/list_keys.py`.
"""
TABLE = "| Key | Meaning |\n|---|---|\n"


def keys_of(schema: dict[str, Any]) -> dict[str, Any]:
    """Of a mapping, of a list's entries, or of the entries that the user names."""
    for part in (schema, schema.get("items"), schema.get("additionalProperties")):
        if isinstance(part, dict) and "properties" in part:
            return dict(part["properties"])
    return {}


def rows(keys: dict[str, Any], left_out: dict[str, Any], prefix: str = "") -> Iterator[str]:
    for name, key in keys.items():
        if key != left_out.get(name) and "description" in key:
            yield f"| `{prefix}{name}` | {key['description']} |\n"
            yield from rows(keys_of(key), left_out, f"{prefix}{name}.")


def described(option: Mapping[str, Any]) -> str:
    """A reading option's help, with the values that it takes."""
    text: str = option["help"]
    if option["choices"]:
        return f"{text} One of {', '.join(f'`{choice}`' for choice in option['choices'])}."
    return f"{text} In seconds." if option["type"] is float else text


def page() -> str:
    sections = keys_of(read_yaml(SCHEMA))
    reading = keys_of(keys_of(sections["datasets"])["conditions"])
    reading = {name: key for name, key in reading.items() if name in keys_of(sections["drechsel"])}
    text = HEAD
    for name, section in sections.items():
        table = "".join(rows(keys_of(section), reading))
        text += f"\n## `{name}`\n\n{section['description']}\n"
        if table:
            text += f"\n{TABLE}{table}"
    text += "\n## Reading options\n\n[reading.md](reading.md) says when each is needed. "
    text += "In a config, `where` is a mapping such as `{ tubulin: 7, MCAK: 0 }`.\n\n"
    for option in fields(ReadOptions):
        reading[option.name] = {"description": described(option.metadata)}
    return text + TABLE + "".join(rows(reading, {}))


if __name__ == "__main__":
    (ROOT / "docs" / "config-keys.md").write_text(page(), encoding="utf-8")
