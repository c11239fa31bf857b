"""Whether an effect is larger than the scatter between replicates, which are the true units.

Each group within each replicate gives one logarithm of a hazard. These are fitted by a linear
model in which every unit, a replicate at one level of the factor, has an error of its own.
docs/experiments.md describes the method, and how often it errs.
"""

import math
import shlex
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc, stdtr, stdtrit

from mtcat.arrays import Floats
from mtcat.errors import InputError
from mtcat.factors import Levels
from mtcat.measurements import Lifetimes

# A variance of the hazard's logarithm, as when the chambers' time scales differ by about 17%.
_USUAL_SCATTER = 0.1
FEW_EVENTS = 5


@dataclass(frozen=True)
class Cell:
    """The lifetimes of one group in one replicate."""

    group: int
    replicate: str
    data: Lifetimes

    @property
    def catastrophes(self) -> int:
        return int((~self.data.censored).sum())


def cells_of(datasets: Sequence[object], replicates: Sequence[Sequence[str]]) -> list[Cell]:
    """`replicates` has, for each group, the replicate of each of its lifetimes."""
    cells = []
    for group, (data, labels) in enumerate(zip(datasets, replicates, strict=True)):
        if not isinstance(data, Lifetimes) or len(labels) != len(data.ages):
            raise InputError(
                "replicates need single lifetimes, with a label for each, in every group"
            )
        every = np.array(labels, dtype=str)
        for label in dict.fromkeys(every.tolist()):
            own = every == label
            entry = None if data.entry is None else data.entry[own]
            cells.append(Cell(group, label, Lifetimes(data.ages[own], data.censored[own], entry)))
    return cells


@dataclass(frozen=True)
class Contrast:
    """The logarithm of a level's ratio to the first level, with its error."""

    value: float
    error: float
    freedom: float

    @property
    def t(self) -> float:
        return self.value / self.error

    @property
    def p_value(self) -> float:
        return float(2 * stdtr(self.freedom, -abs(self.t)))

    @property
    def critical_t(self) -> float:
        return float(stdtrit(self.freedom, 0.975))

    def ratio_and_interval(self) -> tuple[float, tuple[float, float]]:
        half = self.critical_t * self.error
        low, high = (math.exp(min(self.value + shift, 700)) for shift in (-half, half))
        return math.exp(self.value), (low, high)


@dataclass(frozen=True)
class Analysis:
    """A contrast for each level but the first, and Fisher's test that none differs."""

    contrasts: list[Contrast]
    f_ratio: float
    p_value: float


