"""The vote among several runs of a base."""

from collections import Counter
from typing import Protocol, Self, TypeVar


class Ordered(Protocol):
    def __lt__(self, other: Self, /) -> bool: ...


Candidate = TypeVar("Candidate", bound=Ordered)


def winner(votes: Counter[Candidate]) -> Candidate:
    """The answer with the most votes. Ties go to the lowest."""
    return max(sorted(votes), key=votes.__getitem__)
