"""Numba compilation with a disk cache that cannot go stale."""

import contextlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from mtcat.fingerprint import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])


@cache
def _cache_folder(module: str) -> str:
    # Numba notices edits to a function's own file only, so the folder is named by all it imports.
    beside = Path(__file__).parent
    root = numba.config.CACHE_DIR or (
        beside / "__pycache__" if os.access(beside, os.W_OK) else Path.home() / ".cache" / "mtcat"
    )
    return str(Path(root) / f"numba-{source_digest(module)[:16]}")


def compiled(function: Function) -> Function:
    """`function` compiled on first use, releasing the GIL. Private helpers are inlined."""
    if function.__name__.startswith("_"):
        return cast(Function, numba.njit(function, error_model="numpy", inline="always"))
    dispatcher = numba.njit(function, error_model="numpy", nogil=True)
    folder, users_folder = _cache_folder(function.__module__), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = folder
    try:
        with contextlib.suppress(RuntimeError):  # nowhere to write: compile every time
            dispatcher.enable_caching()
    finally:
        numba.config.CACHE_DIR = users_folder
    return cast(Function, dispatcher)
