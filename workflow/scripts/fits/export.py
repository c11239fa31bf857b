"""A stored description or a dataset's best fit, as curves and as an SVG for other programs."""

from mtcat.csv_files import write_rows
from mtcat.describing import Description
from mtcat.files import read_json
from mtcat.plotting.fit_report import FitReport
from mtcat.project.job import Job
from mtcat.report import Report


def run(job: Job) -> None:
    records = [read_json(path) for path in job.inputs["records"]]
    if job.settings["kind"] == "description":
        report: Report = Description(records[0])
    else:
        report = FitReport(min(records, key=lambda record: record["aic"]))
    write_rows(job.output(".csv"), report.curves())
    report.plot(job.output(".svg"))
