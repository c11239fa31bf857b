"""What the launcher remembers of earlier runs. It is kept, and lost, with Snakemake's records."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from mtcat.files import FORMAT, atomic_path, read_json, write_json
from mtcat.project.layout import RECORDS
from mtcat.project.snakemake_call import Snakemake

# The names of all that jobs have made here. Unlike the checksums, it covers plain Snakemake rules.
_MADE = RECORDS / "mtcat.made"
_ON_RECORD = RECORDS / "mtcat.recorded"


def ever_made() -> set[Path]:
    if not _MADE.is_file():
        return set()
    return {Path(name) for name in _MADE.read_text(encoding="utf-8").splitlines()}


def add_made(files: Iterable[Path]) -> None:
    with suppress(OSError), _MADE.open("a", encoding="utf-8") as made:  # the disk may be full
        made.writelines(f"{file}\n" for file in files)


class OnRecord:
    """The results of which Snakemake has a record, which says how they were made.

    Asking Snakemake takes seconds. So its answer is remembered, for as long as nothing but
    `mtcat run` has added or removed a record.
    """

    def __init__(self) -> None:
        self._files: set[Path] = set()

    def lacking(self, files: set[Path], snakemake: Snakemake) -> set[Path]:
        """Those of these files that have no record."""
        with suppress(OSError, ValueError):
            saved = read_json(_ON_RECORD)
            if saved["format"] == FORMAT and saved["records_changed"] == _records_changed():
                self._files = {Path(name) for name in saved["files"]}
        if files - self._files:
            for line in snakemake.ask("--summary").splitlines():
                cells = line.split("\t")
                # The fourth column has the logs on record, and a dash if there is no record.
                if len(cells) == 6 and cells[0] != "output_file" and cells[3] != "-":
                    self._files.add(Path(cells[0]))
        return files - self._files

    def save_with(self, made: Iterable[Path]) -> None:
        """Call after a run in which every job succeeded."""
        names = sorted(map(str, self._files.union(made)))
        with suppress(OSError), atomic_path(_ON_RECORD) as draft:
            saved = {"format": FORMAT, "records_changed": _records_changed(), "files": names}
            write_json(draft, saved)


def _records_changed() -> int:
    """When a record was last added or removed. Raises OSError if Snakemake keeps them elsewhere."""
    return (RECORDS / "metadata").stat().st_mtime_ns
