"""The velocity at which the model's own microtubules lengthen."""

import numpy as np

from mtcat.model import Model
from mtcat.tracing.events import Ending
from scripts.paper.histories import affordable_histories

_LONGEST_LIFE = 1e4  # seconds; a longer one counts up to this age


def own_velocities(model: Model, count: int, seed: int) -> dict[str, float]:
    """Length gained over time lived: gross, and net of the dimers lost at rate k_h."""
    lived, growing, gross, net = [], [], [], []
    for history in affordable_histories(model, count, seed, _LONGEST_LIFE):
        # A microtubule in which nothing more can happen lives on, and gains nothing.
        lived.append(_LONGEST_LIFE if history.ending == Ending.STALLED else history.last_age)
        growing.append(history.growing_time())
        gross.append(history.gross_gain_nm())
        net.append(history.net_gain_nm())
    total = sum(lived)
    net_velocity = sum(net) / total
    # The standard error of a ratio of sums comes from what each life adds beyond that ratio.
    residuals = np.array(net) - net_velocity * np.array(lived)
    return {
        "followed": len(lived),
        "mean_growing": sum(growing) / total,
        "gross_nm_s": sum(gross) / total,
        "net_nm_s": net_velocity,
        "net_error_nm_s": float(np.linalg.norm(residuals)) / total,
    }
