"""Remakes gardner_clocks.csv and gardner_12uM_parts.csv from Gardner et al.'s single lifetimes.

    .venv/bin/python data/summarise_gardner_clocks.py RAW_FILE OUTPUT_FOLDER

The first lines of gardner_life_table.csv say where RAW_FILE is published.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

USUAL_CLOCK_S = 5
# A lifetime is on a clock if it is within this share of a tick from a whole number of ticks.
NEAR = 0.05
CREDIT = """\
Measured by M. K. Gardner, M. Zanic, C. Gell, V. Bormuth and J. Howard, Cell 147, 1092 (2011), and
provided by Melissa Gardner to Caltech's course BE/Bi 103. The division into parts is ours.
"""
ABOUT_CLOCKS = """\
How many lifetimes lie on a clock, which is to say near a whole number of its ticks.
The part "rest" has those of "other" that are off its clock. For these two parts, clock_s is the
tick from 2 to 10 s on which their lifetimes line up best.
"""
ABOUT_PARTS = """\
The 12 uM column of gardner_life_table.csv in two parts: the lifetimes that are multiples of 5 s,
and the others. Catastrophes are counted by age in (from, to]; nothing is censored.
"""


def best_clock(lifetimes: "pd.Series[float]") -> float:
    ticks = np.arange(2000, 10001) / 1000
    alignment = np.cos(2 * np.pi * lifetimes.to_numpy() / ticks[:, None]).mean(axis=1)
    return float(ticks[alignment.argmax()])


def is_on_clock(lifetimes: "pd.Series[float]", clock_s: float) -> "pd.Series[bool]":
    ticks = lifetimes / clock_s
    return (ticks - ticks.round()).abs() < NEAR


def clock_row(
    column: str, part: str, lifetimes: "pd.Series[float]", clock_s: float
) -> dict[str, object]:
    return {
        "column": column,
        "part": part,
        "lifetimes": len(lifetimes),
        "clock_s": clock_s,
        "on_clock": int(is_on_clock(lifetimes, clock_s).sum()),
        "share_by_chance": 2 * NEAR,
    }


def summarise(raw_file: Path, folder: Path) -> None:
    raw = pd.read_csv(raw_file, comment="#")
    bins = pd.read_csv(Path(__file__).with_name("gardner_life_table.csv"), comment="#")
    parts = bins[["age_from_s", "age_to_s"]].copy()
    clocks = []
    for column in bins.columns[2:]:
        lifetimes = raw[column].dropna()
        usual = lifetimes[lifetimes % USUAL_CLOCK_S == 0]
        other = lifetimes[lifetimes % USUAL_CLOCK_S != 0]
        clocks.append(clock_row(column, "multiples of 5 s", usual, USUAL_CLOCK_S))
        if len(other):
            clock_s = best_clock(other)
            rest = other[~is_on_clock(other, clock_s)]
            clocks.append(clock_row(column, "other", other, clock_s))
            clocks.append(clock_row(column, "rest", rest, best_clock(rest)))
        if column == "12 uM":
            for name, part in (("multiples of 5 s", usual), ("other", other)):
                places = np.searchsorted(bins.age_to_s, part)
                parts[name] = np.bincount(places, minlength=len(bins))
    for name, about, table in (
        ("gardner_clocks.csv", ABOUT_CLOCKS, pd.DataFrame(clocks)),
        ("gardner_12uM_parts.csv", ABOUT_PARTS, parts),
    ):
        comments = "".join(f"# {line}\n" for line in (about + CREDIT).splitlines())
        rows = table.to_csv(index=False, lineterminator="\n")
        (folder / name).write_text(comments + rows, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    summarise(Path(sys.argv[1]), Path(sys.argv[2]))
