"""From shares to whole numbers of pulls, in integers: a float cannot count 10^18 pulls."""

import math
from collections.abc import Sequence
from fractions import Fraction

from refimpl.errors import MAX_PULLS

SLACK = 0.1
"""ε: a round of p(1 + 1/ε) pulls or more on p arms loses at most a factor 1 + ε in variance by rounding."""


def whole_pulls(pulls: float) -> int:
    """⌈pulls⌉, or if that overflows, a number that no run can reach either."""
    return math.ceil(min(pulls, 2 * MAX_PULLS))


def rounded_up(weights: Sequence[float], pulls: Fraction) -> dict[int, int]:
    """⌈pulls·λᵢ⌉ on the support of λ."""
    shares = {arm: math.ceil(math.ldexp(weight, 60)) for arm, weight in enumerate(weights) if weight > 0}
    divisor = sum(shares.values()) * pulls.denominator
    return {arm: -(-pulls.numerator * share // divisor) for arm, share in shares.items()}


def apportion(weights: Sequence[float], N: int) -> dict[int, int]:
    """Pukelsheim's efficient rounding. Of N ≥ p pulls, each of p arms gets at least max(1, (N − p)λᵢ)."""
    n = rounded_up(weights, Fraction(2 * N - sum(weight > 0 for weight in weights), 2))
    for _ in range(N - sum(n.values())):
        n[min(n, key=lambda i: n[i] / weights[i])] += 1
    for _ in range(sum(n.values()) - N):
        n[max(n, key=lambda i: (n[i] - 1) / weights[i])] -= 1
    return n
