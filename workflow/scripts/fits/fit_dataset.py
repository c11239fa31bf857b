"""A dataset's fits for one start and one set of free rates: a file for each n*."""

import warnings

from mtcat.files import write_json
from mtcat.fitting.comparison import warnings_of_best
from mtcat.fitting.fit import fit
from mtcat.fitting.record import fit_record, plotted_numbers
from mtcat.fitting.request import condition_with
from mtcat.model import Model
from mtcat.project.job import Job
from mtcat.project.sources import read_sources_to_fit
from scripts.names import dataset_label

_OPTIONS = ("free", "separate", "bounds", "frequency")


def run(job: Job) -> None:
    settings, records = job.settings, []
    readings = read_sources_to_fit(settings["sources"])
    print(*readings, sep="\n", flush=True)
    groups = list(zip(readings, settings["starts"], settings["velocities"], strict=True))
    for n_star in settings["n_star"]:
        conditions = [
            condition_with(reading, Model(n_star=n_star, **start), *velocity)
            for reading, start, velocity in groups
        ]
        result = fit(conditions, **{key: settings[key] for key in _OPTIONS})
        print(f"n* = {n_star}", *result.notes, *result.warnings, sep="\n  ")
        record = fit_record(result, readings) | {"plotted": plotted_numbers(result, conditions)}
        write_json(job.output(f"n{n_star}"), record)
        records.append(record)
    name = settings["name"]
    if dataset_label(name) == name:  # a user's own; the article discusses the others' warnings
        for warning in [*settings["idle_keys"], *warnings_of_best(records)]:
            warnings.warn(f"dataset {name}: {warning}", stacklevel=1)
