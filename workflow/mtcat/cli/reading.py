"""The reading options that commands share."""

import itertools
import sys
from collections.abc import Iterator
from dataclasses import fields
from typing import TYPE_CHECKING, Any

import click

from mtcat.cli.options import Command
from mtcat.readers.options import ReadOptions, flag, pairs_in

if TYPE_CHECKING:
    from mtcat.readers.dataset import Reading

_FOR_EACH_GROUP = ("column", "condition", "where")


def reading_options(command: Command) -> Command:
    for option in reversed(fields(ReadOptions)):
        kind, about = option.metadata["type"], option.metadata["help"]
        settings: dict[str, Any] = {"metavar": option.metadata["shown"]}
        if kind is bool:
            settings = {"is_flag": True}
        elif option.name in _FOR_EACH_GROUP:
            settings["multiple"] = True
            about += " Repeat it for several groups."
        elif kind is tuple or option.name == "skip_lines":
            settings["multiple"] = True
            about += " It can be repeated."
        else:
            settings["type"] = kind
        command = click.option(flag(option.name), help=about, **settings)(command)
    explain = "Say why each column is read as it is, and give the options that pin this reading."
    return click.option("--explain", is_flag=True, help=explain)(command)


def selected_readings(options: dict[str, Any], *, expand: bool = False) -> list["Reading"]:
    """One reading for each selection or, with `expand`, for each group within it.

    The readings' warnings go to standard error.
    """
    from mtcat.readers.dataset import read_selections

    readings = read_selections(
        options["file"], _selections(options), options["protofilaments"], expand=expand
    )
    for warning in dict.fromkeys(warning for reading in readings for warning in reading.warnings):
        print(f"Warning: {warning}", file=sys.stderr)
    return readings


def print_readings(readings: list["Reading"], options: dict[str, Any], plot: str | None) -> None:
    """What follows a command's results. With --json, nothing more may go to standard output."""
    from mtcat.cli.explanation import account_text, explanation

    if not options["as_json"]:
        print(f"\n{account_text(readings)}")
    if options["explain"]:
        stream = sys.stderr if options["as_json"] else sys.stdout
        print(f"\n{explanation(options['file'], readings)}", file=stream)
    if not options["as_json"]:
        print(f"plot: {plot or 'none'}")


def _selections(options: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Every combination of the repeated options; --where repeats within each of its columns."""
    shared = {option.name: options[option.name] for option in fields(ReadOptions)}
    shared["skip_lines"] = ",".join(options["skip_lines"]) or None
    factors: dict[str, list[tuple[str, str]]] = {}
    for pair in pairs_in(options["where"], "where"):
        factors.setdefault(pair[0].casefold(), []).append(pair)
    for column, condition, *where in itertools.product(
        options["column"] or [None], options["condition"] or [None], *factors.values()
    ):
        yield shared | {"column": column, "condition": condition, "where": where or None}
