"""The files that a command may write beside what it prints: a plot, its numbers and its curves."""

import itertools
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from mtcat.cli.options import Command, output_file
from mtcat.csv_files import write_rows
from mtcat.errors import InputError
from mtcat.report import PICTURES, Report


def output_options(label: str) -> Callable[[Command], Command]:
    """The default plot is named FILE_`label`.pdf."""
    about = f"PDF, PNG or SVG to write.  [default: a new FILE_{label}.pdf here]"
    plot = click.option("--plot", type=Path, help=about)
    no_plot = click.option("--no-plot", is_flag=True, help="Write no plot.")
    numbers = click.option("--csv", type=Path, help="CSV file for the numbers.")
    curves = click.option("--curves", type=Path, help="CSV file for the curves.")
    return lambda command: plot(no_plot(numbers(curves(command))))


@dataclass(frozen=True)
class Outputs:
    """`drafts` has, for each option, where to write. `plot` is the name that the plot will get."""

    drafts: dict[str, Path]
    plot: str | None

    def write(self, report: Report) -> None:
        if "plot" in self.drafts:
            report.plot(self.drafts["plot"])
        if "csv" in self.drafts:
            write_rows(self.drafts["csv"], report.rows())
        if "curves" in self.drafts:
            write_rows(self.drafts["curves"], report.curves())


@contextmanager
def outputs(options: dict[str, Any], label: str) -> Iterator[Outputs]:
    """The drafts become the files only if the block succeeds."""
    paths = {"plot": plot_path(options, label), "csv": options["csv"], "curves": options["curves"]}
    taken = {options["file"].resolve(): "the file that is read"}
    with ExitStack() as stack:
        drafts = {}
        for option, path in paths.items():
            if path is None:
                continue
            if path.resolve() in taken:
                raise InputError(f"--{option} {path} is also {taken[path.resolve()]}: name another")
            if option != "plot" and path.suffix.lower() != ".csv":
                raise InputError(f"--{option} {path} must end in .csv")
            taken[path.resolve()] = f"the file of --{option}"
            drafts[option] = stack.enter_context(output_file(path, f"--{option}"))
        yield Outputs(drafts, str(paths["plot"]) if paths["plot"] else None)


def plot_path(options: dict[str, Any], label: str) -> Path | None:
    """The default never replaces a file, and is no plot where nothing can be written."""
    chosen: Path | None = options["plot"]
    if chosen and chosen.suffix.lower() not in PICTURES:
        raise InputError(f"--plot {chosen} must end in .pdf, .png or .svg")
    if options["no_plot"] and chosen:
        raise InputError("give --plot or --no-plot, not both")
    if options["no_plot"]:
        return None
    if chosen or not os.access(".", os.W_OK):
        return chosen
    endings = itertools.chain([""], (f"_{copy}" for copy in itertools.count(2)))
    paths = (Path(f"{options['file'].stem}_{label}{ending}.pdf") for ending in endings)
    return next(path for path in paths if not os.path.lexists(path))
