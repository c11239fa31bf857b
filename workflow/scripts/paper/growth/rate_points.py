"""The rate points in k_g and per second, with the power law through them."""

import pandas as pd

from mtcat.project.job import Job
from mtcat.project.sources import read_source
from scripts.frames import write_table
from scripts.paper.power_law import log_slope


def run(job: Job) -> None:
    data = read_source(job.settings["source"]).rates()
    seen = data.frequency > 0
    slope, slope_error = log_slope(data.k_g[seen], data.frequency[seen])
    shared = {"dataset": job.settings["dataset"], "slope": slope, "slope_error": slope_error}
    points = {"k_g": data.k_g, "frequency": data.frequency, "error": data.error}
    write_table(job.output(), pd.DataFrame(shared | points))
