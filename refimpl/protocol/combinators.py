"""Generators that drive another algorithm: the pieces that reductions are made of."""

from dataclasses import dataclass, replace
from typing import Generic

from refimpl.errors import require
from refimpl.protocol.requests import Pull, Request
from refimpl.protocol.samples import Samples
from refimpl.protocol.signals import (
    NO_ANSWER,
    Algorithm,
    Answer,
    Fallback,
    Message,
    Note,
    Recommend,
    Wait,
    steps_of,
)


@dataclass(frozen=True, slots=True)
class Attempt(Generic[Answer]):
    """How a run under a limit ended."""

    outcome: Answer | Fallback[Answer] | None
    """None if it was cut off."""
    steps: int
    recommendation: object = None
    """What it had last recommended when it was cut off."""

    @property
    def answer(self) -> Answer | None:
        """The answer, if the algorithm self-terminated."""
        return None if isinstance(self.outcome, Fallback) else self.outcome


def limited(
    algorithm: Algorithm[Answer | Fallback[Answer]],
    limit: int,
    samples: Samples | None = None,
    depth: int = 1,
) -> Algorithm[Attempt[Answer]]:
    """Run `algorithm` for at most `limit` steps, and add its rewards to `samples`.

    Its stages become part of the caller's next stage, or with `depth` 0 the caller's own.
    """
    steps, reply, recommendation = 0, None, None
    while True:
        try:
            message = algorithm.send(reply)
        except StopIteration as stop:
            require(stop.value is not None, NO_ANSWER)
            return Attempt(stop.value, steps)
        if isinstance(message, Recommend):
            recommendation = message.answer
        elif isinstance(message, Note):
            message = replace(message, depth=message.depth + depth)
        cut = steps + steps_of(message) > limit
        if cut:
            algorithm.close()
            message = first_steps(message, limit - steps)
        steps += steps_of(message)
        reply = yield message
        if samples is not None:
            samples.record(message, reply)
        if cut:
            return Attempt(None, steps, recommendation)


def first_steps(message: Message, n: int) -> Message:
    """What is left of a message that takes more than `n` steps, when it is cut after `n`."""
    return message.prefix(n) if n and isinstance(message, Request) else Wait(n)


def one_pull_at_a_time(algorithm: Algorithm[Answer]) -> Algorithm[Answer]:
    """The same algorithm, with each batch spelt out as the single pulls that it stands for."""
    reply = None
    while True:
        try:
            message = algorithm.send(reply)
        except StopIteration as stop:
            answer: Answer = stop.value
            return answer
        if isinstance(message, Request):
            rewards: dict[int, list[float]] = {arm: [] for arm in message.counts}
            for arm in message.actions():
                rewards[arm].append((yield Pull(arm)))
            reply = message.summarise(rewards)
        else:
            reply = yield message
