"""Table I: the constant Γ of ν_c′ ∼ Γ / k_g."""

from mtcat.plotting.wording import fixed, number
from mtcat.project.job import Job
from scripts.frames import read_table
from scripts.tables.tabulating import publish

_CAPTION = (
    "Γ in the large-k_g law of Eq. 28: the paper's formula, beside k_g ν_c′ as measured in the "
    "master equation at a k_g far above r and k_h. For k_h > 0 the formula is first order in r, so "
    "the ratio tends to 1 + r / k_h. Rates are per second and Γ is in s⁻²."
)


def run(job: Job) -> None:
    table = read_table(job.input("gamma"))
    cells = [["r", "k_h", "ν_r′", "Formula", "Value", "Measured", "Ratio"]]
    for row in table.to_dict("records"):
        formula = "k_h r" if row["k_h"] else "r²"
        if row["rescue"] > 0:
            formula = f"2 {formula}"
        rates = [number(row[name]) for name in ("r", "k_h", "rescue")]
        values = [number(row["formula"], 4), number(row["measured"], 4), fixed(row["ratio"], 4)]
        cells.append([*rates, formula, *values])
    publish(job, table, cells, _CAPTION)
