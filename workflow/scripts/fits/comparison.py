"""Ranks a dataset's fits."""

from mtcat.files import read_json
from mtcat.fitting.comparison import comparison
from mtcat.project.job import Job
from mtcat.project.sources import read_sources_to_fit
from scripts.frames import write_table


def run(job: Job) -> None:
    records = [read_json(path) for path in job.inputs["fits"]]
    rows = comparison(
        records, [reading.data for reading in read_sources_to_fit(job.settings["sources"])]
    )
    write_table(job.output(), ({"dataset": job.settings["name"]} | row for row in rows))
