"""The base that reductions are tested with. It has no guarantee, and takes a few lines in any language."""

from itertools import cycle

from refimpl.protocol import Algorithm, Confidence, Pull


def race(n_arms: int, slope: float, offset: float, delta: Confidence) -> Algorithm[int]:
    """Pull arms 0, 1, … in turn. The first whose total reaches slope · ln(1/δ) + offset is the answer."""
    totals = [0.0] * n_arms
    for arm in cycle(range(n_arms)):
        totals[arm] += yield Pull(arm)
        if totals[arm] >= slope * delta.log_inv + offset:
            break
    return arm
