"""What a reduction answers when no run of its base has stopped.

A fallback is an algorithm too. It is given the samples so far and the budget that is left.
"""

from collections.abc import Callable
from typing import TypeAlias

from refimpl.protocol import Algorithm, Arbitrary, Fallback, Note, Samples, limited
from refimpl.protocol.signals import Answer, unwrapped

FallbackRule: TypeAlias = Callable[[Samples, int], Algorithm[Answer]]


def random_arm(samples: Samples, budget: int) -> Algorithm[Answer]:
    """The paper's "arbitrary arm". A constant one would look perfect when the best arm is listed first."""
    answer: Answer = yield Arbitrary()
    return answer


def empirical_best(samples: Samples, budget: int) -> Algorithm[int]:
    """The arm with the highest mean over all samples so far."""
    means = samples.means(sorted(samples.counts))
    return max(means, key=means.__getitem__) if means else (yield from random_arm(samples, budget))


def fall_back(
    rule: FallbackRule[Answer] | None, samples: Samples, budget: int
) -> Algorithm[Fallback[Answer]]:
    """Run `rule` within `budget`. No rule, or one that overruns, gives a random answer."""
    outcome = None if rule is None else (yield from limited(rule(samples, budget), budget)).outcome
    answer: Answer = (yield from random_arm(samples, budget)) if outcome is None else unwrapped(outcome)
    yield Note("fallback", 1, {"answer": answer})
    return Fallback(answer)
