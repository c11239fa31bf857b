"""The history of one microtubule, and what can be read from it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mtcat.arrays import Floats, Integers
from mtcat.model import AGE_CEILING, DIMER_LENGTH_NM, PARAMETERS, Model
from mtcat.simulation.settings import Sampling
from mtcat.tracing.events import Ending, Event, Rules, draw_events

# Dozens of times the events of a life at the paper's rates. They take about 200 MB.
MAX_EVENTS = 2_000_000


@dataclass(frozen=True)
class History:
    """Every event in one life, in order of age. It opens with a START for each protofilament.

    Attributes:
        ages: Of each event, in seconds.
        protofilaments: The one to which it happened, counted from 0.
        events: Its Event.
        caps: That protofilament's cap after it, in dimers.
        lengths: That protofilament's length after it, in dimers, with k_h read as detachment.
        last_age: The age at which the history stops. After a catastrophe it is the lifetime.
        ending: Why it stops.
    """

    model: Model
    ages: Floats
    protofilaments: Integers
    events: Integers
    caps: Integers
    lengths: Integers
    last_age: float
    ending: Ending

    def rows_at(self, ages: Floats) -> Integers:
        """For each protofilament (a row) and age (a column), the index of its latest event."""
        latest = []
        for protofilament in range(self.model.protofilaments):
            own = np.flatnonzero(self.protofilaments == protofilament)
            latest.append(own[np.searchsorted(self.ages[own], ages, side="right") - 1])
        return np.array(latest)

    def growing_at(self, ages: Floats) -> Integers:
        """How many protofilaments have a cap at each of these ages."""
        at_birth = self.model.protofilaments if self.model.initial_cap > 0 else 0
        started = np.searchsorted(self.ages_of(Event.RESCUE), ages, side="right")
        stopped = np.searchsorted(self.ages_of(Event.PAUSE, Event.LOSS), ages, side="right")
        return np.asarray(at_birth + started - stopped)

    def growing_time(self) -> float:
        """The seconds for which protofilaments had a cap, summed over them."""
        changes = np.append(0, self.ages_of(Event.RESCUE, Event.PAUSE, Event.LOSS))
        durations = np.diff(changes, append=self.last_age)
        return float(durations @ self.growing_at(changes))

    def ages_of(self, *kinds: Event) -> Floats:
        """The ages of the events of these kinds."""
        chosen = np.zeros(len(self.events), bool)
        for kind in kinds:
            chosen |= self.events == kind.value
        return self.ages[chosen]

    def gross_gain_nm(self) -> float:
        """The length that joined the average protofilament since age 0."""
        rescued = len(self.ages_of(Event.RESCUE)) * self.model.rescue_cap
        dimers = len(self.ages_of(Event.GAIN)) + rescued
        return DIMER_LENGTH_NM * dimers / self.model.protofilaments

    def net_gain_nm(self) -> float:
        """The same, less what detached."""
        lengths = self.lengths[self.rows_at(np.array([self.last_age]))]
        return DIMER_LENGTH_NM * (float(lengths.mean()) - self.model.initial_cap)

    def table(self) -> pd.DataFrame:
        """A row for each event, with the protofilament's state after it, for people to read."""
        names = np.array([event.name.lower() for event in Event], dtype=object)
        states = np.full(len(self.events), "paused", dtype=object)
        states[self.caps > 0] = "growing"
        states[self.events == Event.LOSS] = "catastrophed"
        is_catastrophe = np.zeros(len(self.events), bool)
        is_catastrophe[-1] = self.ending == Ending.CATASTROPHE
        return pd.DataFrame(
            {
                "age_s": self.ages,
                "protofilament": self.protofilaments + 1,
                "event": names[self.events],
                "state": states,
                "cap_dimers": self.caps,
                "length_nm": DIMER_LENGTH_NM * self.lengths,
                "catastrophe": is_catastrophe,
            }
        )


def follow(
    model: Model, count: int, seed: int, max_age: float = AGE_CEILING, max_events: int = MAX_EVENTS
) -> Iterator[History]:
    """The histories of `count` microtubules. A longer run begins with those of a shorter one."""
    sampling = Sampling(count=count, seed=seed, max_age=max_age)  # refuses what makes no sense
    random = np.random.default_rng(sampling.seed)
    rules = _rules_of(model)
    for _ in range(sampling.count):
        rows, last_age, ending = draw_events(rules, random, sampling.max_age, max_events)
        protofilaments, events, caps, lengths = rows[:, 1:].T.astype(np.int64, order="C")
        yield History(model, rows[:, 0], protofilaments, events, caps, lengths, last_age, ending)


def _rules_of(model: Model) -> Rules:
    return Rules(
        **{name: getattr(model, name) for name in PARAMETERS},
        adjacent=model.adjacent,
        switch_age=math.inf if model.switch_age is None else model.switch_age,
        k_g_after=model.k_g if model.k_g_after is None else model.k_g_after,
        rescue_after=model.rescue if model.rescue_after is None else model.rescue_after,
    )
