"""A factor's hazard ratio within the other factors, with no model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from mtcat.arrays import Floats
from mtcat.describing.log_rank import event_ages, risk_table, within_strata
from mtcat.describing.summaries import Tally, tally
from mtcat.effects import Effect
from mtcat.errors import InputError
from mtcat.factors import Levels
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.replicates import FEW_EVENTS, Cell, Design


@dataclass
class Found:
    effects: list[Effect] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add(
        self,
        levels: Levels,
        level: int,
        ratio: float,
        interval: tuple[float, float] | None,
        p_value: float | None,
    ) -> None:
        labels, known = levels.labels, None if math.isnan(ratio) else ratio
        self.effects.append(
            Effect(levels.factor, labels[level], labels[0], "hazard", known, interval, p_value)
        )


def pooled_effects(levels: Levels, datasets: Sequence[Lifetimes | LifeTable]) -> Found:
    """By the log-rank test, which sets each group only against the one that it otherwise equals."""
    tallies, found = [tally(data) for data in datasets], Found()
    for level in range(1, len(levels.labels)):
        pairs = [(tallies[own], tallies[first]) for own, first in _pairs(levels, level)]
        estimate, p_value = within_strata(pairs)
        fewest = min(sum(int(pair[side].events.sum()) for pair in pairs) for side in (0, 1))
        if p_value is None or fewest < FEW_EVENTS:
            found.add(levels, level, estimate.value, None, None)
            found.notes.append(
                f"{levels.names[level]} is not tested: it or the first level has fewer than "
                f"{FEW_EVENTS} catastrophes, or they share no ages."
            )
        else:
            found.add(levels, level, estimate.value, (estimate.low, estimate.high), p_value)
    return found


def _pairs(levels: Levels, level: int) -> list[tuple[int, int]]:
    """Each group at this level, with the group at the first level that is otherwise the same."""
    pairs = []
    for own in levels.members[level]:
        alike = [first for first in levels.members[0] if levels.strata[first] == levels.strata[own]]
        pairs += [(own, first) for first in alike[:1]]
    if not pairs:
        raise InputError(
            f"the effect of {levels.factor!r} cannot be told from the other factors, since no two "
            f"groups at {levels.labels[0]!r} and {levels.labels[level]!r} are alike in them: "
            "leave a factor out of --by"
        )
    return pairs


def replicated_effects(levels: Levels, cells: Sequence[Cell]) -> Found:
    design, found = Design(cells, levels), Found()
    for level in range(1, len(levels.labels)):
        _pairs(levels, level)
    if design.too_few:
        found.notes.append(design.too_few)
        for level in range(1, len(levels.labels)):
            found.add(levels, level, _pooled_ratio(levels, level, cells), None, None)
        return found

    log_hazards = np.zeros(len(cells))
    for stratum in set(levels.strata):
        own = [i for i, cell in enumerate(cells) if levels.strata[cell.group] == stratum]
        log_hazards[own] = _log_hazards([tally(cells[i].data) for i in own])
    for level, contrast in enumerate(design.analyse(log_hazards).contrasts, 1):
        found.add(levels, level, *contrast.ratio_and_interval(), contrast.p_value)
    found.notes.append(design.account())
    return found


def _pooled_ratio(levels: Levels, level: int, cells: Sequence[Cell]) -> float:
    pairs = []
    for own, first in _pairs(levels, level):
        for cell in (cell for cell in cells if cell.group == own):
            pairs += [(tally(cell.data), tally(c.data)) for c in cells if c.group == first]
    return within_strata(pairs)[0].value


def _log_hazards(cells: Sequence[Tally]) -> Floats:
    """Cox's regression with a term for each cell. Half a catastrophe keeps an empty one finite."""
    at_risk, events = risk_table(cells, event_ages(cells))
    observed, tied, hazards = events.sum(axis=1), events.sum(axis=0), np.ones(len(cells))
    for _ in range(500):
        expected = at_risk @ (tied / (hazards @ at_risk))  # at a hazard of 1
        better = (observed + 0.5) / (expected + 0.5 / hazards.mean())
        better /= np.exp(np.log(better).mean())
        if np.allclose(better, hazards, rtol=1e-6):
            break
        hazards = better
    return np.log(hazards)
