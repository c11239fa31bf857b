"""What has been worked out for a point, kept so that a sweep that grows does only its new points.

Snakemake reruns a job whole, and one job has hundreds of points. So each point has a file with
the answer of each stage, under a digest of all that the answer depends on. The files lie with
Snakemake's records, and any of them may be deleted.
"""

import json
import shutil
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from mtcat.files import FORMAT, atomic_path
from mtcat.model import Model
from mtcat.project.fingerprint import code_fingerprint, digest
from mtcat.project.job import refuse_edited_code
from mtcat.project.layout import POINT_NAME, RECORDS, RESULTS

Answer = dict[str, Any]

_KEPT = RECORDS / "mtcat.points"
_SOLVED_ONLY = _KEPT / "solved"


class Kept:
    """One stage's answer for one point."""

    def __init__(
        self, model: Model, folder: str | None, stage: str, script: str, depends_on: Any
    ) -> None:
        """
        Args:
            model: The point.
            folder: The name of its folder, if it is simulated.
            stage: A name for what is kept. A point has one answer for each.
            script: The module that works it out. An edit to any code that it imports counts.
            depends_on: Everything else that decides the answer, in JSON's types.
        """
        if folder:
            self._path = _KEPT / f"{folder}.json"
        else:
            self._path = _SOLVED_ONLY / f"{digest(model.as_dict())}.json"
        self._stage = stage
        self._key = digest([FORMAT, model.as_dict(), folder, code_fingerprint(script), depends_on])

    def answer(self) -> Answer | None:
        """None unless one was saved by the same code from the same things, and is undamaged."""
        match self._entries().get(self._stage):
            case {"seal": seal, "answer": answer} if seal == digest([self._key, answer]):
                return dict(answer)
        return None

    def save(self, answer: Answer) -> None:
        refuse_edited_code()  # or an answer of the old code could be kept as one of the new
        entry = {"seal": digest([self._key, answer]), "answer": answer}
        with atomic_path(self._path) as draft:
            draft.write_text(json.dumps(self._entries() | {self._stage: entry}))

    def answer_or(self, work: Callable[[], Answer], label: str) -> Answer:
        """The kept answer, or else that of `work`. Either way its warnings come after `label`."""
        kept = self.answer()
        if kept is None:
            with warnings.catch_warnings(record=True) as warned:
                values = work()
            kept = {"values": values, "warnings": [str(warning.message) for warning in warned]}
            self.save(kept)
        for warning in kept["warnings"]:
            warnings.warn(f"{label}: {warning}", stacklevel=1)
        return dict(kept["values"])

    def _entries(self) -> dict[str, Any]:
        with suppress(OSError, TypeError, ValueError):
            return dict(json.loads(self._path.read_bytes()))
        return {}


def forget_kept(result: Path) -> None:
    """For a result that is pruned. Points that are only solved have no name, so they all go."""
    if POINT_NAME.fullmatch(result.parent.name):
        (_KEPT / f"{result.parent.name}.json").unlink(missing_ok=True)
    elif result.parent == RESULTS / "solved":
        shutil.rmtree(_SOLVED_ONLY, ignore_errors=True)
