"""A dataset's groups, summarised and compared with no model, as `mtcat describe` does it."""

import warnings

from mtcat.describing import Description
from mtcat.describing.comparison import UNLIKE_CENSORING
from mtcat.describing.record import description_record, description_rows
from mtcat.files import write_json
from mtcat.plotting.sentences import effect_sentence
from mtcat.project.job import Job
from mtcat.project.sources import read_source_groups
from scripts.frames import write_table


def run(job: Job) -> None:
    readings = [group for source in job.settings["sources"] for group in read_source_groups(source)]
    print(*readings, sep="\n", flush=True)
    record = description_record(readings, effects=job.settings["effects"])
    if any(UNLIKE_CENSORING in group["notes"] for group in record["groups"]):
        unlike = UNLIKE_CENSORING.removeprefix("Warning: ")
        warnings.warn(f"dataset {job.settings['name']}: {unlike}", stacklevel=1)
    write_json(job.output(".json"), record)
    write_table(job.output(".csv"), description_rows(record))
    Description(record).plot(job.output(".pdf"))
    files = ", ".join(dict.fromkeys(reading.file for reading in readings))
    caption = f"The measurements of dataset {job.settings['name']} ({files}), with no model."
    caption = " ".join([caption, *map(effect_sentence, Description(record)["effects"])])
    job.output(".txt").write_text(caption + "\n", encoding="utf-8")
