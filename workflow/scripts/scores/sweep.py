"""Scores a share of a sweep's points, or of its curves, against each of its datasets."""

from collections import defaultdict
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from mtcat.project.checksums import sha256
from mtcat.project.job import Job
from mtcat.project.kept import Kept
from mtcat.scoring.fitted import fitted_score
from mtcat.scoring.free_point import FreePoint
from mtcat.scoring.groups import Group, measured
from mtcat.scoring.parameters import model_of, parameters_in, shared_parameters, values_of
from mtcat.scoring.score import score
from scripts.frames import write_table
from scripts.names import point_label
from scripts.stored_points import Row, points_of, read_points

# The settings that a score depends on, beside those of its dataset.
_METHOD = ("max_age", "conversion", "free", "bounds")


def run(job: Job) -> None:
    settings, table, rows = job.settings, read_points(*job.inputs["points"]), []
    for name, entries in settings["datasets"].items():
        groups = measured(settings, name).groups
        shared = shared_parameters(table, groups)
        curves = _curves(table, shared)[settings["part"] - 1 :: settings["parts"]]
        data = [sha256(Path(entry["source"]["path"])) for entry in entries]
        method = [settings[key] for key in _METHOD]
        for done, curve in enumerate(curves, 1):
            values = {parameter: curve[0][parameter] for parameter in shared}
            kept = Kept(
                model_of(curve[0]),
                curve[0].get("folder"),
                stage=f"sweep {settings['name']} against {name}",
                script=__name__,
                depends_on=[entries, data, method, [_identity(job, row) for row in curve]],
            )
            scanned = {key: value for key, value in values.items() if key not in settings["free"]}
            label = f"sweep {settings['name']} against {name}, at {point_label(scanned)}"
            answer = kept.answer_or(partial(_score, job, curve, groups), label)
            rows.append({"dataset": name} | dict.fromkeys(parameters_in(table)) | values | answer)
            job.progress(done, len(curves))
    write_table(job.output(), rows)


def _curves(table: pd.DataFrame, shared: list[str]) -> list[list[Row]]:
    """The rows that are scored together, which is often just one."""
    curves = defaultdict(list)
    for row in table.to_dict("records"):
        curves[values_of(row, shared)].append(row)
    return list(curves.values())


def _identity(job: Job, row: Row) -> Row:
    """All that a score takes from a point. A cell with 6 is 6.0 once its column also has 6.5."""
    identity = {name: float(cell) if type(cell) is int else cell for name, cell in row.items()}
    if "folder" in row:
        identity["survival"] = sha256(job.point_folder(row["folder"]) / "survival.csv")
    return identity


def _score(job: Job, curve: list[Row], groups: list[Group]) -> dict[str, Any]:
    settings, model = job.settings, model_of(curve[0])
    if settings["free"]:
        point = FreePoint(model, curve[0].get("velocity_nm_s"), settings["conversion"])
        return fitted_score(point, groups, settings["free"], settings["bounds"])
    converted = [group.converted(model, settings["conversion"]) for group in groups]
    return score(points_of(job, curve, groups), converted)
