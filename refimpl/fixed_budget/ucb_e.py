"""UCB-E (Audibert, Bubeck and Munos, COLT 2010)."""

import heapq
from math import sqrt

from refimpl.fixed_budget.checks import checked_exploration, checked_size
from refimpl.protocol import Algorithm, Batch, Note, Pull


def proved_exploration(n_arms: int, budget: int, H1: float) -> float:
    """The largest a that Theorem 1 allows: (25/36)(B − K)/H₁."""
    return 25 / 36 * (budget - n_arms) / H1


def ucb_e(n_arms: int, budget: int, a: float) -> Algorithm[int]:
    """Pull argmax μ̂_i + √(a/N_i), an unpulled arm first. Answer the highest mean."""
    (K, B), a = checked_size(n_arms, budget), checked_exploration(a)
    first: dict[int, float] = yield Batch(dict.fromkeys(range(K), 1))
    N, totals = [1] * K, [first[i] for i in range(K)]
    queue = sorted((-(totals[i] + sqrt(a)), i) for i in range(K))
    for _ in range(B - K):
        i = queue[0][1]
        totals[i] += yield Pull(i)
        N[i] += 1
        heapq.heapreplace(queue, (-(totals[i] / N[i] + sqrt(a / N[i])), i))
    means = {i: totals[i] / N[i] for i in range(K)}
    best = max(means, key=means.__getitem__)
    yield Note("round", B, {"means": means, "survivors": [best]})
    return best
