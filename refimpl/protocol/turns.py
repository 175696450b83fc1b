"""Interleaving: a run that is advanced one pull at a time, between other runs."""

from typing import Generic

from refimpl.errors import require
from refimpl.protocol.combinators import one_pull_at_a_time
from refimpl.protocol.signals import (
    NO_ANSWER,
    Algorithm,
    Answer,
    Fallback,
    Message,
    Note,
    Recommend,
    steps_of,
    unwrapped,
)


class Turns(Generic[Answer]):
    """A run that makes one pull a turn. Its notes are dropped, since its stages are not stretches of time."""

    __slots__ = ("_algorithm", "_waiting")

    def __init__(self, algorithm: Algorithm[Answer | Fallback[Answer]]) -> None:
        self._algorithm = one_pull_at_a_time(algorithm)
        self._waiting: Message | None = None

    def take_turn(self) -> Algorithm[Answer | None]:
        """Make one pull and go on up to the next. Gives the answer if the run ends instead."""
        reply, pulled = None, False
        while True:
            try:
                message, self._waiting = self._waiting or self._algorithm.send(reply), None
            except StopIteration as stop:
                require(stop.value is not None, NO_ANSWER)
                answer: Answer = unwrapped(stop.value)
                return answer
            if steps_of(message):
                if pulled:
                    self._waiting = message
                    return None
                pulled = True
            reply = None if isinstance(message, Note | Recommend) else (yield message)
