"""LUCB1, for the one best arm (Kalyanakrishnan, Tewari, Auer and Stone, ICML 2012)."""

from itertools import count
from math import inf, log, sqrt

from refimpl.errors import whole_number
from refimpl.fixed_confidence.families import checked_sigma, outside
from refimpl.protocol import Algorithm, Confidence, Note, Pull


def lucb1(n_arms: int, delta: Confidence | float, *, sigma: float | None = None) -> Algorithm[int]:
    """Each round pulls the leader h and its challenger l, until their confidence intervals part.

    Rewards lie in [0, 1], where β(u, t) = √(ln(5Kt⁴/(4δ))/(2u)), or are `sigma`-sub-Gaussian, which
    multiplies β by 2σ.
    """
    K, delta = whole_number("the number of arms", n_arms, least=2), Confidence.of(delta)
    scale, log_term = 1.0 if sigma is None else 2 * checked_sigma(sigma), (delta / (5 * K / 4)).log_inv
    arms, pulls = range(K), [Pull(i) for i in range(K)]
    N, totals, means, root_N = [0] * K, [0.0] * K, [0.0] * K, [0.0] * K
    chosen = tuple(arms)
    for t in count(K):
        for i in chosen:
            reward: float = yield pulls[i]
            if sigma is None and not 0.0 <= reward <= 1.0:
                raise outside("in [0, 1]", i, reward)
            N[i] += 1
            totals[i] += reward
            means[i], root_N[i] = totals[i] / N[i], sqrt(N[i])
        beta_1 = scale * sqrt((log_term + 4 * log(t)) / 2)  # β(u, t) = β(1, t)/√u
        h = means.index(max(means))
        l, highest = h, -inf
        for i in arms:
            if i != h and (upper := means[i] + beta_1 / root_N[i]) > highest:
                l, highest = i, upper
        if highest < means[h] - beta_1 / root_N[h]:
            break
        chosen = (h, l)
    yield Note("round", t - K + 1, {"means": dict(enumerate(means)), "survivors": [h]})
    return h
