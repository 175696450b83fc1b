"""What the trials of a block have seen of their arms."""

import numpy as np

from refimpl.simulation.engine.arrays import Floats, Ints
from refimpl.simulation.engine.block import Block


class Samples:
    """Counts and totals by trial and column. A cell is an index into either, flattened."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self.n_arms: int = block.arms.shape[1]
        self.counts: Ints = np.zeros_like(block.arms)
        self.totals: Floats = np.zeros(block.arms.shape)

    def cells(self, trials: Ints) -> Ints:
        return trials[:, None] * self.n_arms + np.arange(self.n_arms)

    def pull(self, cells: Ints, more: Ints) -> None:
        """Pull each cell's arm `more` times, where that is positive."""
        if more.min(initial=1) <= 0:
            wanted = np.flatnonzero(more > 0)
            cells, more = cells.take(wanted), more.take(wanted)
        drawn = self.block.source.totals(cells // self.n_arms, self.block.arms.take(cells), more)
        np.add.at(self.totals.ravel(), cells.ravel(), drawn.ravel())
        np.add.at(self.counts.ravel(), cells.ravel(), more.ravel())

    def reach(self, cells: Ints, n: Ints) -> None:
        """Pull until each cell has at least `n` rewards."""
        self.pull(cells, n - self.counts.take(cells))

    def first(self, cells: Ints, n: Ints) -> Floats:
        """The total of each cell's first `n` rewards, drawing those that are new. `n` never goes back."""
        self.reach(cells, n)
        return self.totals.take(cells)

    def means(self, cells: Ints) -> Floats:
        """An arm that has not been pulled ranks last."""
        counts, means = self.counts.take(cells), np.full(cells.shape, -np.inf)
        np.divide(self.totals.take(cells), counts, out=means, where=counts > 0)
        return means


class Store(Samples):
    """Samples that a later run can read again from the start, so that `n` may go back.

    No single reward is kept, only each running total that has been seen. Any other lies between two of them,
    and the source draws it given those two.
    """

    def __init__(self, block: Block) -> None:
        super().__init__(block)
        self._seen: list[tuple[Ints, Floats]] = []

    def reach(self, cells: Ints, n: Ints) -> None:
        before = self.counts.sum()
        super().reach(cells, n)
        if self.counts.sum() > before:
            self._seen.append((self.counts.copy(), self.totals.copy()))

    def first(self, cells: Ints, n: Ints) -> Floats:
        totals = super().first(cells, n)
        if len(replayed := np.flatnonzero(n < self.counts.take(cells))):
            totals.put(replayed, self._recall(cells.take(replayed), n.take(replayed)))
        return totals

    def _recall(self, cells: Ints, n: Ints) -> Floats:
        (start, totals), (end, end_totals) = self._neighbours(cells, n)
        if len(new := np.flatnonzero(start < n)):
            cells, n, start = cells[new], n[new], start[new]
            stretch = end[new] - start, end_totals[new] - totals[new]
            arms = self.block.arms.take(cells)
            totals[new] += self.block.source.part(cells // self.n_arms, arms, start, n - start, *stretch)
            self._seen.append((np.zeros_like(self.counts), np.zeros_like(self.totals)))
            self._seen[-1][0].put(cells, n)
            self._seen[-1][1].put(cells, totals[new])
        return totals

    def _neighbours(self, cells: Ints, n: Ints) -> tuple[tuple[Ints, Floats], tuple[Ints, Floats]]:
        """The nearest known count and total at or below `n`, and above it."""
        start, start_totals = np.zeros_like(n), np.zeros(len(n))
        end, end_totals = self.counts.take(cells), self.totals.take(cells)
        for counts, totals in self._seen:
            known = counts.take(cells)
            below = np.flatnonzero((start < known) & (known <= n))
            above = np.flatnonzero((n < known) & (known < end))
            start[below], start_totals[below] = known[below], totals.take(cells[below])
            end[above], end_totals[above] = known[above], totals.take(cells[above])
        return (start, start_totals), (end, end_totals)
