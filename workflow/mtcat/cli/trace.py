"""`mtcat trace`."""

import sys
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mtcat.cli.model import model_from_options
from mtcat.cli.options import model_options, output_file, velocity_options
from mtcat.cli.outputs import plot_path
from mtcat.errors import InputError
from mtcat.model import AGE_CEILING, EXTENSIONS, PARAMETERS

if TYPE_CHECKING:
    from mtcat.tracing.history import History


@click.command()
@model_options(PARAMETERS + EXTENSIONS, optional=("k_g",))
@velocity_options
@click.option("--seed", default=0, help="With the model, fixes every event.")
@click.option("--max-age", default=AGE_CEILING, help="Stop here, if it is still alive.")
@click.option(
    "--plot", type=Path, help="PDF, PNG or SVG to write.  [default: a new microtubule_trace.pdf]"
)
@click.option("--no-plot", is_flag=True, help="Write no plot.")
@click.option("--out", type=Path, help="CSV file with a row for each event.")
def trace(
    seed: int, max_age: float, plot: Path | None, no_plot: bool, out: Path | None, **options: Any
) -> None:
    """Follow one microtubule, and draw each protofilament's length and cap.

    Pauses, losses of a cap, rescues and the catastrophe are marked. Lengths read k_h as
    detachment.
    """
    model, notes = model_from_options(**options)
    plot = plot_path({"plot": plot, "no_plot": no_plot, "file": Path("microtubule")}, "trace")
    if out and plot and out.resolve() == plot.resolve():
        raise InputError(f"--out and --plot both name {out}: give each a file of its own")
    from mtcat.tracing.events import Ending
    from mtcat.tracing.history import MAX_EVENTS, follow

    with ExitStack() as stack:
        picture = stack.enter_context(output_file(plot, "--plot")) if plot else None
        table = stack.enter_context(output_file(out, "--out")) if out else None
        (history,) = follow(model, 1, seed, max_age)
        if table:
            history.table().to_csv(table, index=False, lineterminator="\n")
        if picture:
            _draw(picture, history, seed, options["velocity"])

    print(*notes, *_summary(history), sep="\n")
    for path in (out, plot):
        if path:
            print(f"written to {path}")
    if history.ending == Ending.MAX_EVENTS:
        print(
            f"Warning: a trace holds at most {MAX_EVENTS:,} events, so this one stops before the "
            "life does; `mtcat simulate` gives whole lifetimes",
            file=sys.stderr,
        )


def _summary(history: "History") -> list[str]:
    from mtcat.tracing.events import Ending, Event

    age = history.last_age
    if history.ending == Ending.CATASTROPHE:
        lines = [f"catastrophe at age {age:.6g} s"]
    elif history.ending == Ending.STALLED:
        lines = [f"no catastrophe, ever: nothing can happen after age {age:.6g} s"]
    else:
        lines = [f"no catastrophe by age {age:.6g} s, where the trace stops"]
    lines.append(
        f"pauses: {len(history.ages_of(Event.PAUSE)):,}, "
        f"losses of a cap: {len(history.ages_of(Event.LOSS)):,}, "
        f"rescues: {len(history.ages_of(Event.RESCUE)):,}"
    )
    if age > 0:
        lines.append(
            f"protofilaments growing, on average: {history.growing_time() / age:.3g} "
            f"of {history.model.protofilaments}"
        )
        lines.append(
            f"velocity of their mean length: {history.gross_gain_nm() / age:.3g} nm/s, "
            f"or {history.net_gain_nm() / age:.3g} nm/s net of the dimers lost at rate k_h"
        )
    return lines


def _draw(path: Path, history: "History", seed: int, velocity_nm_s: float | None) -> None:
    from mtcat.plotting import style
    from mtcat.tracing.picture import draw_history

    model = history.model
    rates = []
    for name in ("k_g", "r", "k_h", "rescue"):
        rates.append(f"{style.SYMBOLS[name]} = {getattr(model, name):.5g} s$^{{-1}}$")
    with style.journal_figure(path, width=style.PAGE_WIDTH, height=5.2) as figure:
        length_axes = figure.add_subplot(2, 1, 1)
        cap_axes = figure.add_subplot(2, 1, 2)
        legend = draw_history(length_axes, cap_axes, history, velocity_nm_s)
        length_axes.set_title(f"$n^*$ = {model.n_star}, {', '.join(rates)}, seed {seed}")
        figure.legend(handles=legend, loc="outside lower center", ncols=6)
