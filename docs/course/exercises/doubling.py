"""Exercise 2.1: elimination in which every surviving arm's sample doubles from phase to phase."""

import math
from itertools import count

from refimpl import Batch


def radius(sigma, n, phase, n_arms, log_inv_delta):
    """How far the mean of n rewards may be from the truth, on the good event."""
    return sigma / math.sqrt(n)  # Yours to write. This is one standard error.


def doubling(sigmas, log_inv_delta):
    totals, n = dict.fromkeys(range(len(sigmas)), 0.0), 0
    for phase in count(1):
        more = yield Batch(dict.fromkeys(totals, 2**phase - n))
        totals, n = {i: totals[i] + more[i] for i in totals}, 2**phase
        r = {i: radius(sigmas[i], n, phase, len(sigmas), log_inv_delta) for i in totals}
        bar = max(totals[i] / n - r[i] for i in totals)
        totals = {i: totals[i] for i in totals if totals[i] / n + r[i] >= bar}
        if len(totals) == 1:
            return min(totals)
