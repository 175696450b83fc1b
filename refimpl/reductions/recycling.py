"""Recycling FC2FB: the stages share their samples. Ours; arXiv 2602.03972 leaves this open.

The proof of Theorem 3.2 joins the stages by union bounds and never uses their independence. So a stage may
replay what earlier stages drew, and the repaired bound still holds, whatever the fallback does with the
budget that this saves.
"""

from refimpl.protocol import Algorithm, Base, Confidence, Fallback, Note, limited
from refimpl.protocol.confidence import ONE_OVER_E
from refimpl.protocol.replay import Store
from refimpl.protocol.signals import Answer
from refimpl.reductions.fallbacks import FallbackRule, fall_back
from refimpl.reductions.fc2fb import schedule, stage_confidence


def fc2fb_recycling(
    base: Base[Answer],
    budget: int,
    *,
    fallback: FallbackRule[Answer] | None,
    delta0: Confidence | float = ONE_OVER_E,
    Q: int = 1,
) -> Algorithm[Answer | Fallback[Answer]]:
    """FC2FB in which each stage's B′ pulls include replayed ones, and only new ones are paid for.

    The gain comes from the fallback: for unstructured arms, pass `halving(n_arms)`.
    """
    R, stage_budget = schedule(budget, Q)
    delta0, store = Confidence.of(delta0, "delta0"), Store()
    for r in range(1, R + 1):
        delta = stage_confidence(delta0, R, r)
        attempt = yield from store.replaying(limited(base(delta), stage_budget))
        facts = {"delta": delta, "limit": stage_budget, "with_replayed": attempt.steps}
        yield Note("stage", r, {**facts, "answer": attempt.answer})
        if attempt.answer is not None:
            return attempt.answer
    return (yield from fall_back(fallback, store.samples(), budget - store.paid))
