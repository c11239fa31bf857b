"""The points that a config asks for, the names of their folders, and the jobs that make them."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from typing import Any

from mtcat.errors import InputError
from mtcat.files import FORMAT
from mtcat.model import Model
from mtcat.project.batches import RECEIPTS
from mtcat.project.fingerprint import digest
from mtcat.simulation.limits import check_limits
from mtcat.simulation.settings import Sampling

MAX_SWEPT_POINTS = 10_000
MAX_LIFETIMES = 10**10  # 80 GB
MOST_UNBATCHED = 24  # a sweep with more points is simulated in batches
_FOLDER = "n{n_star}_kg{k_g:g}_r{r:g}_kh{k_h:g}_rescue{rescue:g}_cap{initial_cap}"
_EVENTS_A_SECOND = 1e8
_LEAST_SECONDS_A_BATCH = 15
# In a cluster's queue a job's memory also holds two copies of Snakemake.
SNAKEMAKE_MB = 450


@dataclass(frozen=True)
class Point:
    """`events` is the engine's work, on the high side, and `tables` are those that list it."""

    model: Model
    sampling: Sampling
    events: float
    tables: list[str] = field(default_factory=list)

    @property
    def likely_seconds(self) -> float:
        """For the fast engine the high side can be far too high, so a bound is put on it."""
        bound = 1000 * self.sampling.count if self.sampling.engine == "fast" else math.inf
        return 0.02 + min(self.events, bound) / _EVENTS_A_SECOND

    @property
    def memory_mb(self) -> int:
        """The most that simulating it takes. Lifetimes go straight to disk, so `count` is free."""
        megabytes = 300  # Python, and Numba as it compiles the engine
        # The fast engine's tables come from powers of a matrix with a row for each length of cap.
        megabytes += max(self.model.initial_cap, self.model.rescue_cap)
        if self.model.switch_age is not None:
            megabytes += 300  # a table of the caps at each age
        return megabytes


class Points:
    """Each distinct point is simulated once, whoever asks for it.

    Attributes:
        named: Each point, by the name of its folder.
    """

    def __init__(self, simulation: Mapping[str, Any], engine_fingerprint: str) -> None:
        self.named: dict[str, Point] = {}
        self._simulation = dict(simulation)
        self._fingerprint = engine_fingerprint
        self._lifetimes = 0
        self._swept = 0
        self._unbatched: set[str] = set()

    def add(self, model: Model, sweep: Mapping[str, Any] | None = None) -> str:
        """The name of the model's point. `sweep` may hold keys that replace `simulation`'s."""
        given = self._simulation | dict(sweep or {})
        sampling = Sampling(**{f.name: given[f.name] for f in fields(Sampling) if f.name in given})
        settings = model.as_dict() | asdict(sampling)
        name = _FOLDER.format(**settings)
        if model.adjacent:
            name += "_adjacent"
        if model.switch_age is not None:
            name += f"_switch{model.switch_age:g}"
        name += f"_seed{sampling.seed}_{digest([FORMAT, settings, self._fingerprint])[:12]}"
        if name not in self.named:
            self._lifetimes += sampling.count
            if sweep:
                self._swept += 1
            if self._swept > MAX_SWEPT_POINTS or self._lifetimes > MAX_LIFETIMES:
                raise InputError(
                    f"over the limit of {MAX_SWEPT_POINTS:,} simulated points in sweeps or "
                    f"{MAX_LIFETIMES:,} lifetimes in all: use fewer, lower count, or engine: solver"
                )
            try:
                self.named[name] = Point(model, sampling, check_limits(model, sampling))
            except InputError as error:
                raise InputError(f"{error} (at the point {name})") from None
        return name

    def add_table(
        self, table: str, models: Iterable[Model], sweep: Mapping[str, Any] | None = None
    ) -> list[str]:
        """The names of a table's points. Add every table before asking for `batches`."""
        names = [self.add(model, sweep) for model in models]
        for name in names:
            self.named[name].tables.append(table)
        if not sweep or len(names) <= MOST_UNBATCHED:
            self._unbatched.update(names)
        return names

    @cached_property
    def batches(self) -> dict[str, list[str]]:
        """The points of each batch. They all belong to the same sweeps, so that building one
        sweep simulates nothing for another."""
        by_tables = defaultdict(list)
        for name, point in self.named.items():
            if point.tables and name not in self._unbatched:
                by_tables[tuple(point.tables)].append(name)
        batches, made = {}, Counter[str]()
        for (table, *_), names in by_tables.items():
            # More work is cut both into more batches, for more cores, and into longer ones, since
            # each takes a second or two to start. Dealing them out by cost keeps the batches even.
            names.sort(key=lambda name: -self.named[name].events)
            seconds = sum(self.named[name].likely_seconds for name in names)
            count = round(min(math.sqrt(seconds), seconds / _LEAST_SECONDS_A_BATCH))
            count = min(2 * max(count // 2, 1), len(names))  # even, as numbers of cores are
            for first in range(count):
                made[table] += 1
                batches[f"{table}-{made[table]}"] = names[first::count]
        return batches

    @cached_property
    def receipts(self) -> dict[str, str]:
        """The receipt of each point that a batch makes."""
        return {n: f"{RECEIPTS}/{b}.txt" for b, names in self.batches.items() for n in names}

    def inputs(self, names: Iterable[str], *files: str) -> list[str]:
        """What a rule must ask for to read these files of these points."""
        wanted = (self.receipts.get(n, f"results/points/{n}/{f}") for n in names for f in files)
        return list(dict.fromkeys(wanted))

    def minutes(self, names: Iterable[str]) -> int:
        """A time limit for simulating these points, which allows for a node five times slower."""
        seconds = sum(0.1 + self.named[name].events / _EVENTS_A_SECOND for name in names)
        return min(2 + math.ceil(5 * seconds / 60), 600)

    def memory_mb(self, names: Iterable[str]) -> int:
        """What a job must ask for to simulate these points, one after another."""
        return SNAKEMAKE_MB + max(self.named[name].memory_mb for name in names)
