"""The mtcat command. Its subcommands import the numerical libraries only when they run."""

import os
import sys
import warnings

import click

from mtcat.cli.describe import describe
from mtcat.cli.fit_options import fit
from mtcat.cli.forecast import plan, predict
from mtcat.cli.model import protofilament, simulate, solve
from mtcat.cli.project import init, prune, run, status, verify
from mtcat.cli.trace import trace
from mtcat.environment import prepare_environment, use_one_blas_thread
from mtcat.errors import InputError, warning_line
from mtcat.project.bytecode import drop_truncated_bytecode
from mtcat.version import __version__


@click.group(
    commands=[
        init,
        run,
        status,
        prune,
        verify,
        simulate,
        solve,
        protofilament,
        trace,
        describe,
        fit,
        predict,
        plan,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "show_default": True},
)
@click.version_option(__version__)
def mtcat() -> None:
    """Microtubule catastrophe from protofilament dynamics.

    Rates are per second, and ages are in seconds.
    """


def main() -> None:
    prepare_environment()
    use_one_blas_thread()
    warnings.formatwarning = warning_line
    try:
        mtcat.main(prog_name="mtcat", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        sys.exit(2)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        sys.exit(f"Error: {error}; mend that and run again")
    except click.Abort:
        print("Interrupted.", file=sys.stderr, flush=True)
        os._exit(130)  # a sampling thread may be deep in one long lifetime
    finally:
        drop_truncated_bytecode()
