"""What someone would write in an afternoon. None of it uses the rest of the package."""

from collections.abc import Sequence
from math import ceil, inf, log, log2, sqrt

import numpy as np
from numpy.typing import NDArray


def script_sh(
    means: NDArray[np.float64], sigmas: NDArray[np.float64], budget: int, rng: np.random.Generator
) -> int:
    """One trial of Sequential Halving in plain NumPy, drawing every reward."""
    S, rounds = np.arange(len(means)), ceil(log2(len(means)))
    for _ in range(rounds):
        n = budget // (len(S) * rounds)
        rewards = means[S, None] + sigmas[S, None] * rng.standard_normal((len(S), n))
        S = S[np.argsort(-rewards.mean(axis=1))[: (len(S) + 1) // 2]]
    return int(S[0])


def draw_normals(count: int, rng: np.random.Generator) -> None:
    """As fast as NumPy can: into one buffer that stays in cache."""
    buffer = np.empty(2**14)
    for start in range(0, count, len(buffer)):
        rng.standard_normal(out=buffer[: count - start])


def loop_lucb1(means: Sequence[float], delta: float, rng: np.random.Generator) -> int:
    """One run of LUCB1 on Bernoulli arms, as a bare Python loop. Gives the number of pulls."""
    K, random = len(means), rng.random
    N, totals = [1] * K, [float(random() < p) for p in means]
    t = K
    while True:
        level = log(5 * K * t**4 / (4 * delta)) / 2
        estimates = [totals[i] / N[i] for i in range(K)]
        h = estimates.index(max(estimates))
        l, highest = h, -inf
        for i in range(K):
            if i != h and (upper := estimates[i] + sqrt(level / N[i])) > highest:
                l, highest = i, upper
        if highest < estimates[h] - sqrt(level / N[h]):
            return sum(N)
        for i in (h, l):
            N[i] += 1
            totals[i] += random() < means[i]
        t += 1
