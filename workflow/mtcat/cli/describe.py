"""`mtcat describe`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mtcat.cli.options import as_json, model_options
from mtcat.cli.outputs import output_options, outputs
from mtcat.cli.progress import progress
from mtcat.cli.reading import print_readings, reading_options, selected_readings
from mtcat.errors import InputError
from mtcat.files import to_json

if TYPE_CHECKING:
    from mtcat.readers.dataset import Reading


@click.command()
@click.argument("file", type=Path)
@click.option(
    "--effect",
    multiple=True,
    metavar="FACTOR",
    help="Give this factor's hazard ratio, within the other factors. It can be repeated.",
)
@output_options("description")
@reading_options
@model_options(("protofilaments",))
@as_json
def describe(**options: Any) -> None:
    """Summarise and compare the groups in a file, with no model.

    Each group gets its counts, median lifetime, catastrophe frequency and gamma law. Several are
    compared with the first. With no selection, every group in the file is described.
    """
    from mtcat import describing

    with outputs(options, "description") as files, progress("Describing"):
        readings = selected_readings(options, expand=True)
        if options["protofilaments"] != 13 and not any(map(_has_velocities, readings)):
            raise InputError(
                "--protofilaments has no effect, since it only turns velocities into k_g and none "
                "are read: leave it out"
            )
        description = describing.describe(readings, effect=options["effect"])
        files.write(description)
    if options["as_json"]:
        print(to_json(description | {"plot": files.plot}), end="")
    else:
        print(description)
    print_readings(readings, options, files.plot)


def _has_velocities(reading: "Reading") -> bool:
    source = reading.rates() if reading.kind == "rates" else reading
    return source.velocity_nm_s is not None
