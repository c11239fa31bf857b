"""The options that settle what a data file leaves open."""

from dataclasses import dataclass, field, fields
from typing import Any

from mtcat.errors import InputError

TIME_UNITS = {"s": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0}
FREQUENCY_UNITS = {"1/s": 1.0, "1/min": 1 / 60, "1/h": 1 / 3600}
VELOCITY_UNITS = {"nm/s": 1.0, "um/min": 1000 / 60, "um/s": 1000.0, "nm/min": 1 / 60}


def _option(description: str, *choices: str) -> Any:
    return field(default=None, metadata={"help": description, "choices": choices})


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Each is also an option of `mtcat fit` and a key of a dataset. None defers to the file."""

    kind: str | None = _option("What the file holds.", "lifetimes", "life_table", "rates")
    column: str | None = _option("Column of lifetimes, counts or frequencies (A, B, … if unnamed).")
    condition: str | None = _option("Use only this condition's rows; 'all' pools them.")
    condition_column: str | None = _option("Column that names each row's condition.")
    censor_column: str | None = _option("Column that flags censoring, or 'none'.")
    one_means: str | None = _option("Meaning of 1, true or yes there.", "event", "censored")
    time_unit: str | None = _option("Unit of ages.", *TIME_UNITS)
    growth_column: str | None = _option("Column of growth velocity or k_g.")
    growth_unit: str | None = _option("Its unit; 1/s means k_g.", *VELOCITY_UNITS, *FREQUENCY_UNITS)
    frequency_unit: str | None = _option("Unit of catastrophe frequency.", *FREQUENCY_UNITS)
    error_column: str | None = _option("Column of the frequency's standard error, or 'none'.")
    sheet: str | None = _option("Sheet of a workbook.")
    header_line: int | None = _option("Line that names the columns; 0 if there is none.")
    delimiter: str | None = _option("Between cells.", "comma", "semicolon", "tab", "pipe", "space")
    decimal: str | None = _option("The decimal mark.", "point", "comma")
    encoding: str | None = _option("Text encoding, such as cp1250.")

    def __post_init__(self) -> None:
        for option in fields(self):
            value, choices = getattr(self, option.name), option.metadata["choices"]
            if value is None or not choices:
                continue
            spelt = str(value).replace("µ", "u").replace("μ", "u").replace("-", "_")
            if spelt not in choices:
                raise InputError(
                    f"{option.name} must be one of {', '.join(choices)}, not {value!r}"
                )
            object.__setattr__(self, option.name, spelt)
