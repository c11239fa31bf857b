"""results/supplement.zip: the results, the source and the config as it was used."""

import json
from pathlib import Path

from mtcat.project import batches
from mtcat.project.archive.completeness import require_complete
from mtcat.project.archive.contents import contents
from mtcat.project.archive.credits import about
from mtcat.project.archive.pack import pack
from mtcat.project.archive.verify import BULKY
from mtcat.project.job import Job
from mtcat.project.job_warnings import warnings_file
from mtcat.project.layout import WORKFLOW, files_under


def run(job: Job) -> None:
    config = json.loads(job.settings["config"])  # sent as text, which keeps the order of its keys
    results: list[Path] = []
    for path in job.inputs["results"]:  # a receipt stands for the files of a batch of points
        results += batches.files_of(path) if path.parent == batches.RECEIPTS else files_under(path)
    if not config["archive"]["lifetimes"]:
        results = [path for path in results if not BULKY.fullmatch(str(path))]
    results += [file for file in map(warnings_file, results) if file.is_file()]
    # A file with braces in its name, such as a picture of the article's, cannot be a rule's input.
    members, credits = contents(config, [*job.inputs["sources"], *files_under(WORKFLOW)], results)
    require_complete(members, [str(path) for path in job.inputs["results"]])
    pack(job.output(".zip"), members, about(config), credits)