class Design:
    """Which cells share a level, a replicate or the other factors.

    Attributes:
        is_paired: Whether replicates that hold several levels, as days do, get a term of their own.
        freedom: The degrees of freedom that are left to estimate the scatter.
        too_few: Why there can be no test, or None if there can.
    """

    def __init__(self, cells: Sequence[Cell], levels: Levels) -> None:
        self.cells, self.levels = cells, levels
        level_of = [levels.level_of(cell.group) for cell in cells]
        replicates = [cell.replicate for cell in cells]
        units = list(zip(level_of, replicates, strict=True))
        self._units = _indicators(units)
        self._effects = np.eye(len(levels.labels))[level_of][:, 1:]
        self.counts = [sum(level == own for level, _ in set(units)) for own in sorted({*level_of})]
        if max(self.counts) == 1 and len(set(replicates)) == len(self.counts):
            raise InputError(
                f"the factor {levels.factor!r} cannot be told from the replicate: each of its "
                "levels is one replicate, which is too few to show any scatter. Add replicates, or "
                "leave --replicate out to compare just these samples"
            )

        strata = _indicators([levels.strata[cell.group] for cell in cells])
        self._others = np.ones((len(cells), 1))
        self._add_if_possible(strata)
        self.is_paired = len(set(replicates)) < len(set(units))
        self.is_paired = self.is_paired and self._add_if_possible(_indicators(replicates))
        self.freedom = self._freedom_with(self._others)

    def _freedom_with(self, others: Floats) -> int:
        fixed = np.hstack([self._effects, others])
        return _rank(np.hstack([fixed, self._units])) - _rank(fixed)

    def _add_if_possible(self, terms: Floats) -> bool:
        """Terms are left out if they would hide the factor, or use up every degree of freedom."""
        others = np.hstack([self._others, terms])
        hides = _rank(np.hstack([self._effects, others])) < _rank(others) + self._effects.shape[1]
        if hides or self._freedom_with(others) < 1:
            return False
        self._others = others
        return True

    @property
    def too_few(self) -> str | None:
        for name, members in zip(self.levels.names, self.levels.members, strict=True):
            if sum(cell.catastrophes for cell in self.cells if cell.group in members) < FEW_EVENTS:
                return f"There is no test, since {name} has fewer than {FEW_EVENTS} catastrophes."
        if min(self.counts) >= 2 and self.freedom >= 1:
            return None
        label = self.levels.labels[self.counts.index(min(self.counts))]
        return (
            f"There are too few replicates to test {self.levels.factor!r} against their scatter: "
            f"each level needs at least two, and {label!r} has {min(self.counts)}. "
            "So no p-value and no interval are given."
        )

    def account(self) -> str:
        """One sentence for the user."""
        counts = ", ".join(map(str, self.counts))
        pairing = "each is independent of the others"
        if self.is_paired:
            pairing = "those with one label are paired, as days that hold every level are"
        return (
            f"The replicate is the unit: the levels of {self.levels.factor!r} have {counts}, and "
            f"{pairing}. That leaves at most {self.freedom} degrees of freedom for their scatter."
        )

    def analyse(self, log_hazards: Floats) -> Analysis:
        """From a value for each cell, by weighted least squares."""
        sampling = np.diag([1 / (cell.catastrophes + 0.5) for cell in self.cells])
        same_unit = self._units @ self._units.T
        # The weights allow for a usual scatter. Estimated from so few units, it would often be 0,
        # and the largest replicates would then count for too much.
        usual = sampling + _USUAL_SCATTER * same_unit
        weights, fixed = np.linalg.inv(usual), np.hstack([self._effects, self._others])
        estimators = _estimators(fixed, weights)[: self._effects.shape[1]]

        # The scatter is that at which the units' residuals are as large as expected.
        with_units = np.hstack([fixed, self._units])
        explained = with_units @ _estimators(with_units, weights) - fixed @ _estimators(
            fixed, weights
        )
        between = weights @ explained
        excess = log_hazards @ between @ log_hazards - np.trace(between @ sampling)
        per_scatter = np.trace(between @ same_unit)
        scatter = max(excess / per_scatter, 0)

        values = estimators @ log_hazards
        covariance = estimators @ (sampling + scatter * same_unit) @ estimators.T
        contrasts = []
        for value, variance, row in zip(values, np.diag(covariance), estimators, strict=True):
            # Satterthwaite's degrees of freedom: small replicates say little of the scatter.
            noise = (row @ same_unit @ row) / per_scatter / (row @ usual @ row)
            freedom = min(1 / (noise**2 * self.freedom), self.freedom)
            contrasts.append(Contrast(float(value), math.sqrt(variance), float(freedom)))
        f_ratio = float(values @ np.linalg.solve(covariance, values)) / len(values)
        fewest = min(contrast.freedom for contrast in contrasts)
        return Analysis(contrasts, f_ratio, float(fdtrc(len(values), fewest, f_ratio)))


def _estimators(terms: Floats, weights: Floats) -> Floats:
    """A row for each term, whose product with the values is its estimate."""
    covariance = np.linalg.pinv(terms.T @ weights @ terms, rcond=1e-10, hermitian=True)
    return np.asarray(covariance @ terms.T @ weights)


def _indicators(labels: Sequence[object]) -> Floats:
    """A column of ones and zeros for each different label."""
    distinct = list(dict.fromkeys(labels))
    return np.eye(len(distinct))[[distinct.index(label) for label in labels]]


def _rank(matrix: Floats) -> int:
    return int(np.linalg.matrix_rank(matrix))


def pooling_note(columns: Sequence[str]) -> list[str]:
    """The line for a test that pools columns which look like replicates, if there are any."""
    if not columns:
        return []
    option = f"--replicate {shlex.quote(columns[0])}"
    return [
        f"Column {columns[0]!r} is pooled, which makes p too small if its replicates differ by "
        f"more than chance; {option} allows for that."
    ]
