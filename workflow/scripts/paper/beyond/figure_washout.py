"""The delay to catastrophe after tubulin is washed out, and lifetime under a load."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from mtcat.plotting import style, wording
from mtcat.project.job import Job
from scripts.figures.drawing import first_row, groups, published, table


def run(job: Job) -> None:
    washout, load = table(job, "washout"), table(job, "load")
    measured, shared = first_row(table(job, "measured")), first_row(load)
    caption = (
        "Washout and load. The paper's conversion is used, with "
        f"{wording.parameters(shared, 'n_star', 'r', 'k_h', 'rescue')}. Washout stops both growth "
        "and rescue. (a) The mean delay of the microtubules that then have a catastrophe, beside "
        "Duellberg et al.'s measurement. (b) The share of those alive at washout that "
        "never have one. (c) The mean lifetime under a load that slows growth from "
        f"{wording.parameters(shared, 'k_g')}, {wording.start(shared['initial_cap'])}. The line is "
        "the solver's, and symbols are simulated, with one standard error."
    )
    numbers = pd.concat([washout.assign(part="washout"), load.assign(part="load")])
    with published(job, numbers, caption, width=style.PAGE_WIDTH, height=2.6) as figure:
        delay, never, loaded = figure.subplots(1, 3)
        _against_velocity(delay, washout, "mean_delay_s", "mean_delay_error_s")
        _against_velocity(never, washout, "never_share", "never_share_error")
        point = measured["velocity_nm_s"], measured["mean_delay_s"]
        delay.errorbar(*point, fmt="k*", markersize=8, label="Duellberg et al.")
        delay.set(ylabel="Mean delay (s)", ylim=(0, 1.08 * delay.get_ylim()[1]))
        never.set(ylabel="Share with no catastrophe", ylim=(-0.03, 1))

        loaded.plot(load.load_pN, load.mean_lifetime_s, "k", label="Loaded from birth")
        loaded.errorbar(
            load.load_pN,
            load.mean_delay_s,
            load.mean_delay_error_s,
            fmt="ko",
            elinewidth=0.6,
            label=f"Life left, loaded at {shared['switch_age']:g} s",
        )
        loaded.set(xlabel="Load (pN)", ylabel="Mean lifetime (s)")
        loaded.set_ylim(0, 1.3 * loaded.get_ylim()[1])
        loaded.legend(loc="upper right")
        for index, title in enumerate(("Delay after washout", "Never ending", "Load")):
            style.panel_title(figure.axes[index], index, title)
        figure.legend(*delay.get_legend_handles_labels(), loc="outside lower center", ncols=4)


def _against_velocity(axes: Axes, washout: pd.DataFrame, y: str, error: str) -> None:
    colours = dict(zip(washout.switch_age.unique(), style.COLOURS, strict=False))
    lines = dict(zip(washout.initial_cap.unique(), ("o-", "s--"), strict=False))
    for (age, cap), curve in groups(washout, ["switch_age", "initial_cap"]):
        label = f"At {age:g} s, {wording.start(cap)}"
        look: dict[str, Any] = {"fmt": lines[cap], "color": colours[age], "ms": 2.5, "lw": 0.7}
        axes.errorbar(curve.velocity_nm_s, curve[y], curve[error], label=label, **look)
    axes.set(xlabel="Velocity before washout (nm/s)", xlim=(0, None))
