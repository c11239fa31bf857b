"""Life tables: catastrophes counted in bins of age."""

from dataclasses import replace

import numpy as np

from mtcat.measurements import LifeTable
from mtcat.readers.film import ROUNDING, filmed_life_table
from mtcat.readers.source import Source

_OPEN_END = ("inf", "+inf", "infinity", "∞")


def read_life_table(source: Source) -> LifeTable:
    table, account = source.table, source.account
    column, start, end = account.column, account.start, account.end
    assert column is not None
    assert start is not None
    assert end is not None
    table.drop_blank(start, end, column)

    age_from = source.seconds(start)
    closed = table.rows[:-1] if table.rows[-1].cell(end).lower() in _OPEN_END else table.rows
    age_to = np.full(len(table.rows), np.inf)
    if closed:
        age_to[: len(closed)] = replace(source, table=replace(table, rows=closed)).seconds(end)
    counts = table.numbers(column)
    table.require((counts % 1 == 0) & (counts <= 1e12), column, "is not a whole count")
    table.require(age_to > age_from, end, "must be above the bin's start")

    bins: list[tuple[float, float, float]] = []
    reached = 0.0
    for index in np.argsort(age_from, kind="stable"):
        low, high = age_from[index], age_to[index]
        if low < reached * (1 - ROUNDING):
            why = "overlaps another bin; if each row is one growth, give --kind lifetimes"
            raise table.refuse(table.rows[index], start, why)
        if low > reached * (1 + ROUNDING):
            table.notes.append(f"no bin from {reached:g} to {low:g} s: taken to be empty")
            bins.append((reached, low, 0))
            reached = low
        bins.append((reached, high, counts[index]))
        reached = high
    lows, highs, totals = np.array(bins).T
    return filmed_life_table(source, LifeTable(lows, highs, totals.astype(np.int64)))
