"""`mtcat describe`."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mtcat.cli.options import as_json, model_options
from mtcat.cli.plot_file import plot_file, plot_options, plot_path
from mtcat.cli.reading import reading_options, selected_readings
from mtcat.errors import InputError
from mtcat.files import to_json

if TYPE_CHECKING:
    from mtcat.readers.dataset import Reading


@click.command()
@click.argument("file", type=Path)
@plot_options("description")
@reading_options
@model_options(("protofilaments",))
@as_json
def describe(**options: Any) -> None:
    """Summarise and compare the groups in a file, with no model.

    Each group gets its counts, median lifetime, catastrophe frequency and gamma law. Several are
    compared with the first. With no selection, every group in the file is described.
    """
    from mtcat import describing

    plot, readings = plot_path(options, "description"), selected_readings(options, expand=True)
    if options["protofilaments"] != 13 and not any(map(_has_velocities, readings)):
        raise InputError(
            "--protofilaments has no effect, since it only turns velocities into k_g and none "
            "are read: leave it out"
        )
    with plot_file(plot) as picture:
        description = describing.describe(readings)
        if picture:
            description.plot(picture)
    if options["as_json"]:
        print(to_json(description | {"plot": str(plot) if plot else None}), end="")
    else:
        _print_readings(readings)
        print(f"\n{description}\nplot: {plot or 'none'}")


def _has_velocities(reading: "Reading") -> bool:
    source = reading.rates() if reading.kind == "rates" else reading
    return source.velocity_nm_s is not None


def _print_readings(readings: list["Reading"]) -> None:
    """Each group goes under its own name, and notes that hold for all are printed once."""
    first, *others = readings
    if not others:
        print(first)
        return
    shared = [note for note in first.notes if all(note in other.notes for other in others)]
    print("\n  ".join([f"{first.file}: {len(readings)} groups", *shared]))
    for reading in readings:
        own = tuple(note for note in reading.notes if note not in shared)
        print(replace(reading, file=reading.name, notes=own))
