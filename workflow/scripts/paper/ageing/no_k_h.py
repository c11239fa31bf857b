"""What setting k_h = 0 costs in AIC, against the best fit with the same start."""

from mtcat.model import PARAMETERS
from mtcat.project.job import Job
from scripts.frames import read_table, write_table


def run(job: Job) -> None:
    reduced = {path.parent.name: path for path in job.inputs["without_k_h"]}
    rows = []
    for path in job.inputs["with_k_h"]:
        fits = read_table(path)
        without = read_table(reduced[f"{path.parent.name}_no_k_h"]).query("law == 'model'").iloc[0]
        best = fits[fits.initial_cap == without.initial_cap].iloc[0]
        row = {"dataset": best.dataset} | without[[*PARAMETERS, "p_value"]].to_dict()
        rows.append(row | {"aic_penalty": without.aic - best.aic})
    write_table(job.output(), rows)
