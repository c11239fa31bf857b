"""A row for each point of a sweep or of the paper, joined from its parts."""

import warnings

import pandas as pd

from mtcat.project.job import Job
from mtcat.project.job_warnings import repeat_warnings
from scripts.frames import read_table, write_table


def run(job: Job) -> None:
    for warning in job.settings.get("warnings", []):
        warnings.warn(warning, stacklevel=1)
    repeat_warnings(job.inputs["solved"])
    write_table(job.output(), pd.concat(map(read_table, job.inputs["solved"])))
