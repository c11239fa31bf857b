"""One microtubule's life under each conversion from velocity to k_g."""

import pandas as pd

from mtcat.model import DIMER_LENGTH_NM, PARAMETERS, Model
from mtcat.plotting import style, wording
from mtcat.project.job import Job
from mtcat.tracing.history import History, follow
from mtcat.tracing.picture import draw_history, drawn_ages
from scripts.figures.drawing import published, table

_CANDIDATES = 21
_OLDEST = 3000  # seconds; no picture goes further
_TITLES = {"paper": "The paper's conversion", "net": "The net conversion"}


def run(job: Job) -> None:
    cases = table(job, "conversion")
    velocity = cases.velocity_nm_s.max()
    histories, rates = {}, []
    for conversion in _TITLES:
        own = cases[(cases.conversion == conversion) & (cases.varied == "n_star")]
        best = own.sort_values("aic").iloc[0].to_dict()
        model = Model(**{name: best[name] for name in PARAMETERS})
        histories[conversion] = _typical_history(model, job.settings["seed"])
        best["r"] = float(f"{model.r:.2g}")
        rates.append(wording.parameters(best, "n_star", "k_g", "r", "k_h"))
    caption = (
        f"One microtubule that is meant to grow at {velocity:g} nm/s, under each conversion, with "
        "r fitted to Gardner's lifetimes. Above is the length of each protofilament, and below "
        f"is its cap. (a) {rates[0]}. (b) {rates[1]}. Lengths count the dimers lost at rate k_h "
        "as detached, and their scales differ. A cross in a lane without a cap is a rescue that "
        f"was lost at once. Of {_CANDIDATES} microtubules, each side shows the one of median "
        "lifetime."
    )
    numbers = pd.concat(_drawn_numbers(name, history) for name, history in histories.items())
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=4.0) as figure:
        panels = figure.subplots(2, 2, sharex="col", height_ratios=[1, 1.15], squeeze=False)
        for index, (conversion, history) in enumerate(histories.items()):
            legend = draw_history(panels[0, index], panels[1, index], history, velocity)
            start = wording.start(history.model.initial_cap)
            style.panel_title(panels[0, index], index, f"{_TITLES[conversion]}, {start}")
        figure.align_ylabels()
        figure.legend(handles=legend, loc="outside lower center", ncols=5)


def _typical_history(model: Model, seed: int) -> History:
    """Chosen by a rule, and not by eye."""
    histories = list(follow(model, _CANDIDATES, seed, _OLDEST))
    histories.sort(key=lambda history: history.last_age)
    return histories[_CANDIDATES // 2]


def _drawn_numbers(conversion: str, history: History) -> pd.DataFrame:
    ages, parts = drawn_ages(history), []
    for index, rows in enumerate(history.rows_at(ages)):
        part = {
            "conversion": conversion,
            "protofilament": index + 1,
            "age_s": ages,
            "cap_dimers": history.caps[rows],
            "length_nm": DIMER_LENGTH_NM * history.lengths[rows],
        }
        parts.append(pd.DataFrame(part))
    return pd.concat(parts)
