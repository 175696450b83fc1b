"""Running counts and totals of the arms' rewards."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from refimpl.protocol.requests import Pull, Request
from refimpl.protocol.signals import Message


class Samples:
    """What has been seen of each numbered arm."""

    def __init__(self) -> None:
        self.counts: Counter[int] = Counter()
        self.totals: defaultdict[int, float] = defaultdict(float)

    def add(self, counts: Mapping[int, int], totals: Mapping[int, float]) -> None:
        for arm, total in totals.items():
            self.counts[arm] += counts[arm]
            self.totals[arm] += total

    def record(self, message: Message, observed: object) -> None:
        """Add whatever rewards the reply to a message tells of."""
        if isinstance(message, Request):
            self.add(message.counts, message.totals(observed))
        elif isinstance(message, Pull) and isinstance(observed, float):
            self.counts[message.action] += 1
            self.totals[message.action] += observed

    def means(self, arms: Iterable[int]) -> dict[int, float]:
        """The sample means of those of `arms` that have been pulled."""
        return {arm: self.totals[arm] / n for arm in arms if (n := self.counts[arm])}
