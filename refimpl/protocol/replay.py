"""A store of observations that several runs can each read from the start, paying only for new ones."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping

import numpy as np
from numpy.typing import NDArray

from refimpl.errors import require
from refimpl.protocol.requests import Pull, Request, Rewards
from refimpl.protocol.samples import Samples
from refimpl.protocol.signals import Algorithm, Answer, steps_of

MAX_STORED = 200_000_000
"""Rewards, 1.6 GB. A later run may ask for the total of any first n, so totals alone would not do."""


class Store:
    """A tape that is recorded as it is needed."""

    def __init__(self) -> None:
        self.paid = 0
        """The time steps that were really spent."""
        self._rewards: defaultdict[int, array[float]] = defaultdict(lambda: array("d"))
        self._others: defaultdict[Hashable, list[object]] = defaultdict(list)

    def replaying(self, algorithm: Algorithm[Answer]) -> Algorithm[Answer]:
        """Run `algorithm` so that its n-th pull of an action sees the n-th observation ever made of it."""
        read: Counter[Hashable] = Counter()
        reply: object = None
        while True:
            try:
                message = algorithm.send(reply)
            except StopIteration as stop:
                answer: Answer = stop.value
                return answer
            if isinstance(message, Pull):
                reply = yield from self._observation(message.action, read[message.action])
                read[message.action] += 1
            elif isinstance(message, Request):
                ends = {arm: read[arm] + n for arm, n in message.counts.items()}
                yield from self._extend(ends)
                reply = message.summarise({arm: self._slice(arm, read[arm], n) for arm, n in ends.items()})
                read.update(message.counts)
            else:
                self.paid += steps_of(message)
                reply = yield message

    def samples(self) -> Samples:
        samples = Samples()
        counts = {arm: len(rewards) for arm, rewards in self._rewards.items()}
        samples.add(counts, {arm: float(self._slice(arm, 0, n).sum()) for arm, n in counts.items()})
        return samples

    def _slice(self, arm: int, start: int, end: int) -> NDArray[np.float64]:
        return np.frombuffer(self._rewards[arm][start:end], dtype=np.float64)

    def _extend(self, lengths: Mapping[int, int]) -> Algorithm[None]:
        request = Rewards({arm: max(n - len(self._rewards[arm]), 0) for arm, n in lengths.items()})
        self.paid += request.size
        require(
            self.paid <= MAX_STORED, "recycling would have to store more than 2e8 rewards; lower the budget"
        )
        if request.size:
            drawn: dict[int, NDArray[np.float64]] = yield request
            for arm, rewards in drawn.items():
                self._rewards[arm].frombytes(rewards.tobytes())

    def _observation(self, action: Hashable, n: int) -> Algorithm[object]:
        if isinstance(action, int | np.integer):
            arm = int(action)
            if n == len(self._rewards[arm]):
                self.paid += 1
                self._rewards[arm].append((yield Pull(action)))
            return self._rewards[arm][n]
        if n == len(self._others[action]):
            self.paid += 1
            self._others[action].append((yield Pull(action)))
        return self._others[action][n]
