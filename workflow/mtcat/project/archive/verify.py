"""Checks an archive, zipped or unpacked, against its own list of checksums."""

import hashlib
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mtcat.errors import InputError

CHECKSUMS = "SHA256SUMS"
# Most of a point's bytes. An archive has them only if its config says so.
BULKY = re.compile(r"results/points/[^/]+/(lifetimes\.npy|survival\.csv)")
# What a file manager, git or a rebuild leaves among the archive's files.
_LEFT_BESIDE = re.compile(
    r"(.*/)?(\.DS_Store|Thumbs\.db|(__MACOSX|__pycache__|\.git|\.venv|\.snakemake)/.*)"
    r"|results/((logs|\.checksums|batches|scores/best|scores/parts)/.*|supplement\.zip)"
    r"|results/supplement\.zip\.warnings\.txt"
    rf"|{BULKY.pattern}"
)
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError)

Opener = Callable[[str], Any]


def verify(path: Path) -> tuple[int, list[str]]:
    """How many files are listed, and a line for each that is altered, missing or not listed."""
    try:
        if path.is_dir():
            names = [str(file.relative_to(path)) for file in path.rglob("*") if file.is_file()]
            return _verify(sorted(names), lambda name: (path / name).open("rb"))
        with zipfile.ZipFile(path) as archive:
            return _verify([n for n in archive.namelist() if not n.endswith("/")], archive.open)
    except (*_UNREADABLE, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            f"{path} cannot be read as a zip file or a folder ({cause}): fetch or build it again"
        ) from None


def unpacked_here() -> set[Path]:
    """The files that came in an archive, if the working directory is an unpacked one."""
    if not Path(CHECKSUMS).is_file():
        return set()
    lines = Path(CHECKSUMS).read_text(encoding="utf-8", errors="replace").splitlines()
    return {Path(line.partition("  ")[2]) for line in lines}


def _verify(names: list[str], opened: Opener) -> tuple[int, list[str]]:
    lists = [name for name in names if Path(name).name == CHECKSUMS]
    if not lists:
        return 0, [f"missing: {CHECKSUMS}, so nothing can be checked"]
    # Whoever zips an unpacked archive again usually puts it inside a folder.
    folder = min(lists, key=len).removesuffix(CHECKSUMS)
    with opened(folder + CHECKSUMS) as file:
        lines = file.read().decode().splitlines()
    entries = [re.fullmatch(r"([0-9a-f]{64})  (.+)", line) for line in lines]
    listed = {folder + entry[2]: entry[1] for entry in entries if entry}
    problems = [] if entries and all(entries) else [f"altered: {folder}{CHECKSUMS}"]
    present = Counter(names)
    for name, checksum in listed.items():
        if name not in present:
            problems.append(f"missing: {name}")
        elif present[name] > 1 or _checksum(opened, name) != checksum:
            problems.append(f"altered: {name}")
    for name in sorted(present.keys() - {*listed, folder + CHECKSUMS}):
        if not _LEFT_BESIDE.fullmatch(name.removeprefix(folder)):
            problems.append(f"not listed: {name}")
    return len(listed), problems


def _checksum(opened: Opener, name: str) -> str | None:
    try:
        with opened(name) as member:
            return hashlib.file_digest(member, "sha256").hexdigest()
    except _UNREADABLE:
        return None
