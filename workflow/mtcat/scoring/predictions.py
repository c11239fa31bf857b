"""What one point predicts, by the solver or by its own simulation."""

import json
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from mtcat.analysis.survival import AgeBins
from mtcat.arrays import Floats
from mtcat.curve import Curve
from mtcat.errors import InputError
from mtcat.measurements import LifeTable, Lifetimes
from mtcat.model import Model
from mtcat.solver.solution import survival_curve

REDRAWS = 40  # of a simulated point's noise; they give a score's error to about a tenth
_EVENTS_A_PIECE = 25
_FEWEST_EVENTS = 5  # where there is a measured one; with fewer, its probability is a rough bound


class NoAnswerError(Exception):
    """The point cannot say what was asked of it, or not accurately."""


@dataclass(frozen=True)
class Solved:
    """A point as the solver has it, with its row of a table of points. It has no noise to draw."""

    model: Model
    row: dict[str, Any]
    hazard_matters: bool

    def law(self, ages: Floats, draw: int) -> Curve:
        try:
            curve = survival_curve(self.model, ages, hazard_matters=self.hazard_matters)
        except (InputError, np.linalg.LinAlgError) as error:
            raise NoAnswerError(error) from None
        if curve.misses:
            raise NoAnswerError("; ".join(curve.misses))
        return Curve(np.log(np.maximum(curve.survival, 1e-300)), curve.hazard)

    def frequency(self, meaning: str | None, draw: int) -> float:
        if meaning == "inverse_mean":
            value, error, power = self.row["mean_lifetime_s"], self.row["mean_lifetime_error_s"], -1
        else:
            value, error, power = self.row["steady_hazard"], self.row["steady_hazard_error"], 1
        if not error <= 0.02 * value:
            raise NoAnswerError("the solver has no accurate frequency")
        return float(value**power)


@dataclass(frozen=True)
class Simulated:
    """A point as its own lifetimes have it, which were drawn with `seed`.

    Draw 0 is the point as it stands, and each further one has its sampling noise added anew.

    Attributes:
        binned: Gives the lifetimes in bins that suit the measured ages. It is called if needed.
        whole: The same, in bins that reach the oldest of them.
    """

    model: Model
    row: dict[str, Any]
    seed: int
    binned: Callable[[], AgeBins]
    whole: Callable[[], AgeBins]

    def law(self, ages: Floats, draw: int) -> Curve:
        """A hazard that is constant in pieces, the last of which runs on: no age is impossible."""
        pieces = self._pieces
        events = np.maximum(pieces.events, 0.5)  # no event at all still allows a small hazard
        hazard = events / pieces.exposure * self._noise(draw, events**-0.5)
        before = np.append(0, np.cumsum(hazard * (pieces.age_to - pieces.age_from)))
        piece = np.searchsorted(pieces.age_from, ages) - 1
        # Steps would lag behind a rising hazard, since measured ages tend to be round numbers.
        at_ages = np.interp(ages, pieces.middle, hazard)
        return Curve(-before[piece] - hazard[piece] * (ages - pieces.age_from[piece]), at_ages)

    def frequency(self, meaning: str | None, draw: int) -> float:
        if meaning == "inverse_mean":
            value, error = self._inverse_mean
        else:
            value, error = self.row["plateau_hazard"], max(self.row["window_events"], 1) ** -0.5
        return float(value * self._noise(draw, error))

    def has_enough_events(self, data: Lifetimes | LifeTable) -> bool:
        """Whether enough simulated lives ended in each bin in which a measured one did or, for
        single lifetimes, both before the first and after the last."""
        ends, died = np.append(0, self._bins.age_to), np.append(0, np.cumsum(self._bins.events))
        by_age: Any = partial(np.interp, xp=ends, fp=died)
        if isinstance(data, LifeTable):
            seen = (data.counts > 0) & np.isfinite(data.age_to)
            counts = by_age(data.age_to[seen]) - by_age(data.age_from[seen])
        else:
            before = by_age(data.ages[~data.censored])
            counts = np.append(before, self._bins.at_risk[0] - before)
        return bool((counts >= _FEWEST_EVENTS).all())

    def _noise(self, draw: int, relative_errors: Any) -> Any:
        """Factors about 1, which depend on the draw, the parameters and the seed alone."""
        if draw == 0:
            return 1.0
        random = np.random.default_rng([draw, self._parameters_as_number, self.seed])
        return random.lognormal(0, relative_errors)

    @cached_property
    def _parameters_as_number(self) -> int:
        return zlib.crc32(json.dumps(self.model.as_dict(), sort_keys=True).encode())

    @cached_property
    def _bins(self) -> AgeBins:
        return self.binned()

    @cached_property
    def _pieces(self) -> AgeBins:
        return self._bins.merged(_EVENTS_A_PIECE)

    @cached_property
    def _inverse_mean(self) -> tuple[float, float]:
        """With its relative error."""
        bins = self.whole()
        count, exposure = bins.events.sum(), bins.exposure.sum()
        if count < 0.99 * bins.at_risk[0]:
            raise NoAnswerError("so many outlived max_age that the mean lifetime is not known")
        deviations = bins.middle - exposure / count
        return count / exposure, np.sqrt(bins.events @ deviations**2) / exposure


Point = Solved | Simulated
