"""FB-BAUB: cutting a third off a unimodal line of arms (Ghosh, Hanawal and Zlatanov, TMLR 2024)."""

import math
from fractions import Fraction
from itertools import count

from refimpl.errors import require, whole_number
from refimpl.protocol import Algorithm, Batch, Note


def phase_shares(n_arms: int) -> list[Fraction]:
    """f_1, …, f_{L+1} for L = ⌈ln(K/3)/ln(3/2)⌉. They sum to 1."""
    L = next(L for L in count(1) if n_arms * 2**L <= 3 ** (L + 1))
    first = Fraction(2, 3) ** (L - 1) / 2
    return [first, first] + [Fraction(2, 3) ** (L + 1 - l) / 3 for l in range(3, L + 2)]


def fb_baub(n_arms: int, budget: int) -> Algorithm[int]:
    """Each phase compares four evenly spaced arms, and drops the third that lies furthest from their best."""
    K, T = whole_number("the number of arms", n_arms, least=4), whole_number("the budget", budget)
    shares = phase_shares(K)
    least = math.ceil(4 / min(shares))
    require(least <= T, f"a budget of {T} is too small: FB-BAUB needs at least {least} for {K} arms")
    a, b, left, l = 0, K - 1, T, 1
    while b - a >= 3 and l < len(shares):
        p = a + math.ceil((b - a) / 3)
        q, n = max(a + 2 * (b - a) // 3, p + 1), math.floor(shares[l - 1] * T / 4)
        totals: dict[int, float] = yield Batch(dict.fromkeys((a, p, q, b), n))
        a, b = (a, q) if max(totals[a], totals[p]) >= max(totals[q], totals[b]) else (p, b)
        yield Note(
            "phase", l, {"means": {i: x / n for i, x in totals.items()}, "survivors": list(range(a, b + 1))}
        )
        left, l = left - 4 * n, l + 1
    S, n = range(a, b + 1), left // (b - a + 1)
    totals = yield Batch(dict.fromkeys(S, n))
    best = max(S, key=totals.__getitem__)
    yield Note("phase", l, {"means": {i: totals[i] / n for i in S}, "survivors": [best]})
    return best
