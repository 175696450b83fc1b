"""The characteristic time T* and the optimal weights w* (Garivier and Kaufmann, COLT 2016, Theorem 5).

Both solvers find the fewest pulls n_a that give one unit of evidence against every challenger of the best
arm. T* is their sum and w* their shares. When leaders tie, T* is infinite and they share the weight.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Optimum(NamedTuple):
    time: float
    weights: tuple[float, ...]


def kl(p: float, q: float) -> float:
    """The divergence of Bernoulli(p) from Bernoulli(q), in a form that stays accurate when p is near q."""
    return _term(p, q, p - q) + _term(1 - p, 1 - q, q - p)


def _term(p: float, q: float, difference: float) -> float:
    if p <= 0 or q <= 0:
        return 0.0 if p <= 0 else math.inf
    return p * (math.log1p(difference / q) if q < 2 * p < 4 * q else math.log(p) - math.log(q))


def gaussian_optimum(means: Sequence[float], sigmas: Sequence[float]) -> Optimum:
    """With u = σ₁²/n₁, challenger a needs n_a = σ_a²/(Δ_a²/2 − u); the best u has Σ(n_a/σ_a)² = (n₁/σ₁)²."""
    best, gaps = _leader(means)
    gap, sigma = min(gaps.values()), max(sigmas)
    if gap == 0:
        return _tie(means)
    if sigma == 0:
        return Optimum(0.0, (1 / len(means),) * len(means))
    s = [each / sigma if each / sigma > 1e-100 else 0.0 for each in sigmas]
    room = {a: min(each / gap, 1e100) ** 2 / 2 for a, each in gaps.items()}

    def excess(u: float) -> float:
        return math.hypot(*(s[a] * u / (room[a] - u) for a in room if room[a] > u)) - s[best]

    u = min(room[a] * s[best] / (s[best] + s[a]) for a in room) if s[best] else 0.0
    u = _root(excess, u) if excess(u) > 0 else u
    n = {a: s[a] ** 2 / (room[a] - u) if room[a] > u else 0.0 for a in room}
    return _optimum(n | {best: s[best] ** 2 / u if u else 0.0}, sigma / gap * (sigma / gap))


def bernoulli_optimum(means: Sequence[float]) -> Optimum:
    """With x_a = n_a/n₁ and m_a the pooled mean, the best x has Σ_a kl(μ₁, m_a)/kl(μ_a, m_a) = 1."""
    best, gaps = _leader(means)
    runner_up = max(gaps, key=means.__getitem__)
    p = [1 - mean for mean in means] if means[runner_up] > 0.5 else means  # floats are finer near 0
    top, second = p[best], p[runner_up]
    if abs(top - second) < max(1e-7 * top, 1e-280):  # kl would lose its digits; such arms are nearly Gaussian
        return gaussian_optimum(means, [math.sqrt(mean * (1 - mean)) for mean in means])

    def ratios(x_2: float) -> tuple[float, dict[int, float]]:
        own, other = _divergences(top, second, x_2)
        y = own + x_2 * other
        return y, {a: x_2 if p[a] == second else _ratio(top, p[a], y) for a in gaps}

    def excess(x_2: float) -> float:
        pairs = (_divergences(top, p[a], x) for a, x in ratios(x_2)[1].items()) if x_2 else ()
        return math.sqrt(sum(max(own, 0.0) / other for own, other in pairs)) - 1

    y, x = ratios(_root(excess, 2.0))  # with two arms x is at most e − 1, and more arms only lower it
    return _optimum(x | {best: 1.0}, 1 / y)


def _divergences(top: float, mean: float, x: float) -> tuple[float, float]:
    pooled = min((top + x * mean) / (1 + x), 1 - 2**-53) or 5e-324
    return kl(top, pooled), kl(mean, pooled)


def _ratio(top: float, mean: float, y: float) -> float:
    """The x with kl(μ₁, m) + x·kl(μ_a, m) = y. That is concave in x, so Newton's steps rise to it from 0."""
    x = 0.0
    while True:
        own, other = _divergences(top, mean, x)
        x, previous = (y - own) / other, x
        if x <= previous * (1 + 1e-6):
            return x


def _root(function: Callable[[float], float], high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, 0.0, high, xtol=1e-12 * high, disp=False))


def _leader(means: Sequence[float]) -> tuple[int, dict[int, float]]:
    best = max(range(len(means)), key=means.__getitem__)
    return best, {a: means[best] - mean for a, mean in enumerate(means) if a != best}


def _tie(means: Sequence[float]) -> Optimum:
    top = max(means)
    return _optimum({a: float(mean == top) for a, mean in enumerate(means)}, math.inf)


def _optimum(pulls: dict[int, float], unit: float) -> Optimum:
    total = math.fsum(pulls.values())
    return Optimum(total * unit, tuple(pulls[a] / total for a in range(len(pulls))))
