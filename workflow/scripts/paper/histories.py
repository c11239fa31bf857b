"""As many histories as an analysis can afford. Following every dimer is slow."""

from collections.abc import Iterator

from mtcat.model import Model
from mtcat.tracing.history import History, follow

_EVENTS_EACH = 3000  # allowed for each microtubule that is asked for


def affordable_histories(model: Model, count: int, seed: int, max_age: float) -> Iterator[History]:
    """`count` histories, or fewer if their lives are full of events."""
    events = 0
    for history in follow(model, count, seed, max_age):
        yield history
        events += len(history.events)
        if events > _EVENTS_EACH * count:
            return
