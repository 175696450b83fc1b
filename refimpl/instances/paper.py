"""The instances of the experiments in arXiv 2602.03972."""

import math

import numpy as np

from refimpl.environments.gaussian import Gaussian
from refimpl.errors import require, whole_number


def section_6(K: int = 32, seed: int = 0) -> Gaussian:
    """Gaussian; gaps 0.1 and then 0.8, variances drawn from U[1, 2] with the given seed."""
    means = [1.0, 0.9] + [0.2] * (whole_number("K", K, least=2) - 2)
    variances = np.random.default_rng(whole_number("seed", seed, least=0)).uniform(1, 2, K)
    return Gaussian(means, np.sqrt(variances).tolist())


def appendix_j(K: int = 32, B: int = 6000) -> Gaussian:
    """Gaussian; built so that SHVar at budget B pulls every arm but the last just once in its first round."""
    spare = B / math.log2(whole_number("K", K, least=3)) - (K - 1)
    require(spare > 0, f"this instance needs B > (K − 1) log2 K, and B = {B} is too small for K = {K}")
    sigmas = [1 / math.sqrt(spare)] * (K - 1) + [1.0]
    return Gaussian([1.0] + [1 - sigma for sigma in sigmas[1:]], sigmas)


INSTANCES = {"section-6": section_6, "appendix-j": appendix_j}
