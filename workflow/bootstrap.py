"""The body of ./reproduce: makes .venv from the lock file if needed, then hands over to it."""

import os
import sys
from subprocess import CalledProcessError

from venv_setup import PROJECT, PYTHON, SetupError
from venv_setup.install import ensure_venv
from venv_setup.launch import clean_environment

USAGE = """\
./reproduce [snakemake arguments]    build every figure, table and the supplement
./reproduce archive                  write results/supplement.zip
./reproduce status                   say what would rerun, and why
./reproduce prune                    list the results that the config no longer uses
./reproduce describe FILE [options]  summarise your measurements
./reproduce fit FILE [options]       fit the model to them
./reproduce predict|plan FIT [...]   say what follows from a saved fit, or how many to film
./reproduce trace [options]          draw one simulated microtubule
./reproduce verify ZIP               check an archive's checksums
./reproduce test [pytest arguments]  run the tests
./reproduce install                  only make .venv

PYTHON=/path/to/python chooses the Python of .venv. See docs/install.md."""


def main(arguments: list[str]) -> None:
    if arguments in (["--help"], ["-h"], ["help"]):
        print(USAGE)
        return
    try:
        clean_environment()
        ensure_venv()
    except SetupError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except CalledProcessError as error:
        sys.exit(
            f"{error.output}\nThe install did not finish, as it says above: see docs/install.md."
        )
    except OSError as error:
        sys.exit(f"The install did not finish ({error}). Mend that and run ./reproduce again.")
    except KeyboardInterrupt:
        print("The install was interrupted. The next ./reproduce starts it again.", file=sys.stderr)
        sys.exit(130)

    os.environ["MTCAT_PROJECT"] = str(PROJECT)
    match arguments:
        case ["install"]:
            return
        case ["test", *rest]:
            del os.environ["MTCAT_PROJECT"]  # the tests work on projects of their own
            os.chdir(PROJECT)
            command = ["pytest", "--numprocesses=auto", "--maxprocesses=4", *rest]
        # simulate, solve and protofilament are left out, since rules have those names.
        case [
            "status" | "prune" | "describe" | "fit" | "predict" | "plan" | "trace" | "verify",
            *_,
        ]:
            command = ["mtcat", *arguments]
        case _:
            command = ["mtcat", "run", *arguments]
    # -P keeps a file such as numpy.py in the caller's folder from being imported.
    os.execv(PYTHON, [str(PYTHON), "-P", "-m", *command])


if __name__ == "__main__":
    main(sys.argv[1:])
