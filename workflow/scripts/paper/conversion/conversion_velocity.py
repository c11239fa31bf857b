"""The velocity at which the model's own microtubules lengthen.

Only a capped protofilament grows. We draw each one's catastrophes and rescues, and between them
the master equation gives the time for which it has a cap, so no dimer needs to be followed.
"""

import numpy as np
from scipy.integrate import cumulative_trapezoid, odeint

from mtcat.arrays import Floats
from mtcat.model import DIMER_LENGTH_NM, MIN_RATE, Model
from mtcat.solver.cap_chain import CapChain, cap_chain

_LONGEST_LIFE = 1e4  # seconds; a longer one counts up to this age
_TIMES = np.append(0, np.geomspace(1e-3, _LONGEST_LIFE, 700))


def own_velocities(model: Model, count: int, seed: int) -> dict[str, float]:
    """Length gained over time lived: gross, and net of the dimers lost at rate k_h."""
    growing = _mean_growing(model, count, seed)
    rescued = (model.protofilaments - growing) * model.rescue * model.rescue_cap
    share = DIMER_LENGTH_NM / model.protofilaments
    return {
        "mean_growing": growing,
        "gross_nm_s": share * (growing * model.k_g + rescued),
        "net_nm_s": share * (growing * (model.k_g - model.k_h) + rescued),
    }


def _mean_growing(model: Model, count: int, seed: int) -> float:
    chain, random = cap_chain(model), np.random.default_rng(seed)
    first_ended, first_grown = _until_catastrophe(chain, chain.initial)
    later_ended, later_grown = _until_catastrophe(chain, chain.rescued)
    # A row for each living microtubule: the ages of each protofilament's last change and its next.
    since = np.zeros((count, model.protofilaments))
    due = np.interp(random.random(since.shape), first_ended, _TIMES)
    down, grown, lived = np.zeros(since.shape, bool), 0.0, 0.0
    while len(due):
        now = due.min(axis=1, keepdims=True)
        changes = due == now
        ends = ((down ^ changes).sum(axis=1) >= model.n_star) | (now[:, 0] >= _LONGEST_LIFE)
        first, later = (np.interp(now - since, _TIMES, g) for g in (first_grown, later_grown))
        grown += np.where(since == 0, first, later)[~down & (changes | ends[:, None])].sum()
        lived += now[ends].sum()
        down ^= changes
        to_rescue = random.exponential(1 / max(model.rescue, MIN_RATE), now.shape)
        to_catastrophe = np.interp(random.random(now.shape), later_ended, _TIMES)
        due = np.where(changes, now + np.where(down, to_rescue, to_catastrophe), due)
        since = np.where(changes, now, since)
        since, due, down = since[~ends], due[~ends], down[~ends]
    return grown / lived


def _until_catastrophe(chain: CapChain, start: Floats) -> tuple[Floats, Floats]:
    """By each of _TIMES: the chance of a catastrophe, and the growing time of those without one."""
    rates = chain.generator
    states = odeint(lambda p, _: rates @ p, start, _TIMES, Dfun=lambda *_: rates, atol=1e-12)
    intact = np.maximum(states.sum(axis=1), 1e-9)
    capped = states[:, 1:].sum(axis=1)  # with r above 0, the chain's first state is the pause
    return 1 - intact, cumulative_trapezoid(capped / intact, _TIMES, initial=0)
