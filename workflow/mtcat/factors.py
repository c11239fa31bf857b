"""The factors of an experiment, such as a protein's dose, and the groups at their levels."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mtcat.errors import InputError

Factors = Mapping[str, str]  # a group's level of each factor


@dataclass(frozen=True)
class Levels:
    """The levels of one factor, in the order in which the groups first have them.

    Attributes:
        names: What each level is called among the estimates, such as "MAP (nM)=0".
        members: The indices of the groups at each level.
        strata: For each group, a number that it shares with the groups that differ from it in
            no other factor.
    """

    factor: str
    labels: tuple[str, ...]
    names: tuple[str, ...]
    members: tuple[tuple[int, ...], ...]
    strata: tuple[int, ...]

    def level_of(self, group: int) -> int:
        return next(level for level, members in enumerate(self.members) if group in members)


def levels_of(wanted: str, groups: Sequence[Factors]) -> Levels:
    """`wanted` names the factor, with or without its unit."""
    factor = _factor_named(wanted, groups)
    labels = tuple(dict.fromkeys(group[factor] for group in groups))
    if len(labels) < 2:
        raise InputError(
            f"the factor {factor!r} has only one level, {labels[0]!r}, so it can have no effect: "
            "select rows with two or more of its values"
        )
    members = []
    for label in labels:
        members.append(tuple(i for i, group in enumerate(groups) if group[factor] == label))
    others = [{name: own[name] for name in own if name != factor} for own in groups]
    strata = tuple(others.index(own) for own in others)
    names = tuple(f"{factor}={label}" for label in labels)
    return Levels(factor, labels, names, tuple(members), strata)


def each_group_a_level(names: Sequence[str]) -> Levels:
    members = tuple((index,) for index in range(len(names)))
    return Levels("group", tuple(names), tuple(names), members, (0,) * len(names))


def _factor_named(wanted: str, groups: Sequence[Factors]) -> str:
    known = [name for name in groups[0] if all(name in group for group in groups)]
    found = [name for name in known if name == wanted]
    found = found or [name for name in known if _bare(name) == _bare(wanted)]
    if len(found) == 1:
        return found[0]
    have = f"only {known}" if known else "and no other"
    raise InputError(
        f"the groups have no one factor {wanted!r}, {have}: name the columns that make the groups "
        "with --by (by in the config and in Python)"
    )


def _bare(name: str) -> str:
    """In lower case, without a unit in brackets at its end, and without other brackets."""
    return re.sub(r"(?<=\S)\s*\$?[(\[].*[)\]]\$?$|[\[\]]", "", name).strip().casefold()
