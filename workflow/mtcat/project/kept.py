"""What has been worked out for a point, kept so that a sweep that grows does only its new points.

Snakemake reruns a job whole, and one job has hundreds of points. So each point has a file with
the answer of each stage, under a digest of all that the answer depends on. The files lie with
Snakemake's records, and any of them may be deleted.
"""

import json
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

from mtcat.files import FORMAT, atomic_path
from mtcat.project.fingerprint import code_fingerprint, digest
from mtcat.project.job import refuse_edited_code
from mtcat.project.layout import POINT_NAME, RECORDS, RESULTS

_KEPT = RECORDS / "mtcat.points"
_SOLVED_ONLY = _KEPT / "solved"


class Kept:
    """One stage's answer for one point."""

    def __init__(self, row: dict[str, Any], stage: str, module: str, depends_on: Any) -> None:
        """
        Args:
            row: The point's parameters, and its `folder` if it is simulated.
            stage: A name for what is kept. A point has one answer for each.
            module: The script that works it out. An edit to any code that it imports counts.
            depends_on: Everything else that decides the answer, in JSON's types.
        """
        if "folder" in row:
            self._path = _KEPT / f"{row['folder']}.json"
        else:
            self._path = _SOLVED_ONLY / f"{digest(row)}.json"
        self._stage = stage
        self._key = digest([FORMAT, row, code_fingerprint(module), depends_on])

    def answer(self) -> dict[str, Any] | None:
        """None unless one was saved with the same code and the same `depends_on`, and is whole."""
        entry = self._entries().get(self._stage)
        if entry is None or entry["seal"] != digest([self._key, entry["answer"]]):
            return None
        return dict(entry["answer"])

    def save(self, answer: dict[str, Any]) -> None:
        refuse_edited_code()  # or an answer of the new code could be kept as one of the old
        entry = {"seal": digest([self._key, answer]), "answer": answer}
        with atomic_path(self._path) as draft:
            draft.write_text(json.dumps(self._entries() | {self._stage: entry}))

    def _entries(self) -> dict[str, Any]:
        with suppress(OSError, ValueError):
            return dict(json.loads(self._path.read_bytes()))
        return {}


def forget_kept(result: Path) -> None:
    """For a result that is pruned. Points that are only solved have no name, so they all go."""
    if POINT_NAME.fullmatch(result.parent.name):
        (_KEPT / f"{result.parent.name}.json").unlink(missing_ok=True)
    elif result.parent == RESULTS / "solved":
        shutil.rmtree(_SOLVED_ONLY, ignore_errors=True)
