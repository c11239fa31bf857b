"""The account of a life table."""

import numpy as np

from mtcat.errors import InputError
from mtcat.readers.account import Account
from mtcat.readers.guess.column_units import time_unit
from mtcat.readers.guess.columns import Column, Columns, one_of
from mtcat.readers.table import Table

_SURVIVORS = "count the survivors in a last bin whose age_to is inf"


def account_of_bins(main: Column, columns: Columns, table: Table) -> Account:
    kind = "(with --kind life_table)"
    start = one_of(columns.of("bin_start"), f"the bins' starts {kind}", "start_column")
    end = one_of(columns.of("bin_end"), f"the bins' ends {kind}", "end_column")
    if any(flag.says not in ("event", "events") for flag in columns.of("flag")):
        raise InputError(f"has censored counts: list the lifetimes one by one, or {_SURVIVORS}")
    table.drop_blank(start.index, end.index, main.index)

    for at_risk in columns.beside(main, "at_risk"):
        most = table.numbers(at_risk.index).max()
        if most > np.nansum(table.any_numbers(main.index)):
            raise at_risk.refuse(f"begins with {most:g}, more than the bins hold: {_SURVIVORS}")
    units = {
        start.index: time_unit(start, [end], columns, table),
        end.index: time_unit(end, [start], columns, table),
    }
    return Account(
        kind="life_table", column=main.index, start=start.index, end=end.index, units=units
    )
