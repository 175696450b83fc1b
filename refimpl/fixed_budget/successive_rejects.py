"""Successive Rejects (Audibert, Bubeck and Munos, COLT 2010)."""

import math
from collections import Counter
from decimal import Decimal
from fractions import Fraction

from refimpl.fixed_budget.checks import checked_size
from refimpl.protocol import Algorithm, Batch, Note, Samples
from refimpl.rounding import exact_ceil


def schedule(n_arms: int, budget: int) -> list[int]:
    """n_k = ⌈(B − K)/(L̄(K + 1 − k))⌉ for k = 1, …, K − 1, where L̄ = 1/2 + Σ_{i=2..K} 1/i."""
    K, B = checked_size(n_arms, budget, spare=1)
    divisors = [2, *range(2, K + 1)]
    share = exact_ceil(
        (B - K) / math.fsum(1 / i for i in divisors),
        lambda: Decimal(math.ceil(Fraction(B - K) / sum(Fraction(1, i) for i in divisors))),
    )
    return [-(-share // (K + 1 - k)) for k in range(1, K)]  # ⌈⌈x⌉/j⌉ = ⌈x/j⌉


def successive_rejects(n_arms: int, budget: int) -> Algorithm[int]:
    """Phase k brings each survivor to n_k pulls, and rejects the lowest mean. A tie spares the lower index.

    Phases with the same n_k see the same means, so they are taken together.
    """
    phases = Counter(schedule(n_arms, budget))
    S, samples = list(range(n_arms)), Samples()
    for n, rejects in phases.items():
        more = {i: n - samples.counts[i] for i in S}
        samples.add(more, (yield Batch(more)))
        means = samples.means(S)
        S = sorted(sorted(S, key=means.__getitem__, reverse=True)[:-rejects])
        yield Note("phase", n_arms - len(S), {"means": means, "survivors": S})
    return S[0]
