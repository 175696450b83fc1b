"""UGapEb, for the one best arm (Gabillon, Ghavamzadeh and Lazaric, NeurIPS 2012)."""

import math

from refimpl.fixed_budget.checks import checked_exploration, checked_size
from refimpl.fixed_confidence.ugape import select
from refimpl.protocol import Algorithm, Batch, Note, Pull


def proved_exploration(n_arms: int, budget: int, H1: float) -> float:
    """The largest a that its theorem allows: (B − K)/(4H), with H = 4H₁."""
    return (budget - n_arms) / (16 * H1)


def ugape_fb(n_arms: int, budget: int, a: float) -> Algorithm[int]:
    """Sample as UGapEc does, with β_i = √(a/N_i). Answer the J of the first step with the smallest G_J."""
    (K, B), beta_1 = checked_size(n_arms, budget), math.sqrt(checked_exploration(a))
    first: dict[int, float] = yield Batch(dict.fromkeys(range(K), 1))
    N, totals = [1] * K, [first[i] for i in range(K)]
    answer, smallest, arm = select(totals, N, beta_1)
    for _ in range(B - K):
        totals[arm] += yield Pull(arm)
        N[arm] += 1
        J, gap, arm = select(totals, N, beta_1)
        if gap < smallest:
            answer, smallest = J, gap
    yield Note("round", B, {"means": {i: totals[i] / N[i] for i in range(K)}, "survivors": [answer]})
    return answer
