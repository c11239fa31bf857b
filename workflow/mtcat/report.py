"""What `describe`, `predict` and `plan` return."""

import json
import os
from abc import ABC, abstractmethod
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.files import atomic_path, to_json

PICTURES = (".pdf", ".png", ".svg")


class Report(dict[str, Any], ABC):
    """What the command prints with --json, with None for null. It prints as the command's text."""

    def __init__(self, record: dict[str, Any]) -> None:
        super().__init__(json.loads(to_json(record)))
        self._plotted = self.pop("plotted")

    @abstractmethod
    def rows(self) -> list[dict[str, Any]]:
        """The numbers as flat rows, as `pandas.DataFrame` takes them."""

    @abstractmethod
    def curves(self) -> list[dict[str, Any]]:
        """A flat row for each point of each curve that is drawn."""

    @abstractmethod
    def _draw(self, record: dict[str, Any], path: Path) -> None: ...

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Writes the page, as PDF, PNG or SVG."""
        if Path(path).suffix.lower() not in PICTURES:
            raise InputError(f"the plot {path} must end in .pdf, .png or .svg")
        with atomic_path(Path(path)) as picture:
            self._draw(self | {"plotted": self._plotted}, picture)
