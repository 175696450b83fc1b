"""A design with its certificate, and the linear algebra that the solvers share."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from refimpl.errors import require

Floats: TypeAlias = NDArray[np.float64]

RANK_TOLERANCE = 1e-11


@dataclass(frozen=True)
class Design:
    weights: Floats
    """λ: one share an arm. The arms with a positive share span as much as all the arms do."""
    value: float
    """The objective at λ."""
    lower: float
    """No design has a smaller objective."""

    @property
    def support(self) -> int:
        return int(np.count_nonzero(self.weights))

    @property
    def gap(self) -> float:
        return self.value / self.lower - 1 if self.value else 0.0

    def checked(self, largest_gap: float) -> "Design":
        require(
            self.gap <= largest_gap,
            f"the features are too ill-conditioned: the best design found may be {self.gap:.2%} off",
        )
        return self


def row_space(rows: Floats) -> tuple[Floats, Floats]:
    """Orthonormal directions that span the rows, as columns, and the rows' extent along each."""
    _, extents, directions = np.linalg.svd(rows, full_matrices=False)
    kept = extents > RANK_TOLERANCE * extents[0]
    return directions[kept].T, extents[kept]


def in_span(arms: Floats, others: Floats) -> tuple[Floats, Floats]:
    """Both, in coordinates of the arms' span in which Σ xxᵀ = I. No design's value depends on coordinates."""
    directions, extents = row_space(arms)
    return arms @ directions / extents, others @ directions / extents


def whitener(arms: Floats, weights: Floats) -> Floats:
    """T with TTᵀ = A(λ)⁻¹. It does not form A(λ), which would square the condition number."""
    factor = np.linalg.qr(np.sqrt(weights)[:, None] * arms, mode="r")
    return np.asarray(np.linalg.inv(factor), dtype=np.float64)


def squared_norms(rows: Floats) -> Floats:
    norms: Floats = np.einsum("ij,ij->i", rows, rows)
    return norms


def differences(points: Floats) -> Floats:
    """z − z′, once for each pair."""
    first, second = np.triu_indices(len(points), 1)
    return points[first] - points[second]


def most_support(n_arms: int, d: int) -> int:
    return min(n_arms, d * (d + 1) // 2)


def sparse(arms: Floats, weights: Floats) -> Floats:
    """A design on at most d(d+1)/2 arms that is at least as good, by Carathéodory's argument.

    Any one arm more than that has a combination Σ vₓλₓxxᵀ = 0. Take it off until a weight is gone.
    """
    scaled = np.sqrt(weights)[:, None] * arms @ whitener(arms, weights)
    i, j = np.triu_indices(arms.shape[1])
    moments, kept = scaled[:, i] * scaled[:, j], np.ones(len(arms))
    while len(some := np.flatnonzero(kept)[: len(i) + 1]) > len(i):
        v = np.linalg.qr(moments[some], mode="complete").Q[:, -1]
        v = v if weights[some] @ v >= 0 else -v  # so that the total weight does not grow
        rates = v / kept[some]
        kept[some] *= 1 - rates / rates.max()
    thinned: Floats = weights * kept / float(weights @ kept)
    return thinned
