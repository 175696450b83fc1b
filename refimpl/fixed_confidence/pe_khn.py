"""PE-KHN: phased elimination for known heterogeneous noise (arXiv 2602.03972, Algorithm 5)."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import count

from refimpl.errors import finite_numbers, require
from refimpl.protocol import Algorithm, Batch, Confidence, Note, Samples
from refimpl.rounding import exact_ceil


def sample_size(sigma: float, phase: int, n_arms: int, delta: Confidence) -> int:
    """⌈(2σ²/ε_ℓ²) ln(K/δ_ℓ)⌉ with ε_ℓ = 2^−ℓ and δ_ℓ = δ/(ℓ(ℓ+1)), and at least 1."""
    if sigma == 0:
        return 1
    events, scaled = n_arms * phase * (phase + 1), math.ldexp(sigma, phase)
    return exact_ceil(
        2 * scaled * scaled * (delta.log_inv + math.log(events)),
        lambda: 2 * Decimal(sigma) ** 2 * 4**phase * (Decimal(delta.log_inv) + Decimal(events).ln()),
    )


def pe_khn(sigmas: Sequence[float], delta: Confidence | float) -> Algorithm[int]:
    """Find the best arm with probability at least 1 − δ, when arm i is sigmas[i]-sub-Gaussian."""
    sigmas, delta = finite_numbers("sigma", sigmas, least=0), Confidence.of(delta)
    require(sigmas, "there must be at least one arm")
    K, samples = len(sigmas), Samples()
    S = list(range(K))
    for phase in count(1):
        epsilon = 2.0**-phase
        more = {i: sample_size(sigmas[i], phase, K, delta) - samples.counts[i] for i in S}
        samples.add(more, (yield Batch(more)))
        means = samples.means(S)
        best = max(means.values())
        S = [i for i in S if means[i] == best or best - means[i] < 2 * epsilon]
        yield Note("phase", phase, {"epsilon": epsilon, "means": means, "survivors": S})
        # Noiseless arms that tie would be compared for ever, without another pull. Each is a best arm.
        if len(S) == 1 or all(sigmas[i] == 0 and means[i] == best for i in S):
            break
    return S[0]
