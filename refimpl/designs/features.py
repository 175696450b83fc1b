"""Checks on the feature vectors of a linear instance."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from refimpl.designs.design import Floats, differences, row_space
from refimpl.errors import InputError, require

Vectors: TypeAlias = Sequence[Sequence[float]] | Floats

MAX_VECTORS, MAX_DIMENSION, MAX_ENTRY = 500, 100, 1e30


def checked_vectors(kind: str, vectors: Vectors, d: int | None = None) -> Floats:
    """One row a vector, each of length `d`. `kind` is "arm" or "candidate"."""
    require(2 <= len(vectors) <= MAX_VECTORS, f"there must be 2 to {MAX_VECTORS} {kind}s, not {len(vectors)}")
    d = len(vectors[0]) if d is None else d
    require(1 <= d <= MAX_DIMENSION, f"the dimension must be 1 to {MAX_DIMENSION}, not {d}")
    for index, vector in enumerate(vectors):
        if len(vector) != d:
            raise InputError(f"{kind} {index} has {len(vector)} features, but the dimension is {d}")
    rows = np.array(vectors, dtype=np.float64)
    if not np.abs(rows).max() <= MAX_ENTRY:
        index, place = np.argwhere(~(np.abs(rows) <= MAX_ENTRY))[0]
        cause = "it must be finite, at most 1e30 in size"
        raise InputError(f"feature {place} of {kind} {index} is {rows[index, place]}; {cause}")
    return rows


def coordinates(arms: Floats, candidates: Floats, labels: Sequence[int]) -> tuple[Floats, Floats]:
    """Both in coordinates where Σ xxᵀ = I, if pulls can tell all candidates apart. Messages use `labels`."""
    units = np.maximum(np.abs(arms).max(axis=0), 1 / MAX_ENTRY)
    arms, candidates = arms / units, candidates / units
    require(arms.any(), "every feature of every arm is 0")
    directions, extents = row_space(arms)
    outside = np.abs(candidates - candidates @ directions @ directions.T).max(axis=1)
    if len(lost := np.flatnonzero(outside > 1e-9 * np.abs(candidates).max(axis=1))):
        raise InputError(f"candidate {labels[lost[0]]} lies outside the span of the arms")
    arms, candidates = arms @ directions / extents, candidates @ directions / extents
    size, distances = float(np.abs(candidates).max()), np.abs(differences(candidates)).max(axis=1)
    if distances.min() <= 1e-9 * size:
        first, second = sorted(labels[side[distances.argmin()]] for side in np.triu_indices(len(labels), 1))
        raise InputError(f"vectors {first} and {second} are the same to nine digits; merge them")
    require(
        1 / MAX_ENTRY <= size <= MAX_ENTRY, "the candidates and the arms differ in size by more than 1e30"
    )
    return arms, candidates
