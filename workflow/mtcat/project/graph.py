"""The jobs that some targets need, whether they have to run or not, as Snakemake reports them."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from mtcat.project.batches import POINT_FILES
from mtcat.project.layout import RESULTS


@dataclass(frozen=True)
class Output:
    """A file that a job writes. The receipt of a batch has the folders of its `points`."""

    path: Path
    rule: str
    is_temporary: bool
    points: tuple[Path, ...]


@dataclass(frozen=True)
class Graph:
    inputs: set[Path]
    outputs: list[Output]

    @classmethod
    def from_jobs(cls, jobs: list[dict[str, Any]]) -> Self:
        """From the logger plugin's event `plan`."""
        inputs: set[str] = set()
        outputs = []
        for job in jobs:
            inputs.update(job["inputs"])
            points = tuple(RESULTS / "points" / name for name in job["points"])
            for name in job["outputs"]:
                outputs.append(Output(Path(name), job["rule"], name in job["temporary"], points))
        return cls({Path(name) for name in inputs}, outputs)

    def batched_points(self) -> set[Path]:
        """The folders of the points that batches make."""
        folders: set[Path] = set()
        for output in self.outputs:
            folders.update(output.points)
        return folders

    def files_made(self) -> set[Path]:
        """The outputs, with the files of the points that batches make."""
        files = {output.path for output in self.outputs}
        for folder in self.batched_points():
            files.update(folder / name for name in POINT_FILES)
        return files
