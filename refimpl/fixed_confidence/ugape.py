"""UGapE, for the one best arm (Gabillon, Ghavamzadeh and Lazaric, NeurIPS 2012)."""

import math
from collections.abc import Sequence
from itertools import count

from refimpl.errors import whole_number
from refimpl.fixed_confidence.families import check_unit_reward, checked_sigma
from refimpl.protocol import Algorithm, Confidence, Note, Pull


def select(totals: Sequence[float], N: Sequence[int], beta_1: float) -> tuple[int, float, int]:
    """With β_i = β_1/√N_i: J = argmin G_k, its gap index G_J = max_{i≠J} U_i − L_J, and the arm to pull."""
    U = [total / n + beta_1 / math.sqrt(n) for total, n in zip(totals, N, strict=True)]
    L = [total / n - beta_1 / math.sqrt(n) for total, n in zip(totals, N, strict=True)]
    first, second, *_ = sorted(range(len(U)), key=U.__getitem__, reverse=True)
    G = [U[second if k == first else first] - lower for k, lower in enumerate(L)]
    J = G.index(min(G))
    u = second if first == J else first
    return J, G[J], min((N[J], J), (N[u], u))[1]


def ugape(n_arms: int, delta: Confidence | float, *, sigma: float | None = None) -> Algorithm[int]:
    """UGapEc: pull the less certain of J and its challenger, until G_J < 0.

    Rewards lie in [0, 1], where β_i = √(ln(4Kt³/δ)/(2N_i)), or are `sigma`-sub-Gaussian, which multiplies
    β by 2σ.
    """
    K, delta = whole_number("the number of arms", n_arms, least=2), Confidence.of(delta)
    b = 1.0 if sigma is None else 2 * checked_sigma(sigma)
    N, totals, arm = [0] * K, [0.0] * K, 0
    for t in count(1):
        reward: float = yield Pull(arm)
        if sigma is None:
            check_unit_reward(arm, reward)
        N[arm] += 1
        totals[arm] += reward
        if t < K:
            arm = t
            continue
        J, gap, arm = select(totals, N, b * math.sqrt((delta.log_inv + math.log(4 * K * t**3)) / 2))
        if gap < 0:
            break
    yield Note("round", t, {"means": {i: totals[i] / N[i] for i in range(K)}, "survivors": [J]})
    return J
