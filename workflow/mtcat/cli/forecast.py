"""`mtcat predict` and `mtcat plan`."""

import sys
from pathlib import Path
from typing import Any

import click

from mtcat.cli.options import CommandWithLaws, as_json, numbers
from mtcat.cli.outputs import output_options, outputs
from mtcat.cli.progress import progress
from mtcat.files import to_json
from mtcat.report import Report

_FIT = click.argument("file", type=Path, metavar="FIT.json")
_VELOCITY = click.option(
    "--velocity",
    multiple=True,
    metavar="V1,V2,…",
    help="Growth velocities in nm/s.  [default: those that were fitted]",
)


@click.command()
@_FIT
@_VELOCITY
@click.option("--washout-at", type=float, metavar="AGE", help="Wash the tubulin out at this age.")
@output_options("prediction")
@as_json
def predict(**options: Any) -> None:
    """Predict from a saved fit, at other velocities or after a washout.

    FIT.json is what `mtcat fit --json` prints.
    """
    from mtcat.forecasting import prediction

    with outputs(options, "prediction") as files, progress("Predicting"):
        report = prediction.predict(
            options["file"], _velocities(options), washout_at=options["washout_at"]
        )
        files.write(report)
    _print(report, files.plot, options["as_json"])


@click.command(cls=CommandWithLaws)
@_FIT
@click.option(
    "--against",
    required=True,
    metavar="RIVAL",
    help="A law's name, or the model with one parameter changed, as in n_star=2.",
)
@click.option("--power", default=0.9, help="The share of experiments that must succeed.")
@click.option("--film-end", default=1800.0, help="The length of the film, in seconds.")
@_VELOCITY
@output_options("plan")
@as_json
def plan(**options: Any) -> None:
    """Say how many lifetimes tell a saved fit from a rival.

    FIT.json is what `mtcat fit --json` prints.
    """
    from mtcat.forecasting import planning

    with outputs(options, "plan") as files, progress("Fitting the rival"):
        report = planning.plan(
            options["file"],
            options["against"],
            power=options["power"],
            film_end=options["film_end"],
            velocity=_velocities(options),
        )
        files.write(report)
    _print(report, files.plot, options["as_json"])


def _velocities(options: dict[str, Any]) -> list[float] | None:
    return numbers(",".join(options["velocity"]), "--velocity") if options["velocity"] else None


def _print(report: Report, plot: str | None, as_json: bool) -> None:
    if as_json:
        print(to_json(report | {"plot": plot}), end="")
    else:
        print(f"{report}\nplot: {plot or 'none'}")
    for warning in report["warnings"]:
        print(f"Warning: {warning}", file=sys.stderr)
