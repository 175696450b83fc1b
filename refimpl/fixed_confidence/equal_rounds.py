"""What Successive Elimination and uniform sampling share: rounds of one pull an arm, and their radius."""

import math
from collections.abc import Sequence

from refimpl.fixed_confidence.families import UnitBatch, checked_sigma
from refimpl.protocol import Batch, Confidence


def radius(t: int, n_arms: int, delta: Confidence, sigma: float | None) -> float:
    """α_t = √(ln(4Kt²/δ)/t) for rewards in [0, 1], and σ√2 times that for σ-sub-Gaussian ones."""
    scale = 1.0 if sigma is None else checked_sigma(sigma) * math.sqrt(2)
    return scale * math.sqrt((delta.log_inv + math.log(4 * n_arms * t * t)) / t)


def next_rounds(arms: Sequence[int], slack: float, sigma: float | None) -> Batch:
    """One round, or as many as must pass before a difference of totals can have grown by `slack`.

    With rewards in [0, 1] it grows by at most 1 a round, while the threshold 2tα_t only rises. So the pulls
    and the answer are those of a test after every round.
    """
    if sigma is None:
        return UnitBatch(dict.fromkeys(arms, max(1, math.floor(slack))))
    return Batch(dict.fromkeys(arms, 1))
