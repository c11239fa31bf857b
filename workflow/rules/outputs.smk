# Figures and tables: their files, their place in the HTML report, and their rules.

from mtcat.project.html_report import labels_from_caption
from mtcat.project.layout import WORKFLOW


def in_report(path, category, title=None):
    labels = {"title": title} if title else labels_from_caption
    caption = str(WORKFLOW / "report" / "caption.rst")  # the same from a rule in any folder
    return report(path, caption=caption, category=category, labels=labels)


def figure_files(name):
    """A figure, its plotted numbers and its caption."""
    stem = f"results/figures/figure_{name}"
    png = in_report(f"{stem}.png", "Figures" if name.isdecimal() else "Further figures")
    return {"pdf": f"{stem}.pdf", "png": png, "csv": f"{stem}.csv", "caption": f"{stem}.txt"}


def table_files(name):
    """A table as numbers, as LaTeX and as cells for the supplement, and its caption."""
    stem = f"results/tables/table_{name}"
    csv = in_report(f"{stem}.csv", "Tables" if name.isdecimal() else "Further tables")
    return {"csv": csv, "tex": f"{stem}.tex", "json": f"{stem}.json", "caption": f"{stem}.txt"}


def display(rule_name, program, inputs, **settings):
    """Adds the rule figure_NAME or table_NAME. They only show finished results, so all are alike.

    `program` is its script, `inputs` has its files by name, and `settings` go to the script.
    """
    kind, _, shown = rule_name.partition("_")
    files = figure_files(shown) if kind == "figure" else table_files(shown)

    rule:
        name:
            rule_name
        input:
            **inputs,
        output:
            **files,
        log:
            f"results/logs/{rule_name}/{rule_name}.log",
        params:
            **script(program, **settings),
        shell:
            "{params.command} --log {log:q}"
