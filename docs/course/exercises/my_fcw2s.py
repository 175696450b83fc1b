"""Exercise 4.2: FCW2S (arXiv 2602.03972, Algorithm 4)."""

import math
from collections import deque

from harness import Race, serve


def fcw2s(case, tape):
    log_inv_delta0 = case["log_inv_weak_delta"]
    L = math.ceil(4 * case["log_inv_delta"] / (log_inv_delta0 - math.log(4 * math.e)))
    running = deque(Race(case, tape, log_inv_delta0) for _ in range(L))
    votes = [0] * tape.n_arms
    while running and sum(votes) < L // 2:
        copy = running.popleft()
        answer = copy.run(1)
        if answer is None:
            running.append(copy)
        else:
            votes[answer] += 1
    return votes.index(max(votes))


serve(fcw2s)
