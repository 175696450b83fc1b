"""The measures of a cascading instance (arXiv 2602.03972, Appendix I). Ranks count from 1, as there."""

import math
from itertools import accumulate
from operator import mul

from refimpl.environments.cascade import Cascade
from refimpl.measures import Measure


def good_items(cascade: Cascade) -> int:
    """K′."""
    return sum(rate >= cascade.least_good_rate for rate in cascade.click_rates)


def adjusted_gaps(cascade: Cascade) -> tuple[float, ...]:
    """In the order of the items."""
    first_out, last_in = sorted(cascade.click_rates)[-cascade.length - 1 :][:2]

    def adjusted(rate: float) -> float:
        if rate >= cascade.least_good_rate:  # up to K′, Δ_K − Δ_i is w(i) − w(K+1) too
            return rate - first_out + cascade.epsilon
        return last_in - rate - cascade.epsilon

    return tuple(map(adjusted, cascade.click_rates))


def paper_constants(cascade: Cascade) -> tuple[float, float] | None:
    """A and C of Corollary I.1 with c₁ = c₂ = c₃ = 1, if its hypothesis K′ < 2K − 1 holds."""
    L, K, K_prime = cascade.n_arms, cascade.length, good_items(cascade)
    if K_prime >= 2 * K - 1 or min(adjusted_gaps(cascade)) < 1e-100:
        return None
    w = sorted(cascade.click_rates, reverse=True)
    mu = [0.0, *accumulate(accumulate((1 - rate for rate in w[: K - 1]), mul, initial=1.0))]
    v = [min(k, math.sqrt(2) / w[-1]) if w[-1] else k for k in range(K + 1)]
    cost = [0.0, *sorted(gap**-2 for gap in adjusted_gaps(cascade))]
    G = sum((v[K - k + 1] / mu[K - k + 1]) ** 2 for k in range(1, K - max(K_prime - K, 1) + 1))
    last = sum(
        (K - k + 1) / mu[K - k + 1] * (cost[L - K + k] - cost[L - K + k - 1])
        for k in range(2, 2 * K - K_prime + 1)
    )
    return G + sum(cost[: L - K + 1]) / mu[K] + last, G * math.log(G)


MEASURES = (
    Measure("adjusted_gaps", "the adjusted gap of each item", Cascade, adjusted_gaps),
    Measure("K'", "how many items are within ε of the K-th best", Cascade, good_items),
    Measure(
        "A",
        "of Corollary I.1, with its unknown constants set to 1; μ, v and K₂ are reconstructed",
        Cascade,
        lambda c: found[0] if (found := paper_constants(c)) else None,
    ),
    Measure("C", "likewise", Cascade, lambda c: found[1] if (found := paper_constants(c)) else None),
)
