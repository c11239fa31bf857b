"""The options of `mtcat fit`."""

from pathlib import Path
from typing import Any

import click

from mtcat.cli.options import CommandWithLaws, as_json, model_options, velocity_options
from mtcat.cli.outputs import output_options
from mtcat.cli.reading import reading_options
from mtcat.model import EXTENSIONS, PARAMETERS


@click.command(cls=CommandWithLaws)
@click.argument("file", type=Path)
@model_options((*PARAMETERS, *EXTENSIONS), optional=("k_g", "r", "k_h"))
@velocity_options
@click.option(
    "--free",
    multiple=True,
    metavar="RATES",
    help="Rates to fit, of r, k_h, rescue, k_g; none only scores.",
)
@click.option(
    "--separate",
    multiple=True,
    metavar="RATE[:FACTOR]",
    help="A free rate that has a value for each group or, as in r:MAP, for each level of a factor.",
)
@click.option("--bounds", multiple=True, metavar="NAME=LOW,HIGH", help="In place of the default.")
@click.option("--k-g-each", metavar="K1,K2,…", help="The k_g of each condition of a joint fit.")
@click.option("--velocity-each", metavar="V1,V2,…", help="Or the velocity of each, in nm/s.")
@click.option(
    "--frequency",
    metavar="steady_hazard|inverse_mean",
    help="What rate points measure: the long-time hazard, or 1 / mean lifetime.  "
    "[default: what the file shows, else steady_hazard with a warning]",
)
@click.option(
    "--compare",
    is_flag=True,
    help="Also fit n* = 1 to 5, and the simple laws below.",
)
@output_options("fit")
@reading_options
@as_json
def fit(**options: Any) -> None:
    """Fit lifetimes, a life table, or frequency against growth.

    The option of a free rate, if given, is its starting value.
    """
    from mtcat.cli.fit_command import run

    run(options)


# A fit takes the extensions' options only to explain why it cannot use them.
for option in fit.params:
    if isinstance(option, click.Option) and option.name in EXTENSIONS:
        option.hidden = True
