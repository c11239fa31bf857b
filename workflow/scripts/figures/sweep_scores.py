"""A page for each dataset: a map of a sweep's scores, and its best point over the measurements."""

import math
import re
import textwrap
from contextlib import suppress
from typing import Any
from unicodedata import normalize

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import SymLogNorm
from matplotlib.figure import Figure, SubFigure

from mtcat.analysis.survival import earliest_entry, measured_survival
from mtcat.measurements import Rates
from mtcat.plotting import style, wording
from mtcat.project.job import Job
from mtcat.scoring.groups import Group, measured, oldest_age
from mtcat.scoring.parameters import fitted_in, model_of, shared_parameters, varied_in
from mtcat.scoring.predictions import NoAnswerError, Point
from mtcat.scoring.ranking import PANELS, REGION_LOSS, losses, mapped, too_coarse
from mtcat.scoring.score import blend_at, blended_law
from mtcat.scoring.verdict import verdict
from scripts.figures.drawing import first_row, table
from scripts.figures.sweep import MOST_PANELS, axis_label, scale_of, split, title_of
from scripts.names import dataset_label, with_micro
from scripts.points.solve import solver_columns
from scripts.stored_points import Row, points_of, read_points

_LOSS_LABEL = r"$\ln L$ below the best"
_UNCLIPPED: dict[str, Any] = {"clip_on": False, "in_layout": False}
_STAR: dict[str, Any] = {"marker": "*", "ms": 10, "mec": "k", "color": "C1"} | _UNCLIPPED
_REGION_DOT: dict[str, Any] = {"marker": "o", "ls": "", "color": "w", "mec": "k"} | _UNCLIPPED


def run(job: Job) -> None:
    points, scores, captions = read_points(job.input("points")), table(job, "scores"), []
    with style.journal_style(), PdfPages(job.output(".pdf"), metadata=style.UNDATED) as pages:
        for name in job.settings["datasets"]:
            own, data = scores[scores.dataset == name], measured(job.settings, name)
            said, ranked = verdict(own) + data.notes, losses(own)
            for warning in job.settings["warnings"] + data.warnings:
                said.append(f"Warning: {' '.join(warning.split()).rstrip('.')}.")
            caption = f"Sweep {job.settings['name']} against {dataset_label(name)}."
            figure = Figure(figsize=(style.PAGE_WIDTH, 1.5), layout="constrained")
            figure.suptitle(style.plain(caption[:-1]), size=10)
            if len(ranked):
                groups, best = _best_curve(job, points, ranked, data.groups)
                below, key = _draw_scores(figure, ranked, _height_below(said, groups))
                _draw_best(below, groups, best, said)
                caption += f" {key} Below, the best (lines) over the measurements."
            else:
                _write(figure.add_subplot(), said, 110)
            captions.append(" ".join([caption, *said]))
            pages.savefig(figure)
            if len(captions) == 1:
                figure.set_layout_engine(None)  # or it would be laid out again
                figure.savefig(job.output(".png"))
    job.output(".txt").write_text("\n".join(captions) + "\n", encoding="utf-8")


def _best_curve(
    job: Job, points: pd.DataFrame, ranked: pd.DataFrame, groups: list[Group]
) -> tuple[list[Group], list[Point]]:
    """The measurements under the best row's conversion, and the points that stand for that row."""
    best = first_row(ranked)
    model = model_of(best | {"k_g": 0})  # a curve has none, and no conversion needs one
    groups = [group.converted(model, job.settings["conversion"]) for group in groups]
    if fitted_in(ranked):
        rows = _fitted_rows(best, groups)
    else:
        members = points.merge(ranked.head(1)[shared_parameters(points, groups)])
        rows = members.to_dict("records")
    return groups, points_of(job, rows, groups)


def _fitted_rows(best: Row, groups: list[Group]) -> list[Row]:
    """Solved now, since the table of points has only the rates fitted to the first dataset."""
    growth_rates: set[float] = set()
    for group in groups:
        if isinstance(group.data, Rates):
            growth_rates.update(group.data.k_g)
        else:
            growth_rates.add(group.k_g or best["k_g"])
    models = [model_of(best | {"k_g": k_g}) for k_g in growth_rates]
    return [model.as_dict() | solver_columns(model) for model in models]


def _height_below(said: list[str], groups: list[Group]) -> float:
    """In inches: enough for the best point's panels, and for all the text beside them."""
    lines = _wrapped(said, _text_width(groups)).count("\n") + 1
    return max(2.5, 0.4 + 0.155 * lines)


