"""Uniform sampling with a budget."""

from refimpl.fixed_budget.checks import checked_size
from refimpl.protocol import Algorithm, Batch, Note


def uniform_fb(n_arms: int, budget: int) -> Algorithm[int]:
    """Pull every arm ⌊B/K⌋ times, and answer the highest mean."""
    K, B = checked_size(n_arms, budget)
    totals: dict[int, float] = yield Batch(dict.fromkeys(range(K), B // K))
    best = max(range(K), key=totals.__getitem__)
    yield Note("round", 1, {"means": {i: totals[i] / (B // K) for i in range(K)}, "survivors": [best]})
    return best
