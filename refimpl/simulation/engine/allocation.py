"""SHVar's allocation for every row of an array, equal to the reference's to the last pull."""

from functools import lru_cache

import numpy as np

from refimpl.fixed_budget.shvar import allocation
from refimpl.simulation.engine.arrays import Floats, Ints, Mask, highest

_ROUNDING = 1e-13
"""Above the relative error of every float here."""


def allocations(sigmas: Floats, pulls: int) -> Ints:
    """The counts that come of giving each pull in turn to argmax σ_i²/N_i.

    Each arm gets what it is sure of. The pulls that it might get besides are listed, and those with the
    highest σ_i²/N_i are made. Where rounding could have changed which those are, the reference decides.
    """
    shares = _shares(sigmas)
    spare = pulls - sigmas.shape[1]
    N: Ints = np.maximum(np.ceil(shares * (spare * (1 - _ROUNDING))), 1).astype(np.int64)
    most = (shares * (pulls * (1 + _ROUNDING))).astype(np.int64) + 1
    left = pulls - N.sum(axis=1)
    if not left.any():
        return N
    cells, counts = _possible_pulls(N, most)
    priority = shares.take(cells) / counts
    last = np.take_along_axis(np.sort(priority, axis=1), -np.maximum(left, 1)[:, None], axis=1)
    made = priority >= last * (1 - _ROUNDING)
    if len(close := np.flatnonzero(made.sum(axis=1) != left)):
        made[close] = highest(priority[close], left[close], last[close])
    N += np.bincount(cells[made], minlength=N.size).reshape(N.shape)
    for row in close[_doubtful(sigmas.take(cells[close]), priority[close], last[close]) & (left[close] > 0)]:
        N[row] = _exactly(tuple(sigmas[row].tolist()), pulls)
    return N


def _shares(sigmas: Floats) -> Floats:
    """σ_i²/Σσ_j². If no arm has any noise, the first has it all."""
    largest = sigmas.max(axis=1, keepdims=True)
    variances = (sigmas / np.where(largest > 0, largest, 1)) ** 2
    variances[largest[:, 0] == 0, 0] = 1
    shares: Floats = variances / variances.sum(axis=1, keepdims=True)
    return shares


def _possible_pulls(least: Ints, most: Ints) -> tuple[Ints, Ints]:
    """For each pull between the two counts, its arm's cell and how many pulls of that arm come before it."""
    open_pulls = most - least
    lengths = open_pulls.sum(axis=1)
    open_pulls[:, 0] += lengths.max() - lengths  # pulls that will not be made, to give the rows one length
    cells = np.repeat(np.arange(least.size), open_pulls.ravel())
    offsets = least.ravel() + open_pulls.ravel() - open_pulls.cumsum()
    counts = offsets.take(cells) + np.arange(len(cells))
    return cells.reshape(len(least), -1), counts.reshape(len(least), -1)


def _doubtful(sigmas: Floats, priority: Floats, last: Floats) -> Mask:
    """Whether a row's pulls near its last differ in sigma. If they do not, floats order them rightly."""
    near = np.abs(priority - last) <= last * _ROUNDING
    return np.asarray(np.where(near, sigmas, np.inf).min(axis=1) < np.where(near, sigmas, 0).max(axis=1))


@lru_cache(maxsize=64)
def _exactly(sigmas: tuple[float, ...], pulls: int) -> tuple[int, ...]:
    return tuple(allocation(dict(enumerate(sigmas)), pulls).values())
