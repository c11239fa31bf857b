"""Table II: the symbols of three models."""

from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish

_CAPTION = (
    "The rates of this model under the names that two one-filament models give them, as the paper "
    "matches them. Antal et al. measure time in units of 1 / r. Padinhateeri et al. count a pause "
    "as a catastrophe, hence the r that is taken off."
)


def run(job: Job) -> None:
    table = read_table(job.input("published"))
    header = ["Event", "This model", "Antal et al.", "Padinhateeri et al."]
    publish(job, table, [header, *table.fillna("").to_numpy().tolist()], _CAPTION)
