"""The body of ./reproduce: makes .venv from the lock file if needed, then hands over to it.

Uses the standard library alone, since nothing is installed yet.
"""

import fcntl
import hashlib
import os
import subprocess
import sys
from pathlib import Path

VENV = Path(".venv")
PYTHON = VENV / "bin" / "python"
LOCK_FILE = Path("requirements.lock")
# Written last, so an interrupted install is never taken for a finished one.
STAMP = VENV / "installed"
LAUNCHER = '#!/bin/sh\nexec "$(dirname "$0")/python" -P -m mtcat "$@"\n'
USAGE = """\
./reproduce [snakemake arguments]    build every figure, table and the supplement
./reproduce archive                  write results/supplement.zip
./reproduce status                   say what would rerun, and why
./reproduce prune                    list the results that the config no longer uses
./reproduce test [pytest arguments]  run the tests
./reproduce install                  only make .venv"""


def install(lock_digest: str) -> None:
    print("Installing the pinned environment into .venv (once; about two minutes)", file=sys.stderr)
    STAMP.unlink(missing_ok=True)
    subprocess.run([sys.executable, "-m", "venv", "--clear", VENV], check=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--no-deps", "--requirement", LOCK_FILE], check=True)
    # Relative links to the source, unlike an editable install, survive moving the folder.
    site_packages = next(VENV.glob("lib/python*/site-packages"))
    (site_packages / "mtcat.pth").write_text(os.path.relpath("workflow", site_packages) + "\n")
    launcher = VENV / "bin" / "mtcat"
    launcher.write_text(LAUNCHER)
    launcher.chmod(0o755)
    STAMP.write_text(lock_digest)


def ensure_environment() -> None:
    lock_digest = hashlib.sha256(LOCK_FILE.read_bytes()).hexdigest()
    with Path(".venv.lock").open("w") as guard:
        fcntl.flock(guard, fcntl.LOCK_EX)
        if not (PYTHON.exists() and STAMP.exists() and STAMP.read_text() == lock_digest):
            install(lock_digest)


def main(arguments: list[str]) -> None:
    if arguments in (["--help"], ["-h"], ["help"]):
        print(USAGE)
        return
    try:
        ensure_environment()
    except (subprocess.CalledProcessError, OSError, KeyboardInterrupt) as error:
        cause = error.strerror if isinstance(error, OSError) else "see above"
        sys.exit(f"The install did not finish ({cause}). Mend that and run ./reproduce again.")
    match arguments:
        case ["install"]:
            return
        case ["test", *rest]:
            command = ["pytest", "--numprocesses=auto", "--maxprocesses=4", *rest]
        case ["status" | "prune", *_]:
            command = ["mtcat", *arguments]
        case _:
            command = ["mtcat", "run", *arguments]
    python = str(PYTHON.absolute())
    os.execv(python, [python, "-m", *command])


if __name__ == "__main__":
    main(sys.argv[1:])
