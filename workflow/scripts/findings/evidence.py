"""The results as a finding reads them. Whatever is missing, NaN or otherwise ends the finding."""

import math
from dataclasses import dataclass
from typing import Any

import pandas as pd

from scripts.result_files import Results, selected

LEVEL = 0.05  # of every test of fit
SUPPORT = 10  # a fit further than this from the lowest AIC has lost its support
# The paper's parameters, for which the passages were written.
PAPER: dict[str, Any] = {"rescue": 0.001, "rescue_cap": 1, "protofilaments": 13}
FIGURE_4 = PAPER | {"k_g": 24.375, "k_h": 7}
BEST_FIT = PAPER | {"r": 0.007, "k_h": 4}


class UnsupportedError(Exception):
    """This run's results do not bear a passage out."""


@dataclass(frozen=True)
class Evidence:
    results: Results

    def rows(self, name: str, **where: Any) -> pd.DataFrame:
        """At least one row of results/NAME.csv, in the file's order."""
        rows = selected(self.results.get(name, pd.DataFrame()), where)
        require(len(rows) > 0, f"results/{name}.csv has a row with {where}")
        return rows

    def row(self, name: str, **where: Any) -> dict[Any, Any]:
        return self.rows(name, **where).head(1).to_dict("records")[0]

    def best(self, dataset: str, **where: Any) -> dict[Any, Any]:
        """The fit with the lowest AIC."""
        return lowest(self.rows(f"fits/{dataset}/comparison", **where), "aic")

    def verdicts(self, verdict: str, *ids: str) -> list[float]:
        """Our values for these claims, which must all have this verdict."""
        return [self.row("claims", id=name, verdict=verdict)["ours"] for name in ids]


def require(holds: Any, statement: str) -> None:
    """Write the test so that a NaN fails it: `x < 1`, and never `not x > 1`."""
    if not holds:
        raise UnsupportedError(f"it assumes that {statement}")


def finite(value: Any) -> float:
    require(pd.notna(value) and math.isfinite(value), "every number that it quotes is known")
    return float(value)


def column(rows: pd.DataFrame, name: str) -> "pd.Series[float]":
    """Use this before min, max or mean, since pandas would pass over a missing value."""
    require(rows[name].abs().lt(math.inf).all(), f"every {name} is known")
    return rows[name]


def lowest(rows: pd.DataFrame, name: str) -> dict[Any, Any]:
    return rows.take([column(rows, name).argmin()]).to_dict("records")[0]


def highest(rows: pd.DataFrame, name: str) -> dict[Any, Any]:
    return rows.take([column(rows, name).argmax()]).to_dict("records")[0]
