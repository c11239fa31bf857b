"""What is asked of the fit at one point of a sweep. The Snakefile imports this, to check it."""

from collections.abc import Sequence
from dataclasses import dataclass

from mtcat.fitting.request import Condition
from mtcat.measurements import Rates
from mtcat.model import Model
from mtcat.scoring.groups import Group


@dataclass(frozen=True)
class FreePoint:
    """A point of a sweep, with its velocity if the sweep gives growth in that way."""

    model: Model
    velocity_nm_s: float | None
    conversion: str

    def conditions(self, groups: Sequence[Group]) -> list[Condition]:
        """Each group at its own growth. One that has none takes the point's."""
        conditions = []
        for group in groups:
            data, model = group.converted(self.model, self.conversion).data, self.model
            velocity = group.velocity_nm_s
            if group.k_g:
                model = model.replace(k_g=group.k_g)
            elif not group.has_growth:
                velocity = self.velocity_nm_s
            has_velocities = isinstance(data, Rates) and data.velocity_nm_s is not None
            conversion = self.conversion if has_velocities or velocity is not None else "paper"
            conditions.append(Condition(data, model, group.name, velocity, conversion))
        return conditions
