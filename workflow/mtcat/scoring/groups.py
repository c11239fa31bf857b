"""A dataset as a sweep is scored against it. The Snakefile imports this, to check the config."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mtcat.errors import InputError, warning_about_dataset
from mtcat.fitting.request import growth_of
from mtcat.measurements import LifeTable, Lifetimes, Measurements, Rates
from mtcat.model import Model
from mtcat.readers.dataset import read_groups, read_to_fit
from mtcat.velocity import growing_at

_UNKNOWN_FREQUENCY = (
    "the frequencies are taken as long-time hazards. If they are catastrophes over the "
    "time observed, give the dataset frequency: inverse_mean"
)


@dataclass(frozen=True)
class Group:
    """Rate points, or lifetimes. Lifetimes without a growth are scored by a point as it stands."""

    data: Measurements
    name: str = ""
    k_g: float | None = None
    velocity_nm_s: float | None = None

    @property
    def has_growth(self) -> bool:
        return isinstance(self.data, Rates) or bool(self.k_g or self.velocity_nm_s)

    def converted(self, model: Model, conversion: str) -> "Group":
        """With k_g from its velocities, if it has any."""
        if isinstance(self.data, Rates) and self.data.velocity_nm_s is not None:
            k_g = [growing_at(model, v, conversion).k_g for v in self.data.velocity_nm_s]
            return replace(self, data=replace(self.data, k_g=np.array(k_g)))
        if self.velocity_nm_s is None:
            return self
        return replace(self, k_g=growing_at(model, self.velocity_nm_s, conversion).k_g)


@dataclass(frozen=True)
class Measured:
    """A dataset's groups, with what the reader of a score should be told of them."""

    groups: list[Group]
    notes: list[str]
    warnings: list[str]


def measured(settings: dict[str, Any], dataset: str) -> Measured:
    """From a sweep's settings."""
    groups, notes, max_age = [], list(settings["notes"]), settings["max_age"]
    warnings = []
    for entry in settings["datasets"][dataset]:
        source = entry["source"]
        read = read_to_fit if entry.get("fit", True) else read_groups
        for reading in read(**source):
            data = reading.data
            for warning in reading.warnings:
                warnings.append(warning_about_dataset(reading.file, warning))
            if isinstance(data, Rates):
                data = replace(data, meaning=entry.get("frequency", data.meaning))
                if not data.meaning:
                    warnings.append(f"{reading.file}: {_UNKNOWN_FREQUENCY}")
                if data.velocity_nm_s is not None:
                    notes.append(settings["conversion_note"])
            elif oldest_age(data) > max_age:
                notes.append(f"The data are censored at the sweep's max_age of {max_age:g} s.")
                data = _censored_at(data, max_age)
            groups.append(Group(data, reading.name, **growth_of(entry, reading)))

    growths = {(group.k_g, group.velocity_nm_s) for group in groups}
    if len(groups) > 1 and not all(group.has_growth for group in groups):
        raise InputError(
            f"{dataset} has several groups of lifetimes, and not a velocity for each: give "
            "velocity_nm_s in its conditions, or choose one group with column or condition"
        )
    if len(growths) == 1:
        groups = [Group(group.data, group.name) for group in groups]
    if any(group.velocity_nm_s for group in groups):
        notes.append(settings["conversion_note"])
    return Measured(groups, list(dict.fromkeys(notes)), list(dict.fromkeys(warnings)))


def oldest_age(data: Lifetimes | LifeTable) -> float:
    ages = data.age_to if isinstance(data, LifeTable) else data.ages
    return float(ages[np.isfinite(ages)].max(initial=0))


def _censored_at(data: Lifetimes | LifeTable, age: float) -> Lifetimes | LifeTable:
    if isinstance(data, LifeTable):
        kept = (data.age_to <= age).sum()
        counts = np.append(data.counts[:kept], data.counts[kept:].sum())
        ends = np.append(data.age_to[:kept], np.inf)
        return LifeTable(data.age_from[: kept + 1], ends, counts, data.entry)
    entry = None if data.entry is None else np.minimum(data.entry, age)
    return Lifetimes(np.minimum(data.ages, age), data.censored | (data.ages > age), entry)
