"""What every figure's job does: write the picture, its numbers and its caption."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mtcat.plotting.style import journal_figure
from mtcat.project.job import Job
from scripts.frames import read_table, write_table


def table(job: Job, role: str) -> pd.DataFrame:
    return read_table(job.input(role))


@contextmanager
def published(
    job: Job, numbers: pd.DataFrame | None, caption: str, **size: float
) -> Iterator[Figure]:
    """`numbers` is None only where the input table already lies beside the picture."""
    if numbers is not None:
        write_table(job.output(".csv"), numbers, digits=8)
    job.output(".txt").write_text(caption + "\n", encoding="utf-8")
    with journal_figure(job.output(".pdf"), job.output(".png"), **size) as figure:
        yield figure


def groups(frame: pd.DataFrame, by: str | list[str]) -> list[tuple[Any, pd.DataFrame]]:
    """In order of first appearance."""
    return list(frame.groupby(by, sort=False))


def first_row(frame: pd.DataFrame) -> dict[Any, Any]:
    return frame.iloc[0].to_dict()


def draw_plateaus(
    axes: Axes, points: pd.DataFrame, x: str, label: str | None, **style: Any
) -> None:
    """Simulated plateaus with standard errors; hollow where none was reached."""
    for reached in (True, False):
        part = points[points.plateau_reached == reached]
        if len(part):
            hollow: dict[str, Any] = {} if reached else {"markerfacecolor": "white"}
            name = f"{label}, no plateau" if label and not reached else label
            axes.errorbar(
                part[x],
                part.plateau_hazard,
                part.plateau_error.where(part.plateau_hazard > 0, 0),
                linestyle="none",
                elinewidth=0.7,
                label=name,
                zorder=3,
                **style | hollow,
            )
