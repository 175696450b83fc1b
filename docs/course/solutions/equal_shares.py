"""Exercise 1.1: a fixed-budget algorithm."""

from refimpl import Batch


def equal_shares(n_arms, budget):
    totals = yield Batch(dict.fromkeys(range(n_arms), budget // n_arms))
    return max(totals, key=totals.get)
