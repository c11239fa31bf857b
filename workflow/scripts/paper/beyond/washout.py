"""What follows when growth changes during a life: tubulin is washed out, or a load is applied."""

import itertools
import math
from typing import Any

from mtcat.analysis.washout import Delays, washed_out
from mtcat.model import DIMER_LENGTH_NM, Model
from mtcat.project.job import Job
from mtcat.simulation.engines import simulate
from mtcat.solver.curves import frequencies
from mtcat.velocity import growing_at
from scripts.frames import write_table

THERMAL_ENERGY_PN_NM = 4.11  # kT at 25 °C


def run(job: Job) -> None:
    settings = job.settings
    base, ages = Model(**settings["model"]), settings["washout_age_s"]
    count, seed = settings["count"], settings["seed"]

    rows = []
    for age, velocity, cap in itertools.product(
        ages, settings["velocity_nm_s"], settings["starts"]
    ):
        model = growing_at(base.replace(initial_cap=cap), velocity)
        model = washed_out(model, age)
        rows.append(
            model.as_dict() | {"velocity_nm_s": velocity} | after_change(model, count, seed)
        )
    write_table(job.output("washout"), rows)

    rows, age = [], sorted(ages)[len(ages) // 2]
    # Under a load the rest of a life is simulated event by event, which costs far more.
    count //= 10
    for force in settings["load_pN"]:
        # The simplest ratchet: each dimer advances the tip by its share of 8 nm against the load.
        work = force * DIMER_LENGTH_NM / base.protofilaments
        loaded = base.k_g * math.exp(-work / THERMAL_ENERGY_PN_NM)
        model = base.replace(switch_age=age, k_g_after=loaded)
        from_birth = 1 / frequencies([base.replace(k_g=loaded)], "inverse_mean", 1e-3)[0]
        own = {"load_pN": force, "mean_lifetime_s": from_birth}
        rows.append(model.as_dict() | own | after_change(model, count, seed))
    write_table(job.output("load"), rows)


def after_change(model: Model, count: int, seed: int) -> dict[str, Any]:
    """Of those alive at the change: the share that never ends, and the delay of the others."""
    delays = Delays(model.switch_age or 0)
    delays.add(simulate(model, count, seed=seed))
    return delays.columns()
