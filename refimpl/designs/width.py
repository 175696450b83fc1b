"""min_λ W(λ), for W = (E max_{z,z′} (z − z′)ᵀA(λ)^{−1/2}η)², by the multiplicative algorithm.

The expectation is an average over draws of η with a fixed seed, so a design is a function of its input alone.
√W is convex and of degree −½ in λ. So if −∂ ln W/∂λₓ ≤ g for every arm, no design beats W/g: that is the
lower bound, and it has the same sampling error as W.
"""

import math
from functools import lru_cache

import numpy as np

from refimpl.designs.design import Design, Floats, in_span, row_space, sparse, whitener

AIMED_GAP, LARGEST_GAP = 0.01, 0.1
_SEARCH_DRAWS, _VALUE_DRAWS = 2**11, 2**15

MARGIN = 6 / math.sqrt(_VALUE_DRAWS)
"""√W exceeds its estimate by this many √V with probability below e^−18, V being the largest variance."""


@lru_cache(maxsize=16)
def _draws(k: int, n: int) -> Floats:
    return np.random.default_rng(n).standard_normal((k, n))


def _whitened(arms: Floats, weights: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Arms and points, in coordinates of the points' affine hull in which θ̂'s error is standard normal."""
    T, shifted = whitener(arms, weights), points - points[0]
    basis, triangle = np.linalg.qr(T.T @ row_space(shifted)[0])
    T = T @ (basis * np.sign(np.diag(triangle)))
    return arms @ T, shifted @ T


def squared_width(arms: Floats, weights: Floats, points: Floats) -> float:
    """W(λ), from other draws than the search has used."""
    Z = _whitened(arms, weights, points)[1]
    return float(np.ptp(Z @ _draws(Z.shape[1], _VALUE_DRAWS), axis=0).mean()) ** 2


def _slopes(arms: Floats, weights: Floats, points: Floats) -> Floats:
    """−∂ ln W/∂λₓ. By Stein's lemma, E[yηᵀ] for the widest difference y is the range's mean Hessian."""
    X, Z = _whitened(arms, weights, points)
    eta = _draws(Z.shape[1], _SEARCH_DRAWS)
    errors = eta.T @ Z.T
    moment = eta @ (Z[errors.argmax(axis=1)] - Z[errors.argmin(axis=1)])
    sizes, directions = np.linalg.eigh(moment + moment.T)
    slopes: Floats = (X @ directions) ** 2 @ np.maximum(sizes, 0)
    return slopes / float(weights @ slopes)


def width_design(arms: Floats, points: Floats) -> Design:
    """The points are rows in the span of the arms."""
    arms, points = in_span(arms, points)
    best = weights = np.full(len(arms), 1 / len(arms))
    if not np.ptp(points, axis=0).any():
        return Design(sparse(arms, weights), 0.0, 0.0)
    steepest = math.inf
    for _ in range(400):
        slopes = _slopes(arms, weights, points)
        if slopes.max() < steepest:
            best, steepest = weights, float(slopes.max())
        if steepest <= 1 + AIMED_GAP:
            break
        weights = np.maximum(weights * np.sqrt(np.maximum(slopes, 0.1)), 1e-9)
        weights /= weights.sum()
    lower, weights = squared_width(arms, best, points) / steepest, sparse(arms, best)
    return Design(weights, squared_width(arms, weights, points), lower).checked(LARGEST_GAP)
