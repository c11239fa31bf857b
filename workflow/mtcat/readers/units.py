"""Units as an account spells them, such as min, um/frame or 0.001*1/s."""

import re
from dataclasses import dataclass

from mtcat.errors import InputError

SECONDS_IN = {"s": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0, "days": 86400.0}
NANOMETRES_IN = {"nm": 1.0, "um": 1e3, "mm": 1e6}
# What a time such as 05:10 means. A spreadsheet that took the minutes for hours writes mm:ss:00.
CLOCKS = ("mm:ss", "hh:mm", "hh:mm:ss", "mm:ss:00")


@dataclass(frozen=True)
class Unit:
    """A time, a velocity or a frequency. `scale` converts to seconds and nanometres."""

    dimension: str
    spelling: str
    scale: float


def unit_spelt(text: str, frame_interval: float | None) -> Unit:
    factor, spelling = 1.0, text.replace("µ", "u").replace("μ", "u")
    if multiple := re.fullmatch(r"(0\.0*1|1e-\d\d?)\*(.+)", spelling):
        factor, spelling = float(multiple[1]), multiple[2]
    seconds_in = dict(SECONDS_IN)
    if "frame" in spelling:
        if not frame_interval:
            raise InputError(f"has a column in {spelling}: give --frame-interval SECONDS")
        seconds_in["frame"] = seconds_in["frames"] = frame_interval

    above, _, below = spelling.partition("/")
    if spelling in CLOCKS and factor == 1:
        return Unit("time", spelling, 1.0)
    if spelling in seconds_in:
        return Unit("time", spelling, seconds_in[spelling] * factor)
    if above == "1" and below in seconds_in:
        return Unit("frequency", spelling, 1 / seconds_in[below] * factor)
    if above in NANOMETRES_IN and below in seconds_in:
        return Unit("velocity", spelling, NANOMETRES_IN[above] / seconds_in[below] * factor)
    raise InputError(
        f"{text!r} is not a unit that --unit takes: those are {', '.join(SECONDS_IN)}, frames, "
        "mm:ss, hh:mm, and rates such as 1/min or um/min"
    )
