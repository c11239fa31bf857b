"""Takes many points through the three stages, and does only those that are not done yet."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mtcat.files import atomic_path
from mtcat.model import Model
from mtcat.project.batches import POINT_FILES, checksums_in, is_simulated, receipt_for
from mtcat.project.checksums import record
from mtcat.project.job import Job, refuse_edited_code
from mtcat.project.kept import Kept
from scripts.points import steady_state, survival


def run(job: Job) -> None:
    names, receipt = job.settings["points"], ""
    for done, (name, model) in enumerate(zip(names, job.models(), strict=True), 1):
        folder = job.point_folder(name)
        # A folder's name does not say how its survival and plateau were made. This does.
        kept = Kept(model, name, "files", __name__, depends_on=job.settings["steady_state"])
        checksums = checksums_in(folder)
        if checksums != kept.answer():
            _make_files(job, model, folder)
            checksums = checksums_in(folder)
            kept.save(checksums)
        receipt += receipt_for(folder, checksums)
        job.progress(done, len(names))
    job.output(".txt").write_text(receipt)


def _make_files(job: Job, model: Model, folder: Path) -> None:
    lifetimes, parameters, binned, plateau = (folder / file for file in POINT_FILES)
    if not is_simulated(folder):
        from scripts.points import simulate  # Numba is slow to import, and may not be needed

        with atomic_path(lifetimes) as ages, atomic_path(parameters) as stated:
            simulate.run(Job(model.as_dict() | job.settings["sampling"], {}, [ages, stated]))
            refuse_edited_code()
            record(lifetimes, ages)
            record(parameters, stated)
        print(f"Simulated {folder.name}", flush=True)
    _redo(survival.run, {}, {"lifetimes": [lifetimes]}, binned)
    _redo(steady_state.run, job.settings["steady_state"], {"survival": [binned]}, plateau)


def _redo(
    stage: Callable[[Job], None], settings: dict[str, Any], inputs: dict[str, Any], output: Path
) -> None:
    """Only the receipt gets the file's checksum. A point's own job then sees if it changed here."""
    with atomic_path(output) as draft:
        stage(Job(settings, inputs, [draft]))
        if output.is_file() and output.read_bytes() == draft.read_bytes():
            shutil.copystat(output, draft)  # what has not changed keeps its date
