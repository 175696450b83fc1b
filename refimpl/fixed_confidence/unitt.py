"""UniTT: a top-two rule for unimodal bandits (Poiani, Jourdan, Kaufmann and Degenne, AISTATS 2025)."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from math import inf, log, sqrt

from refimpl.environments.noise import positive_sigma
from refimpl.errors import whole_number
from refimpl.fixed_confidence.gaussian_threshold import calibration
from refimpl.protocol import Algorithm, Confidence, Note, Pull


def threshold(t: int, n_arms: int, delta: Confidence, heuristic: bool = False) -> float:
    """c(t, δ). The heuristic one is that of the authors' experiments, and has no proof."""
    if heuristic:
        return delta.log_inv + log(n_arms * (1 + log(t)))
    return 2 * calibration((delta.log_inv + log(n_arms - 1)) / 2) + 4 * log(4 + log(t / 2))


def _rise(arms: Sequence[int], low: Sequence[float], high: Sequence[float]) -> int:
    """How many of `arms`, from the first, a rising sequence within their intervals can pass."""
    floor = -inf
    for passed, i in enumerate(arms):
        if floor > high[i]:
            return passed
        if low[i] > floor:
            floor = low[i]
    return len(arms)


def leader(means: Sequence[float], radii: Sequence[float]) -> int:
    """The highest upper bound among the arms at which a unimodal vector within the intervals can peak."""
    arms = range(len(means))
    low, high = [means[i] - radii[i] for i in arms], [means[i] + radii[i] for i in arms]
    feasible = range(len(arms) - _rise(arms[::-1], low, high), _rise(arms, low, high))
    return max(feasible, key=high.__getitem__) if feasible else means.index(max(means))


def unitt(
    n_arms: int,
    delta: Confidence | float,
    *,
    sigma: float = 1.0,
    heuristic_threshold: bool = False,
    adaptive_beta: bool = False,
) -> Algorithm[int]:
    """Pull the leader or its closest neighbour, until some arm is shown to beat both of its neighbours.

    The means are unimodal and the noise is N(0, sigma²). The leader's share β is ½ unless it is adaptive.
    """
    K, delta, sigma = (
        whole_number("the number of arms", n_arms, least=2),
        Confidence.of(delta),
        positive_sigma(sigma),
    )
    totals: list[float] = []
    for i in range(K):
        totals.append((yield Pull(i)) / sigma)
    n, m = [1] * K, list(totals)
    neighbours = [[j for j in (i - 1, i + 1) if 0 <= j < K] for i in range(K)]
    owed: defaultdict[tuple[int, int], float] = defaultdict(float)  # to the challenger, by pair: Q − M

    def Z(i: int, j: int) -> float:
        return (m[i] - m[j]) * abs(m[i] - m[j]) / (2 / n[i] + 2 / n[j])

    def evidence(i: int) -> float:
        return min(Z(i, neighbours[i][0]), Z(i, neighbours[i][-1]))

    scores = [evidence(i) for i in range(K)]
    for t in count(K):
        if max(scores) > threshold(t, K, delta, heuristic_threshold):
            break
        bonus = 4 * log(t)
        b = leader(m, [sqrt(bonus / pulls) for pulls in n])
        a = min(neighbours[b], key=lambda j: max(Z(b, j), 0.0))
        owed[b, a] += n[b] / (n[a] + n[b]) if adaptive_beta else 0.5
        arm = a if owed[b, a] >= 0 else b
        owed[b, a] -= arm == a
        totals[arm] += (yield Pull(arm)) / sigma
        n[arm] += 1
        m[arm] = totals[arm] / n[arm]
        for i in (arm, *neighbours[arm]):
            scores[i] = evidence(i)
    peak = scores.index(max(scores))
    yield Note("round", t, {"means": {i: sigma * m[i] for i in range(K)}, "survivors": [peak]})
    return peak
