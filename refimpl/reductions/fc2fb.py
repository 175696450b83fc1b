"""FC2FB: from fixed confidence to fixed budget (arXiv 2602.03972, Algorithm 3)."""

from refimpl.errors import require, whole_number
from refimpl.protocol import Algorithm, Base, Confidence, Fallback, Note, Samples, limited
from refimpl.protocol.confidence import ONE_OVER_E
from refimpl.protocol.signals import Answer
from refimpl.reductions.fallbacks import FallbackRule, fall_back
from refimpl.rounding import floor_log2


def schedule(budget: int, Q: int = 1) -> tuple[int, int]:
    """The number of stages R = ⌊log₂(B/Q)⌋, and the limit of each, B′ = ⌊B/R⌋."""
    budget, Q = whole_number("the budget", budget), whole_number("Q", Q)
    require(budget >= 2 * Q, f"Q must be at most half the budget, but Q = {Q} and the budget is {budget}")
    R = floor_log2(budget // Q)
    return R, budget // R


def stage_confidence(delta0: Confidence, R: int, r: int) -> Confidence:
    """δ₀^(L_r), with L_r = 2^(R−r)."""
    return delta0 ** (1 << (R - r))


def fc2fb(
    base: Base[Answer],
    budget: int,
    *,
    delta0: Confidence | float = ONE_OVER_E,
    Q: int = 1,
    fallback: FallbackRule[Answer] | None = None,
) -> Algorithm[Answer | Fallback[Answer]]:
    """Run the base at ever larger δ, each time for at most B′ pulls. The first run that stops decides."""
    R, stage_budget = schedule(budget, Q)
    delta0, samples, spent = Confidence.of(delta0, "delta0"), Samples(), 0
    for r in range(1, R + 1):
        delta = stage_confidence(delta0, R, r)
        attempt = yield from limited(base(delta), stage_budget, samples)
        yield Note("stage", r, {"delta": delta, "limit": stage_budget, "answer": attempt.answer})
        if attempt.answer is not None:
            return attempt.answer
        spent += attempt.steps
    return (yield from fall_back(fallback, samples, budget - spent))
