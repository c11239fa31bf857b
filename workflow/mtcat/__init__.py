"""Microtubule catastrophe from protofilament dynamics.

The names here, and the modules that docs/python.md lists, are the public interface. They load on
first use, so that a short job does not pay for libraries that it does not need.
"""

import importlib
from typing import TYPE_CHECKING, Any

from mtcat.version import __version__ as __version__

if TYPE_CHECKING:  # `as` tells a type checker that the name is public
    from mtcat.analysis.survival import kaplan_meier as kaplan_meier
    from mtcat.describing import Description as Description
    from mtcat.describing import describe as describe
    from mtcat.errors import InputError as InputError
    from mtcat.fitting.fit import Fit as Fit
    from mtcat.fitting.fit import fit as fit
    from mtcat.fitting.request import Condition as Condition
    from mtcat.forecasting.planning import plan as plan
    from mtcat.forecasting.prediction import predict as predict
    from mtcat.measurements import LifeTable as LifeTable
    from mtcat.measurements import Lifetimes as Lifetimes
    from mtcat.measurements import Rates as Rates
    from mtcat.model import Model as Model
    from mtcat.model import k_g_from_velocity as k_g_from_velocity
    from mtcat.model import velocity_from_k_g as velocity_from_k_g
    from mtcat.readers.dataset import Reading as Reading
    from mtcat.readers.dataset import read as read
    from mtcat.readers.dataset import read_groups as read_groups
    from mtcat.simulation.engines import simulate as simulate
    from mtcat.solver.solution import AccuracyWarning as AccuracyWarning
    from mtcat.solver.solution import Solution as Solution
    from mtcat.solver.solution import solve as solve

_HOMES = {
    "analysis.survival": ["kaplan_meier"],
    "describing": ["Description", "describe"],
    "errors": ["InputError"],
    "fitting.fit": ["Fit", "fit"],
    "fitting.request": ["Condition"],
    "forecasting.planning": ["plan"],
    "forecasting.prediction": ["predict"],
    "measurements": ["Lifetimes", "LifeTable", "Rates"],
    "model": ["Model", "k_g_from_velocity", "velocity_from_k_g"],
    "readers.dataset": ["Reading", "read", "read_groups"],
    "simulation.engines": ["simulate"],
    "solver.solution": ["AccuracyWarning", "Solution", "solve"],
}

__all__ = ["__version__", *(name for names in _HOMES.values() for name in names)]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"mtcat.{module}"), name)
    raise AttributeError(f"module 'mtcat' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
