"""Exercise 4.1: a weak algorithm, for four arms with σ = 1 of which one leads the others by 1."""

from refimpl import Batch


def weak(n_arms):
    totals = yield Batch(dict.fromkeys(range(n_arms), 10))
    return max(totals, key=totals.get)
