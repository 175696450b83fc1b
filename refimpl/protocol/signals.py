"""What an algorithm may yield besides pulls, what it may return, and its type."""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeAlias, TypeVar

from refimpl.errors import InputError
from refimpl.protocol.confidence import Confidence
from refimpl.protocol.requests import Pull, Request

Answer = TypeVar("Answer")
NO_ANSWER = "the algorithm ended without returning an answer"


@dataclass(frozen=True, slots=True)
class Fallback(Generic[Answer]):
    """An answer that no stopping rule vouches for."""

    answer: Answer


@dataclass(slots=True)
class Note:
    """A stage, phase or round is over. It spans the steps since the previous note of its algorithm."""

    kind: str
    index: int
    facts: Mapping[str, object] = field(default_factory=dict)
    depth: int = 0
    """How many reductions it has passed through."""


@dataclass(frozen=True, slots=True)
class Recommend:
    """What an anytime algorithm answers if it is cut off, until it recommends something else."""

    answer: object


@dataclass(frozen=True, slots=True)
class Wait:
    """Time steps in which nothing is pulled. They count against a limit as pulls do."""

    steps: int


@dataclass(frozen=True, slots=True)
class Arbitrary:
    """Asks for a uniformly random answer, from the run's generator."""


# What is sent back depends on what was yielded, which a generator's type cannot say. This is the one place
# where the protocol is untyped; algorithms annotate what they receive.
Message: TypeAlias = Pull[Any] | Request[Any] | Note | Recommend | Wait | Arbitrary
Algorithm: TypeAlias = Generator[Message, Any, Answer]
Base: TypeAlias = Callable[[Confidence], Algorithm[Answer | Fallback[Answer]]]
"""A fixed-confidence algorithm, as a reduction takes it: give it δ and it starts afresh."""


def steps_of(message: object) -> int:
    """How much of a limit the message uses up."""
    if isinstance(message, Pull):
        return 1
    if isinstance(message, Request):
        return message.size
    if isinstance(message, Wait):
        return message.steps
    if isinstance(message, Note | Recommend | Arbitrary):
        return 0
    raise InputError(f"an algorithm must yield requests such as Pull(arm), but this one yielded {message!r}")


def unwrapped(outcome: Answer | Fallback[Answer]) -> Answer:
    return outcome.answer if isinstance(outcome, Fallback) else outcome
