"""The warnings of a job, kept in a file beside its first output for as long as that stands."""

import warnings
from collections.abc import Iterable
from pathlib import Path

from mtcat.files import atomic_path

SUFFIX = ".warnings.txt"


def warnings_file(result: Path) -> Path:
    return result.with_name(result.name + SUFFIX)


def keep_warnings(result: Path, lines: Iterable[str]) -> None:
    """Each line is kept once. With none, there is no file."""
    text = "".join(dict.fromkeys(lines))
    if not text:
        warnings_file(result).unlink(missing_ok=True)
        return
    with atomic_path(warnings_file(result)) as draft:
        draft.write_text(text, encoding="utf-8", errors="replace")


def kept_warnings(result: Path) -> list[str]:
    try:
        return warnings_file(result).read_text(encoding="utf-8", errors="replace").splitlines()
    except OSError:
        return []


def repeat_warnings(parts: Iterable[Path]) -> None:
    """For a job that joins parts: users look for the warnings beside the whole."""
    for part in parts:
        for line in kept_warnings(part):
            warnings.warn(line.removeprefix("Warning: "), stacklevel=1)
