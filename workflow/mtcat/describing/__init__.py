"""`mtcat.describe`: from a file, or from data in hand, to a summary and its page."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from mtcat.csv_files import curve_rows, measured_rows
from mtcat.describing.record import description_record, description_rows
from mtcat.describing.text import description_text
from mtcat.errors import InputError
from mtcat.measurements import Measurements
from mtcat.readers.dataset import Reading, read_groups
from mtcat.report import Report

Source = str | os.PathLike[str] | Reading | Measurements


class Description(Report):
    """What `mtcat describe --json` prints, with None for null. It prints as tables."""

    def __str__(self) -> str:
        return description_text(self)

    def rows(self) -> list[dict[str, Any]]:
        return description_rows(self)

    def curves(self) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        for group, plotted in zip(self["groups"], self._plotted, strict=True):
            labels = {"group": group["name"]}
            rows += [labels | {"curve": "rate points"} | point for point in group.get("points", [])]
            if "survival" in plotted:
                rows += measured_rows(group["name"], plotted)
            if law := plotted.get("gamma"):
                columns = {"age_s": law["ages"], "value": law["hazard"]}
                rows += curve_rows(labels | {"curve": "gamma hazard"}, columns)
        return rows

    def _draw(self, record: dict[str, Any], path: Path) -> None:
        from mtcat.describing.page import draw_description  # Matplotlib is slow to import

        draw_description(record, path)


def describe(
    source: Source | Sequence[Source] | Mapping[str, Source],
    *,
    effect: str | Sequence[str] = (),
    **options: Any,
) -> Description:
    """Counts, median, frequency and gamma law of each group, and how the groups differ.

    `source` is a file, a Reading or data; or a list of those; or a mapping from names to them.
    `options` are those of `mtcat.read`. Every group that they leave in a file is described.
    `effect` names the factors whose hazard ratios are wanted, each within the others.
    """
    given: list[tuple[Any, Any]]
    if isinstance(source, Mapping):
        given = list(source.items())
    else:
        given = [
            (None, each) for each in (source if isinstance(source, list | tuple) else [source])
        ]
    groups: list[Reading | Measurements] = []
    names: list[str | None] = []
    for name, each in given:
        found = _groups_in(each, options)
        groups += found
        for group in found:
            own = f", {group.name}" if isinstance(group, Reading) and len(found) > 1 else ""
            names.append(None if name is None else f"{name}{own}")
    effects = [effect] if isinstance(effect, str) else list(effect or ())
    return Description(description_record(groups, names, effects))


def _groups_in(source: object, options: dict[str, Any]) -> Sequence[Reading | Measurements]:
    if isinstance(source, str | os.PathLike):
        return read_groups(source, **options)
    if not isinstance(source, Reading | Measurements):
        raise InputError(
            f"cannot describe a {type(source).__name__}: give a file's path, a Reading, "
            "Lifetimes(ages, censored), a LifeTable or Rates"
        )
    if options:
        raise InputError(f"{', '.join(options)} can be given only with a file's path")
    return [source]
