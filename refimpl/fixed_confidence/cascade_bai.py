"""CascadeBAI: accepting and rejecting items under cascading feedback (Zhong, Cheung and Tan, ICML 2020)."""

import math
from itertools import count

from refimpl.environments.cascade import Items, checked_shape
from refimpl.errors import require
from refimpl.protocol import Algorithm, Confidence, Note, Pull

PREFACTOR = 4.0


def cascade_bai(
    n_items: int,
    length: int,
    delta: Confidence | float,
    *,
    epsilon: float = 0.0,
    prefactor: float = PREFACTOR,
) -> Algorithm[Items]:
    """Show the least observed undecided items first. The answer is `length` items, in ascending order.

    An item seen n times has the radius prefactor·√(ln(log₂(2n)/r)/n), with r = √(δ/(12L)).
    """
    L, K = checked_shape(n_items, length, epsilon)
    require(0 < prefactor < math.inf, f"the prefactor must be positive and finite, not {prefactor}")
    log_inv_r = (Confidence.of(delta) / (12 * L)).log_inv / 2
    n, clicks, w, C = [0] * L, [0] * L, [0.0] * L, [math.inf] * L
    D, phases = list(range(L)), count(1)
    accepted: list[int] = []
    decided: list[int] = []
    while len(accepted) < K < len(accepted) + len(D):
        shown = sorted(D, key=n.__getitem__)[:K]
        click: int | None = yield Pull((*shown, *decided[: K - len(shown)]))
        for place, i in enumerate(shown if click is None else shown[: click + 1]):
            n[i] += 1
            clicks[i] += place == click
            w[i], C[i] = (
                clicks[i] / n[i],
                prefactor * math.sqrt((math.log(math.log2(2 * n[i])) + log_inv_r) / n[i]),
            )
        if 0 in n:
            continue
        ranked, k = sorted(D, key=w.__getitem__, reverse=True), K - len(accepted)
        last_in, first_out = ranked[k - 1], ranked[k]
        above, below = w[first_out] + C[first_out] - epsilon, w[last_in] - C[last_in] - epsilon
        if settled := [i for i in ranked if w[i] - C[i] > above or w[i] + C[i] < below]:
            accepted += [i for i in settled if w[i] - C[i] > above]
            means, D, decided = (
                {i: w[i] for i in D},
                [i for i in D if i not in settled],
                sorted(decided + settled),
            )
            survivors = sorted(accepted[:K] if len(accepted) >= K else accepted + D)
            yield Note(
                "phase", next(phases), {"means": means, "accepted": accepted[:K], "survivors": survivors}
            )
    return tuple(survivors)
