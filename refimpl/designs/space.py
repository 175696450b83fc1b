"""The arms X and candidates Z of a linear bandit: their designs, and least squares on a round's samples.

Designs are solved with the vectors in sorted order and then kept. So all shuffles of an instance share them,
and a result depends neither on what was solved before nor on the process that solves it.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from refimpl.designs.design import RANK_TOLERANCE, Design, Floats, differences, most_support
from refimpl.designs.features import Vectors, checked_vectors, coordinates
from refimpl.designs.minimax import minimax_design, variances
from refimpl.designs.width import MARGIN, squared_width, width_design
from refimpl.errors import InputError
from refimpl.protocol import Algorithm, Batch

Solution = TypeVar("Solution")


@dataclass(frozen=True, eq=False)
class _Sorted:
    X: Floats
    Z: Floats


@lru_cache(maxsize=32)
def _sorted(arms: bytes, candidates: bytes, d: int) -> _Sorted:
    X, Z = (np.frombuffer(data).reshape(-1, d) for data in (arms, candidates))
    return _Sorted(*coordinates(X, Z, range(len(Z))))


@lru_cache(maxsize=2**14)
def _variance_design(space: _Sorted, S: tuple[int, ...]) -> Design:
    return minimax_design(space.X, differences(space.Z[list(S)]))


@lru_cache(maxsize=2**14)
def _width_design(space: _Sorted, S: tuple[int, ...]) -> Design:
    return width_design(space.X, space.Z[list(S)])


@lru_cache(maxsize=2**14)
def _g_design(space: _Sorted, S: tuple[int, ...]) -> Design:
    design, weights = minimax_design(space.X[list(S)], space.X[list(S)]), np.zeros(len(space.X))
    weights[list(S)] = design.weights
    return Design(weights, design.value, design.lower)


@lru_cache(maxsize=2**14)
def _blends(space: _Sorted, S: tuple[int, ...]) -> list[tuple[Floats, float, float]]:
    """Five designs from the best for V to the best for W, each with its V and an upper bound on its W."""
    points, blends = space.Z[list(S)], []
    for share in (0, 0.25, 0.5, 0.75, 1):
        weights = (1 - share) * _variance_design(space, S).weights + share * _width_design(space, S).weights
        V = float(variances(space.X, weights, differences(points)).max())
        W = (math.sqrt(squared_width(space.X, weights, points)) + MARGIN * math.sqrt(V)) ** 2
        blends.append((weights, W, V))
    return blends


class Estimate(NamedTuple):
    means: dict[int, float]
    """zᵀθ̂ for each candidate asked for."""
    loadings: Floats
    """One row each. ‖z − z′‖_{A⁻¹} is the distance between two rows."""

    def ranking(self) -> list[int]:
        """Best first. Ties go to the lower index."""
        return sorted(sorted(self.means), key=self.means.__getitem__, reverse=True)


class Space:
    """Without `candidates`, the arms are the candidates. S is always a list of candidates' numbers."""

    def __init__(self, features: Vectors, candidates: Vectors | None = None) -> None:
        X = checked_vectors("arm", features)
        Z = X if candidates is None else checked_vectors("candidate", candidates, X.shape[1])
        x_order, z_order = np.lexsort(X.T), np.lexsort(Z.T)
        try:
            self._sorted = _sorted(X[x_order].tobytes(), Z[z_order].tobytes(), X.shape[1])
        except InputError:
            coordinates(X[x_order], Z[z_order], z_order.tolist())  # says the same, in the user's numbering
            raise
        self._x_place, self._z_place = np.argsort(x_order), np.argsort(z_order)
        self.X, self.Z = self._sorted.X[self._x_place], self._sorted.Z[self._z_place]
        self.d: int = self.X.shape[1]
        """The dimension of the arms' span."""
        self.most_support = most_support(len(X), self.d)

    def variance_design(self, S: Sequence[int]) -> Design:
        """Minimises V(λ, S) = max_{z,z′∈S} ‖z − z′‖²_{A(λ)⁻¹}."""
        return self._unsorted(self._solved(_variance_design, S))

    def width_design(self, S: Sequence[int]) -> Design:
        """Minimises W(λ, S) = (E max_{z,z′∈S} (z − z′)ᵀA(λ)^{−1/2}η)²."""
        return self._unsorted(self._solved(_width_design, S))

    def g_design(self, S: Sequence[int]) -> Design:
        """Minimises max_{x∈S} ‖x‖²_{A(λ)⁻¹} over designs on S. The candidates must be the arms."""
        return self._unsorted(self._solved(_g_design, S))

    def joint_design(self, S: Sequence[int], price: float) -> Design:
        """For W + price·V. The best of some blends of their optima; the even one is within a factor 2."""
        weights, W, V = min(self._solved(_blends, S), key=lambda blend: blend[1] + price * blend[2])
        lower = self._solved(_width_design, S).lower + price * self._solved(_variance_design, S).lower
        return self._unsorted(Design(weights, W + price * V, lower))

    def estimate(self, counts: Mapping[int, int], S: Sequence[int]) -> Algorithm[Estimate]:
        """Make these pulls, and fit least squares to them alone."""
        totals: dict[int, float] = yield Batch(counts)
        roots = np.sqrt([float(n) for n in counts.values()])
        inverse = np.linalg.pinv(roots[:, None] * self.X[list(counts)], rcond=RANK_TOLERANCE / 100)
        loadings = self.Z[list(S)] @ inverse
        means = loadings @ (np.array([totals[arm] for arm in counts]) / roots)
        return Estimate(dict(zip(S, means.tolist(), strict=True)), loadings)

    def _solved(self, solver: Callable[[_Sorted, tuple[int, ...]], Solution], S: Sequence[int]) -> Solution:
        return solver(self._sorted, tuple(sorted(self._z_place[list(S)].tolist())))

    def _unsorted(self, design: Design) -> Design:
        return Design(design.weights[self._x_place], design.value, design.lower)
