"""Exercise 2.2: PE-KHN (arXiv 2602.03972, Algorithm 5)."""

import math

from harness import serve


def pe_khn(case, tape):
    K, sigmas = tape.n_arms, case["sigmas"]
    S, totals, phase = list(range(K)), [0.0] * K, 1
    while len(S) > 1:
        epsilon = 2.0**-phase
        log_term = case["log_inv_delta"] + math.log(K * phase * (phase + 1))
        for i in S:
            size = max(1, math.ceil(2 * sigmas[i] ** 2 / epsilon**2 * log_term))
            while tape.pulls[i] < size:
                totals[i] += tape.pull(i)
        means = {i: totals[i] / tape.pulls[i] for i in S}
        S = [i for i in S if means[i] > max(means.values()) - 2 * epsilon]
        phase += 1
    return S[0]


serve(pe_khn)
