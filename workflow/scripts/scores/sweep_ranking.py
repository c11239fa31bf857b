"""Ranks a sweep's scores for each dataset, and says which point is best and how sure that is."""

import warnings

import pandas as pd

from mtcat.project.job import Job
from mtcat.project.job_warnings import repeat_warnings
from mtcat.scoring.groups import measured
from mtcat.scoring.ranking import ranked, with_region
from mtcat.scoring.verdict import verdict
from scripts.frames import read_table, write_table


def run(job: Job) -> None:
    # There may be more parts than curves, and so some that are empty.
    parts = [read_table(path) for path in job.inputs["parts"] if path.read_bytes().strip()]
    scores = pd.concat(parts, ignore_index=True).drop(columns="sum_of_squares")
    tables, lines = [], []
    for name in job.settings["datasets"]:
        tables.append(with_region(ranked(scores[scores.dataset == name])))
        data = measured(job.settings, name)
        said = " ".join(verdict(tables[-1]) + data.notes)
        lines.append(f"Sweep {job.settings['name']} against {name}: {said}\n")
        for warning in data.warnings:
            warnings.warn(warning, stacklevel=1)
    repeat_warnings(job.inputs["parts"])
    write_table(job.output(".csv"), pd.concat(tables))
    job.output(".txt").write_text("".join(lines), encoding="utf-8")
