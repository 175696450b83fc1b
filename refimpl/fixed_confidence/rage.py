"""RAGE: elimination for linear bandits (Fiez, Jain, Jamieson and Ratliff, NeurIPS 2019)."""

import math
from itertools import count

import numpy as np

from refimpl.designs.apportion import SLACK, apportion, whole_pulls
from refimpl.designs.features import Vectors
from refimpl.designs.space import Space
from refimpl.environments.noise import positive_sigma
from refimpl.protocol import Algorithm, Confidence, Note


def rage(
    features: Vectors, delta: Confidence | float, *, candidates: Vectors | None = None, sigma: float = 1.0
) -> Algorithm[int]:
    """Round t measures every difference between survivors to within 2^−t·sigma.

    The noise is `sigma`-sub-Gaussian. The answer is a candidate's number; by default they are the arms.
    """
    space, delta, sigma = Space(features, candidates), Confidence.of(delta), positive_sigma(sigma)
    S = list(range(len(space.Z)))
    for t in count(1):
        design, log_term = space.variance_design(S), (delta / (2 * len(space.Z) ** 2 * t**2)).log_inv
        N = whole_pulls(max(2 * 4.0**t * (1 + SLACK) * design.value * log_term, 2 * design.support / SLACK))
        means, loadings = yield from space.estimate(apportion(design.weights.tolist(), N), S)
        values = np.array([means[z] for z in S])
        radii = (
            sigma
            * math.sqrt(2 * log_term)
            * np.array([np.linalg.norm(loadings - row, axis=1) for row in loadings])
        )
        leads = values - values[:, None]
        S = [
            z for z, beaten in zip(S, ((leads >= radii) & (leads > 0)).any(axis=1), strict=True) if not beaten
        ]
        yield Note("round", t, {"tolerance": sigma * 2.0**-t, "means": means, "survivors": S})
        if len(S) == 1:
            break
    return S[0]
