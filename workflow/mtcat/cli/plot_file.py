"""Where a command that reads a FILE puts its plot."""

import itertools
import os
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

import click

from mtcat.cli.options import Command, output_file
from mtcat.errors import InputError


def plot_options(label: str) -> Callable[[Command], Command]:
    """--plot and --no-plot, for a default plot named FILE_`label`.pdf."""
    about = f"PDF or PNG to write.  [default: a new FILE_{label}.pdf here]"
    plot = click.option("--plot", type=Path, help=about)
    no_plot = click.option("--no-plot", is_flag=True, help="Write no plot.")
    return lambda command: plot(no_plot(command))


def plot_path(options: dict[str, Any], label: str) -> Path | None:
    """The default never replaces a file, and is no plot where nothing can be written."""
    chosen: Path | None = options["plot"]
    if chosen and chosen.suffix.lower() not in (".pdf", ".png"):
        raise InputError(f"--plot {chosen} must end in .pdf or .png")
    if options["no_plot"] and chosen:
        raise InputError("give --plot or --no-plot, not both")
    if options["no_plot"]:
        return None
    if chosen or not os.access(".", os.W_OK):
        return chosen
    endings = itertools.chain([""], (f"_{copy}" for copy in itertools.count(2)))
    paths = (Path(f"{options['file'].stem}_{label}{ending}.pdf") for ending in endings)
    return next(path for path in paths if not os.path.lexists(path))


def plot_file(path: Path | None) -> AbstractContextManager[Path | None]:
    """Where to draw the plot, if there is to be one. It becomes `path` if the block succeeds."""
    return output_file(path, "--plot") if path else nullcontext()
