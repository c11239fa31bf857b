"""A prediction or a plan, from the fit of a dataset that has the lowest AIC."""

import warnings

from mtcat.csv_files import write_rows
from mtcat.files import read_json, write_json
from mtcat.forecasting.planning import plan
from mtcat.forecasting.prediction import predict
from mtcat.project.job import Job
from mtcat.report import Report


def run(job: Job) -> None:
    settings = job.settings
    best = min(job.inputs["fits"], key=lambda path: read_json(path)["aic"])
    if settings["kind"] == "plan":
        report: Report = plan(best, **settings["options"])
    else:
        report = predict(best, **settings["options"])
    print(f"From {best.name}:", report, sep="\n")
    for warning in report["warnings"]:
        warnings.warn(
            f"the {settings['kind']} of dataset {settings['name']}: {warning}", stacklevel=1
        )

    write_json(job.output(".json"), report | {"fit": best.name})
    write_rows(job.output(".csv"), report.rows())
    report.plot(job.output(".pdf"))
    job.output(".txt").write_text(f"{report}\n", encoding="utf-8")
