"""Receipts: how the workflow knows the points that a batch makes.

Snakemake deletes a job's outputs before it runs, so a batch cannot declare its points' files and
also keep those that are done. Its only output is a receipt, in the format of sha256sum.
"""

from pathlib import Path

from mtcat.project.checksums import is_sound, sha256
from mtcat.project.layout import RESULTS

RECEIPTS = RESULTS / "batches"
POINT_FILES = ("lifetimes.npy", "parameters.json", "survival.csv", "steady_state.json")


def is_simulated(folder: Path) -> bool:
    return is_sound(folder / "lifetimes.npy") and is_sound(folder / "parameters.json")


def checksums_in(folder: Path) -> dict[str, str]:
    """Of those of a point's files that exist, by name."""
    return {name: sha256(folder / name) for name in POINT_FILES if (folder / name).is_file()}


def receipt_for(folder: Path, checksums: dict[str, str]) -> str:
    return "".join(f"{checksums[name]}  {folder / name}\n" for name in POINT_FILES)


def files_of(receipt: Path) -> dict[Path, str]:
    """Each file with its checksum."""
    lines = (line.partition("  ") for line in receipt.read_text(errors="replace").splitlines())
    return {Path(file): checksum for checksum, _, file in lines}


def fault(receipt: Path) -> str | None:
    """Names a file that is no longer as the batch left it, if there is one."""
    for file, checksum in files_of(receipt).items():
        if not file.is_file():
            return f"{file.parent.name}/{file.name} is missing"
        if sha256(file) != checksum:
            return f"{file.parent.name}/{file.name} is damaged or was edited"
    return None
