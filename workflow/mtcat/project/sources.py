"""A dataset's files as a job reads them, so that the reader's warnings reach the user."""

import warnings
from typing import Any

from mtcat.errors import warning_about_dataset
from mtcat.readers.dataset import Reading, read, read_groups, read_to_fit


def read_source(source: dict[str, Any]) -> Reading:
    """`source` holds the arguments of mtcat.read."""
    reading = read(**source)
    _warn_of(reading)
    return reading


def read_source_groups(source: dict[str, Any]) -> list[Reading]:
    readings = read_groups(**source)
    for reading in readings:
        _warn_of(reading)
    return readings


def read_sources_to_fit(sources: list[dict[str, Any]]) -> list[Reading]:
    readings = [reading for source in sources for reading in read_to_fit(**source)]
    for reading in readings:
        _warn_of(reading)
    return readings


def _warn_of(reading: Reading) -> None:
    for warning in reading.warnings:
        warnings.warn(warning_about_dataset(reading.file, warning), stacklevel=1)
