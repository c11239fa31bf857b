"""Runs one script as a job. The rules call this, and you can paste what `./reproduce -p` prints:

    python workflow/run_script.py SCRIPT [NAME=VALUE …] [--ROLE FILE …] --output FILE … [--log FILE]

NAME=VALUE is a setting, in JSON unless it is plain text. --ROLE names input files, and
--output:NAME FILE is an output that the script asks for by name. A single - stands for further
words on standard input, one a line. Outputs appear whole or not at all. Whatever the script gives
to `warnings.warn` is kept beside the first of them.
"""

import contextlib
import importlib
import os
import sys
import traceback
import warnings
from pathlib import Path

from mtcat.environment import collect_garbage_seldom, prepare_environment, use_one_blas_thread
from mtcat.errors import InputError, warning_line
from mtcat.files import atomic_path
from mtcat.project.checksums import record
from mtcat.project.job import REFUSED, Job, parse_arguments, refuse_edited_code
from mtcat.project.job_warnings import keep_warnings
from mtcat.project.layout import WORKFLOW


def run(script: Path, job: Job, terminal: int) -> None:
    module = ".".join(script.resolve().relative_to(WORKFLOW).with_suffix("").parts)

    def progress(done: int, total: int) -> None:
        os.write(terminal, f"Progress of {job.outputs[0]}: {done} of {total} points\n".encode())

    warned: list[str] = []

    def note_warning(message: Warning | str, *_: object, **__: object) -> None:
        warned.append(warning_line(message))
        print(warned[-1], end="", file=sys.stderr, flush=True)

    warnings.showwarning = note_warning
    keep_warnings(job.outputs[0], [])  # those of an earlier run went with its outputs
    with contextlib.ExitStack() as stack:
        drafts = [stack.enter_context(atomic_path(path)) for path in job.outputs]
        draft_of = dict(zip(job.outputs, drafts, strict=True))
        named = {name: draft_of[path] for name, path in job.named_outputs.items()}
        importlib.import_module(module).run(
            Job(job.settings, job.inputs, drafts, job.outputs[0].stem, progress, named)
        )
        refuse_edited_code()
        keep_warnings(job.outputs[0], warned)
        for path, draft in draft_of.items():
            record(path, draft)


def main(script: str, *arguments: str) -> int:
    prepare_environment()
    use_one_blas_thread()
    collect_garbage_seldom()
    job, log = parse_arguments(arguments)
    terminal = os.dup(2)
    try:
        if log:
            log.parent.mkdir(parents=True, exist_ok=True)
            with log.open("w") as file:
                os.dup2(file.fileno(), 1)
                os.dup2(file.fileno(), 2)
        run(Path(script), job, terminal)
        print("Wrote", *job.outputs, sep="\n  ", flush=True)
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        message = traceback.format_exc()
        if isinstance(error, InputError):
            message = f"{REFUSED}\nError: {error}\n"
        elif isinstance(error, OSError) and error.errno:
            message = f"Error: {error}; mend that and run again\n"
        for stream in [terminal, 2] if log else [terminal]:
            with contextlib.suppress(OSError):  # the disk may be full
                os.write(stream, message.encode(errors="replace"))
        return 2 if isinstance(error, InputError) else 1
    return 0


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    os._exit(main(*sys.argv[1:]))  # after Ctrl-C a sampling thread may be deep in one lifetime