def _text_width(groups: list[Group]) -> int:
    """In characters, beside a panel for each kind of data."""
    return 120 // (len({isinstance(group.data, Rates) for group in groups}) + 1)


def _draw_scores(
    figure: Figure, ranked: pd.DataFrame, height_below: float
) -> tuple[SubFigure, str]:
    """Returns the room that is left below them, and the sentences that explain them."""
    names = mapped(ranked) or ["n_star"]
    apart = [name for name in PANELS if name in ranked and name not in names]
    panels = sorted(split(ranked, apart)[:MOST_PANELS], key=lambda panel: panel[0])
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    heights = [0.4 + 1.9 * rows, height_below]
    figure.set_figheight(sum(heights) + 0.3)
    top, bottom = figure.subfigures(2, height_ratios=heights, squeeze=False).ravel()
    grid = top.subplots(rows, columns, sharex=True, squeeze=False).ravel()
    for axes, (values, panel) in zip(grid, panels, strict=False):
        axes.set(xlabel=axis_label(names[0]), xscale=scale_of(ranked[names[0]]))
        axes.tick_params(labelbottom=True)
        axes.set_title(title_of(apart, values), loc="left")
        if len(names) == 2:
            shades = _draw_map(axes, panel, ranked, *names)
        else:
            _draw_profile(axes, panel, ranked, names[0])
        for axis in (axes.xaxis, axes.yaxis):
            if axis.get_scale() == "log":
                style.plain_log_ticks(axis)
        if axes.get_xscale() == "linear":
            axes.locator_params("x", nbins=4, integer=names[0] not in wording.UNITS)
    for axes in grid[len(panels) :]:
        axes.set_axis_off()

    key = "Above, how far the log-likelihood lies below the best one, which has a star."
    if len(names) == 2:
        top.colorbar(shades, ax=grid, label=_LOSS_LABEL, format="%g")
    key += _region_key(ranked)
    if hidden := [name for name in varied_in(ranked) if name not in (*names, *apart)]:
        key += f" Each value is the best over {wording.listed(wording.NAMES[n] for n in hidden)}."
    if len(split(ranked, apart)) > MOST_PANELS:
        key += f" Only the best {MOST_PANELS} panels are shown."
    return bottom, key


def _region_key(ranked: pd.DataFrame) -> str:
    dimensions = len(mapped(ranked))
    if dimensions == 0:
        return ""
    key = f" White dots mark the 95% region, which is within {REGION_LOSS[dimensions]:.1f} of it"
    if ranked.log_likelihood_error.any():
        key += ", or could be so given the sampling errors"
        if dimensions == 1:
            key += ". Bars are one standard error"
    elif dimensions == 1:
        key += " (dashed line)"
    return f"{key}."


def _draw_map(axes: Axes, panel: pd.DataFrame, ranked: pd.DataFrame, x: str, y: str) -> Any:
    axes.set(ylabel=axis_label(y), yscale=scale_of(ranked[y]))
    norm = SymLogNorm(1, vmin=0, vmax=np.clip(ranked.loss.max(), 10, 1000))
    colours: dict[str, Any] = {"norm": norm, "cmap": "viridis_r"}
    least = panel.drop_duplicates([x, y])  # the best comes first
    columns, rows = least[x].nunique(), least[y].nunique()
    if min(columns, rows) < 2 or 4 * len(least) < columns * rows:  # listed points, and no grid
        shades: Any = axes.scatter(least[x], least[y], c=least.loss, s=30, **colours)
    else:
        loss = least.pivot_table("loss", y, x)
        edges = _edges(loss.columns, axes.get_xscale()), _edges(loss.index, axes.get_yscale())
        shades = axes.pcolormesh(*edges, loss, rasterized=True, **colours)
        if not too_coarse(ranked):
            # Near a peak the root of the loss is straight, and so is the thing to interpolate.
            root = np.sqrt(panel.pivot_table("least_loss", y, x, aggfunc="min"))
            limit = [math.sqrt(REGION_LOSS[2])]
            axes.contour(loss.columns, loss.index, root, limit, colors="black", linewidths=0.8)
    axes.set(xlim=(ranked[x].min(), ranked[x].max()), ylim=(ranked[y].min(), ranked[y].max()))
    inside = panel[panel.in_95_region].drop_duplicates([x, y])
    axes.plot(inside[x], inside[y], ms=2.5, mew=0.3, **_REGION_DOT)
    axes.plot(least[x][least["rank"] == 1], least[y][least["rank"] == 1], **_STAR)
    return shades


