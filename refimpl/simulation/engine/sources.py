"""Where the engine's rewards come from."""

from typing import Protocol

import numpy as np

from refimpl.environments.base import Arms
from refimpl.simulation.engine.arrays import Floats, Ints


class Source(Protocol):
    """Totals of rewards. The arguments of a call broadcast to the shape of `arms`; no arm occurs twice."""

    def totals(self, trials: Ints, arms: Ints, n: Ints | int) -> Floats:
        """The total of the next `n` rewards of each of these arms, each in its own trial."""

    def part(self, trials: Ints, arms: Ints, start: Ints, n: Ints, length: Ints, total: Floats) -> Floats:
        """The total of the first `n` rewards of a stretch that was drawn before, and not yet looked into.

        The stretch follows the arm's first `start` rewards, and its `length` rewards add up to `total`.
        """


class GaussianSource:
    def __init__(self, environment: Arms, rng: np.random.Generator) -> None:
        self._means, self._sigmas = np.array(environment.means), np.array(environment.sigmas)
        self._rng = rng

    def totals(self, trials: Ints, arms: Ints, n: Ints | int) -> Floats:
        totals = self._rng.standard_normal(arms.shape)
        if isinstance(n, int):  # scale the short tables rather than the long arrays
            totals *= (n**0.5 * self._sigmas).take(arms)
            totals += (n * self._means).take(arms)
        else:
            totals *= np.sqrt(n) * self._sigmas.take(arms)
            totals += n * self._means.take(arms)
        return totals

    def part(self, trials: Ints, arms: Ints, start: Ints, n: Ints, length: Ints, total: Floats) -> Floats:
        """A Brownian bridge."""
        share = n / length
        spread = self._sigmas.take(arms) * np.sqrt(share * (length - n))
        part: Floats = share * total + spread * self._rng.standard_normal(arms.shape)
        return part


class BernoulliSource:
    LONGEST_STRETCH = 10**9 - 1
    """NumPy's limit for a hypergeometric draw."""

    def __init__(self, environment: Arms, rng: np.random.Generator) -> None:
        self._means, self._rng = np.array(environment.means), rng

    def totals(self, trials: Ints, arms: Ints, n: Ints | int) -> Floats:
        return self._rng.binomial(n, self._means.take(arms)).astype(np.float64)

    def part(self, trials: Ints, arms: Ints, start: Ints, n: Ints, length: Ints, total: Floats) -> Floats:
        ones = total.astype(np.int64)
        return self._rng.hypergeometric(ones, length - ones, n).astype(np.float64)
