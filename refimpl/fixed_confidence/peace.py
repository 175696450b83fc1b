"""Fixed Confidence Peace (Katz-Samuels, Jain, Karnin and Jamieson, NeurIPS 2020, Algorithm 1)."""

import math
from itertools import count

from refimpl.designs.apportion import SLACK, apportion, whole_pulls
from refimpl.designs.features import Vectors
from refimpl.designs.space import Space
from refimpl.environments.noise import positive_sigma
from refimpl.errors import require
from refimpl.protocol import Algorithm, Confidence, Note


def peace(
    features: Vectors, delta: Confidence | float, *, candidates: Vectors | None = None, sigma: float = 1.0
) -> Algorithm[int]:
    """Round k measures every difference between survivors to within e_k·sigma, with no union bound.

    The noise is N(0, sigma²). The answer is a candidate's number; by default they are the arms.
    """
    space, delta, sigma = Space(features, candidates), Confidence.of(delta), positive_sigma(sigma)
    S = list(range(len(space.Z)))
    B = max(1.0, space.joint_design(S, 2 * (delta / 2).log_inv).value)
    require(math.isfinite(B), f"ln(1/delta) = {delta.log_inv:g} is too large for Peace")
    for k in count(1):
        design = space.joint_design(S, 2 * (delta / (2 * k * k)).log_inv)  # its value is τ_k
        e, q = math.ldexp(B, -k - 1), design.support * (1 + 1 / SLACK)
        N = whole_pulls(max(design.value / e / e * 2 * (1 + SLACK), q))
        means, _ = yield from space.estimate(apportion(design.weights.tolist(), N), S)
        best = max(means.values())
        S = [z for z in S if best - means[z] < e * sigma]
        yield Note("round", k, {"tolerance": e * sigma, "means": means, "survivors": S})
        if len(S) == 1:
            break
    return S[0]
