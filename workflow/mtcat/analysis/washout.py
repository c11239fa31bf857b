"""The delay from a change of rates, such as a washout of the tubulin, to the catastrophe."""

import math
from dataclasses import dataclass

from mtcat.measurements import Lifetimes
from mtcat.model import Model

_FEWEST = 10  # microtubules, below which no mean or share is given


def washed_out(model: Model, age: float) -> Model:
    """Without tubulin there is neither growth nor rescue."""
    return model.replace(switch_age=age, k_g_after=0, rescue_after=0)


@dataclass
class Delays:
    """Sums over the microtubules that were alive at the change, gathered a chunk at a time."""

    age: float
    alive: int = 0
    ended: int = 0
    total: float = 0.0
    squares: float = 0.0

    def add(self, lifetimes: Lifetimes) -> None:
        alive = lifetimes.ages > self.age
        delays = lifetimes.ages[alive & ~lifetimes.censored] - self.age
        self.alive += int(alive.sum())
        self.ended += len(delays)
        self.total += float(delays.sum())
        self.squares += float(delays @ delays)

    def columns(self) -> dict[str, float]:
        """The share that never ends, and the mean delay of the others, with standard errors."""
        never = mean = error = math.nan
        if self.alive >= _FEWEST:
            never = 1 - self.ended / self.alive
        if self.ended >= _FEWEST:
            mean = self.total / self.ended
            error = math.sqrt(max(self.squares / self.ended - mean**2, 0) / (self.ended - 1))
        return {
            "alive": self.alive,
            "never_share": never,
            "never_share_error": math.sqrt(never * (1 - never) / max(self.alive, 1)),
            "mean_delay_s": mean,
            "mean_delay_error_s": error,
        }