def _edges(values: Any, scale: str) -> Any:
    """Of the cells around these values. The outermost cells end at their values."""
    low, high = np.array(values[:-1]), np.array(values[1:])
    return [low[0], *(np.sqrt(low * high) if scale == "log" else (low + high) / 2), high[-1]]


def _draw_profile(axes: Axes, panel: pd.DataFrame, ranked: pd.DataFrame, x: str) -> None:
    least = panel.drop_duplicates(x).sort_values(x)
    axes.errorbar(least[x], least.loss, least.log_likelihood_error, fmt="o-", markersize=2.5)
    axes.plot(least[x][least["rank"] == 1], least.loss[least["rank"] == 1], zorder=3, **_STAR)
    if x != "n_star":
        inside = least[least[x].isin(panel[x][panel.in_95_region])]
        axes.plot(inside[x], inside.loss, ms=3.5, mew=0.5, zorder=2.5, **_REGION_DOT)
        if not ranked.log_likelihood_error.any():
            axes.axhline(REGION_LOSS[1], color=style.GREY, linestyle="--", linewidth=0.7)
    axes.set_yscale("symlog", linthresh=10)
    highest = max(5, 2 * ranked.loss.max())
    if highest < 100:
        axes.set_yticks([0, 2, 4, 6, 8, 10, 20, 50])
    axes.set(ylabel=_LOSS_LABEL, ylim=(-0.5, highest))
    axes.yaxis.set_major_formatter("{x:g}")


def _draw_best(figure: SubFigure, groups: list[Group], best: list[Point], said: list[str]) -> None:
    kinds = sorted({isinstance(group.data, Rates) for group in groups})
    *panels, beside = figure.subplots(1, len(kinds) + 1)
    are_few = len(groups) <= len(style.COLOURS)
    for index, group in enumerate(groups):
        data, label = group.data, style.plain(with_micro(group.name[:40]))
        axes = panels[kinds.index(isinstance(data, Rates))]
        colour = style.COLOURS[index] if are_few else colormaps["plasma"](index / len(groups))
        if isinstance(data, Rates):
            axes.errorbar(data.k_g, data.frequency, data.error, fmt="o", color=colour, label=label)
            curve = {}
            for point in best:
                with suppress(NoAnswerError):
                    curve[point.model.k_g] = point.frequency(data.meaning, 0)
            axes.plot(list(curve), list(curve.values()), "_-", color=colour)
            meaning = wording.ESTIMATORS[data.meaning or "steady_hazard"].capitalize()
            axes.set(xlabel=style.GROWTH_LABEL, ylabel=f"{meaning} {style.PER_SECOND}")
            style.log_log(axes)
        elif oldest_age(data):
            seen, start = measured_survival(data), earliest_entry(data)
            axes.plot(seen.ages, seen.estimate, ".", color=colour, markersize=2.5, label=label)
            axes.fill_between(seen.ages, seen.low, seen.high, color=colour, alpha=0.15, linewidth=0)
            if blend := blend_at(best, group.k_g):
                ages = np.linspace(start or seen.ages[0], oldest_age(data), 100)
                with suppress(NoAnswerError):
                    alive = np.exp(blended_law(blend, 0, ages).log_survival)
                    # Microtubules that were seen only from some age on have survived until then.
                    axes.plot(ages, alive / alive[0] if start else alive, color=colour)
            axes.set(xlabel=style.AGE_LABEL, ylabel="Survival, with its 95% band")
        if are_few and axes.has_data():
            axes.legend(frameon=True)
    _write(beside, said, _text_width(groups))


def _wrapped(sentences: list[str], width: int) -> str:
    return "\n".join(textwrap.fill(s.replace(" = ", "\xa0=\xa0"), width) for s in sentences)


def _write(axes: Axes, sentences: list[str], width: int) -> None:
    text = style.plain(_wrapped(sentences, width))  # a warning may quote the user's file
    # The font has no raised minus sign, so powers are set as mathematics, and the symbols too.
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: f"$^{{{normalize('NFKC', power[0])}}}$", text)
    for name in ("k_g", "k_h", "rescue"):
        text = text.replace(wording.NAMES[name], style.SYMBOLS[name])
    axes.set_axis_off()
    axes.text(0, 1, text, size=8, va="top", linespacing=1.3, in_layout=False)
