"""Runs one job: `python -m mtcat.pipeline.runner JOB_FILE`.

Outputs appear whole or not at all, and the receipt comes last.
"""

import contextlib
import gc
import importlib
import os
import sys
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.files import atomic_path, read_json, write_json
from mtcat.fingerprint import sha256
from mtcat.job import Job
from mtcat.threads import use_one_blas_thread


def run(description: dict[str, Any]) -> None:
    stage = importlib.import_module(description["module"])
    inputs = {role: list(map(Path, paths)) for role, paths in description["inputs"].items()}
    with contextlib.ExitStack() as stack:
        outputs = [stack.enter_context(atomic_path(Path(p))) for p in description["outputs"]]
        stage.run(Job(description["settings"], inputs, outputs))
        for path, checksum in description["unchanged"].items():
            if sha256(Path(path)) != checksum:
                raise InputError(f"{path} changed while the workflow ran: run it again")
        checksums = dict(zip(description["outputs"], map(sha256, outputs), strict=True))
    with atomic_path(Path(description["receipt_path"])) as receipt:
        write_json(receipt, description["receipt"] | {"checksums": checksums})


def main() -> None:
    use_one_blas_thread()
    gc.set_threshold(200_000)  # collecting at the usual pace is a fifth of a short job's time
    description = read_json(Path(sys.argv[1]))
    try:
        run(description)
    except InputError as error:
        print(f"Error in {description['label']}: {error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        if error.errno is None or isinstance(error, FileNotFoundError):
            raise
        sys.exit(
            f"Error in {description['label']}: {os.strerror(error.errno)}; mend that and rerun"
        )
    except KeyboardInterrupt:
        sys.exit(130)
    os._exit(0)  # all is written and closed, and unloading the libraries is slow


if __name__ == "__main__":
    main()
