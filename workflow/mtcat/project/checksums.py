"""The checksum of each file that a job wrote. Snakemake cannot tell that an output was damaged."""

import hashlib
import os
from pathlib import Path

from mtcat.files import atomic_path
from mtcat.project.layout import RESULTS, results_folder

CHECKSUMS = RESULTS / ".checksums"


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def record(result: Path, draft: Path) -> None:
    """Notes the checksum of the draft that is about to become `result`."""
    if note := _note(result):
        with atomic_path(note) as temporary:
            temporary.write_text(sha256(draft))


def is_damaged(result: Path) -> bool:
    """Whether a job wrote this file, and it has since gone or changed."""
    note = _note(result)
    if not (note and note.is_file()):
        return False
    return not result.is_file() or sha256(result).encode() != note.read_bytes()


def is_sound(result: Path) -> bool:
    """Whether a job wrote this file, and it is still as it was."""
    note = _note(result)
    return note is not None and note.is_file() and not is_damaged(result)


def recorded() -> list[Path]:
    """Every result that a job wrote, and that is still there."""
    results = (RESULTS / note.relative_to(CHECKSUMS) for note in CHECKSUMS.rglob("*"))
    return [result for result in results if result.is_file()]


def forget(result: Path) -> None:
    if note := _note(result):
        note.unlink(missing_ok=True)


def _note(result: Path) -> Path | None:
    result = Path(os.path.relpath(result))
    folder = RESULTS if result.is_relative_to(RESULTS) else results_folder(result)
    if not result.is_relative_to(folder):
        return None
    return folder / CHECKSUMS.name / result.relative_to(folder)
