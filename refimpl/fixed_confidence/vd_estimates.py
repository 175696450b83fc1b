"""How VD-BestArmID estimates one arm (Lu, Tao and Zhang, UAI 2021). Every call draws fresh rewards."""

import math
from collections.abc import Iterable

from refimpl.fixed_confidence.families import UnitBatch, UnitPairedSquares
from refimpl.protocol import Algorithm, Confidence


def var_test(arm: int, tau: float, delta: Confidence, c: int) -> Algorithm[bool]:
    """Whether the variance seems to exceed τ."""
    T = math.ceil(c / tau * delta.log_inv)
    squares: float = yield UnitPairedSquares(arm, T)
    return squares / (2 * T) > tau


def var_est(arm: int, delta: Confidence, floor: float) -> Algorithm[float]:
    """The variance to within a constant factor, or the first power of 1/2 that is at most `floor`."""
    tau = 0.5
    while tau > floor and not (yield from var_test(arm, tau, delta / math.e, 80)):
        tau /= 2
    return tau


def mean_est(arm: int, epsilon: float, delta: Confidence) -> Algorithm[float]:
    """The mean to within ε, with probability at least 1 − δ."""
    variance = yield from var_est(arm, delta / 2, epsilon)
    n = math.ceil((8 * variance / epsilon**2 + 2 / (3 * epsilon)) * (delta / 4).log_inv)
    totals: dict[int, float] = yield UnitBatch({arm: n})
    return totals[arm] / n


def mean_ests(arms: Iterable[int], epsilon: float, delta: Confidence) -> Algorithm[dict[int, float]]:
    """`mean_est` of each arm in turn."""
    means = {}
    for arm in arms:
        means[arm] = yield from mean_est(arm, epsilon, delta)
    return means
