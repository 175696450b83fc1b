"""FC2AT: from fixed confidence to anytime, by doubling FC2FB's budget (arXiv 2602.03972, Algorithm 6)."""

from itertools import count
from typing import Never

from refimpl.errors import whole_number
from refimpl.protocol import Algorithm, Arbitrary, Base, Confidence, Fallback, Note, Recommend, Wait, limited
from refimpl.protocol.confidence import ONE_OVER_E
from refimpl.protocol.signals import Answer
from refimpl.reductions.fallbacks import FallbackRule
from refimpl.reductions.fc2fb import fc2fb


def phase_length(i: int, Q: int = 1) -> int:
    """T_i = 2^i Q."""
    return whole_number("Q", Q) << i


def fc2at(
    base: Base[Answer],
    *,
    delta0: Confidence | float = ONE_OVER_E,
    Q: int = 1,
    fallback: FallbackRule[Answer] | None = None,
) -> Algorithm[Never]:
    """Never returns. Cut off at any time, it answers what the last complete phase answered."""
    yield Recommend(Fallback((yield Arbitrary())))
    for i in count(1):
        T = phase_length(i, Q)
        phase = yield from limited(fc2fb(base, T, delta0=delta0, Q=Q, fallback=fallback), T)
        yield Wait(T - phase.steps)
        yield Recommend(phase.outcome)
        answer = phase.outcome.answer if isinstance(phase.outcome, Fallback) else phase.outcome
        yield Note("phase", i, {"limit": T, "answer": answer, "self_terminated": phase.answer is not None})
    raise AssertionError("count() has no end")
