"""All the fits of a dataset, a page each, lowest AIC first."""

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from mtcat.files import read_json
from mtcat.fitting.comparison import warnings_of_best
from mtcat.plotting import style
from mtcat.plotting.fit_page import draw_fit, page_height
from mtcat.plotting.sentences import fit_answer
from mtcat.project.job import Job
from scripts.names import dataset_label, with_micro


def run(job: Job) -> None:
    records = sorted(map(read_json, job.inputs["fits"]), key=lambda record: record["aic"])
    name = job.settings["name"]
    is_papers = dataset_label(name) != name  # a user's names stay as they were written
    if is_papers:
        for group in (group for record in records for group in record["plotted"]):
            group["name"] = with_micro(group["name"])
    with style.journal_style(), PdfPages(job.output(".pdf"), metadata=style.UNDATED) as pages:
        for record in records:
            figure = Figure(figsize=(style.PAGE_WIDTH, page_height(record)))
            draw_fit(figure, record)
            pages.savefig(figure)
    best = records[0]
    if is_papers:
        groups = "; ".join(group["name"] for group in best["plotted"])
        caption = f"The model against the measurements ({dataset_label(name)}: {groups})."
    else:
        sources = dict.fromkeys(f"{read['file']}, column {read['column']}" for read in best["read"])
        caption = f"The model against dataset {name} ({'; '.join(sources)})."
    if len(records) > 1:
        caption += f" Of its {len(records)} fits, this has the lowest AIC."
    if best["profiles"]:
        caption += " The last row has the profiles, with the 95% intervals shaded."
    if not is_papers:
        if best["effects"]:
            caption += f" {' '.join(fit_answer(best))}"
        caption += "".join(
            f" {note}" if note.endswith(".") else f" For {note}." for note in best["notes"]
        )
    warnings = "".join(f" Warning: {warning}." for warning in warnings_of_best(records))
    job.output(".txt").write_text(f"{caption}{warnings}\n", encoding="utf-8")
