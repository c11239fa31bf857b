"""One fit of a dataset."""

from mtcat.files import write_json
from mtcat.fitting.fit import fit
from mtcat.fitting.record import fit_record, plotted_numbers
from mtcat.fitting.request import Condition
from mtcat.job import Job
from mtcat.model import Model
from mtcat.readers.dataset import read


def run(job: Job) -> None:
    settings = job.settings
    readings = [read(**source) for source in settings["sources"]]
    conditions = [
        Condition(reading.data, Model(**model), reading.name)
        for reading, model in zip(readings, settings["models"], strict=True)
    ]
    frequency = settings["frequency"]
    result = fit(conditions, settings["free"], bounds=settings["bounds"], frequency=frequency)
    record = fit_record(result, frequency) | {
        "read": [reading.account() for reading in readings],
        "plotted": plotted_numbers(result, conditions, frequency),
    }
    write_json(job.output(".json"), record)
