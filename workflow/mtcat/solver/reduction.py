"""A protofilament's chain cut down to a few phases in series, by balanced truncation."""

import itertools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from mtcat.solver.cap_chain import CapChain

# Real, or complex when the waiting time is so sharply peaked that its modes oscillate.
Numbers = NDArray[Any]


@dataclass(frozen=True)
class Phases:
    """A Coxian law: phase k passes to k−1 at `rates[k-1]`, and phase 0 is catastrophed.

    `initial` and `rescued` weigh phases 0 … order. Weight on phase 0 stands for the catastrophes
    that are too prompt to resolve. Weights sum to 1 but need not be positive.
    """

    rates: Numbers
    initial: Numbers
    rescued: Numbers

    def slowest_mode(self) -> Numbers:
        """The distribution over phases of the protofilaments that last longest."""
        slowest, mode = self.rates[-1], [1.0]
        for upper, lower in itertools.pairwise(self.rates[::-1]):
            mode.append(mode[-1] * upper / (lower - slowest * (1 - 1e-6)))
        weights = np.array([0, *mode[::-1]])
        return np.asarray(weights / weights.sum())


class Reduction:
    """Ranks the chain's modes by their weight in its survival function times exp(-shift t).

    At most `modes` are ranked, and the last few of them only roughly. With a `band`, per second,
    what happens much faster than that counts only by its effect on what is slower.
    """

    @np.errstate(over="ignore", invalid="ignore")
    def __init__(
        self, chain: CapChain, shift: float, modes: int = 16, band: float = math.inf
    ) -> None:
        self._chain, self._shift = chain, shift
        identity = np.eye(len(chain.initial))
        self._shifted = chain.generator - shift * identity
        self._starts = np.column_stack([chain.initial, chain.rescued])
        source, probe = self._starts, np.ones((len(identity), 1))

        # Square roots of the two Gramians, by the low-rank ADI iteration.
        low = min(max(chain.slowest_rates[0], 0) + shift, band)
        high = min(2 * max(np.abs(chain.generator).max(), low), band)
        reached, seen = [], []
        points = low * (high / low) ** (np.arange(modes) / (modes - 1))
        for point in points.tolist():
            factors, pivots, forward, _ = lapack.dgesv(point * identity - self._shifted, source)
            backward = lapack.dgetrs(factors, pivots, probe, trans=1)[0]
            reached.append(forward)
            seen.append(backward)
            source, probe = source - 2 * point * forward, probe - 2 * point * backward
        self._reached = np.concatenate(reached, axis=1) * np.sqrt(2 * points).repeat(2)
        self._seen = np.concatenate(seen, axis=1) * np.sqrt(2 * points)
        products = self._seen.T @ self._reached
        if not np.isfinite(products).all():  # the shift has cancelled the decay of a long cap
            products = np.zeros_like(products)  # which leaves no usable order
        self._left, self._weights, self._right = np.linalg.svd(products, full_matrices=False)
        self.rank = max(1, int((self._weights > 1e-14 * self._weights[0]).sum()))

    def neglected(self, order: int) -> float:
        """The weight, in seconds, of the first mode that `order` phases leave out."""
        return float(self._weights[order]) if order < self.rank else 0.0

    def phases(self, order: int) -> Phases:
        """The best law with `order` phases, or with `rank` if that is fewer."""
        order = min(order, self.rank)
        scale = self._weights[:order] ** -0.5
        test = self._seen @ self._left[:, :order] * scale
        trial = self._reached @ self._right[:order].T * scale
        projection = np.linalg.solve(test.T @ trial, test.T)
        generator = projection @ self._shifted @ trial + self._shift * np.eye(order)
        rates = -np.linalg.eigvals(generator)
        rates = rates[np.argsort(-np.abs(rates))]

        beyond = [trial.sum(axis=0)]  # beyond[k] measures the probability of phases above k
        for rate in rates[:-1]:
            beyond.append(beyond[-1] + beyond[-1] @ generator / rate)
        tails = np.array(beyond) @ (projection @ self._starts)
        weights = -np.diff(np.vstack([np.ones(2), tails, np.zeros(2)]), axis=0)

        slowest, next_slowest = self._chain.slowest_rates
        if slowest < 1e-3 * next_slowest and abs(rates[-1] - slowest) < 1e-6 * next_slowest:
            rates[-1] = slowest  # rare catastrophes need its relative accuracy
        return Phases(rates, weights[:, 0], weights[:, 1])
