"""The instances of the papers on unstructured best-arm identification."""

import numpy as np

from refimpl.environments.bernoulli import Bernoulli
from refimpl.environments.gaussian import Gaussian
from refimpl.errors import unknown, whole_number


def _numbered(what: str, number: int, table: dict[int, list[float]]) -> list[float]:
    if number not in table:
        raise unknown(what, str(number), map(str, table))
    return table[number]


def audibert(experiment: int = 1) -> Bernoulli:
    """Bernoulli; experiments 1 to 7 of Audibert, Bubeck and Munos, COLT 2010, as printed."""
    others = {
        1: [0.4] * 19,
        2: [0.42] * 5 + [0.38] * 14,
        3: [0.5 - 0.37**i for i in (2, 3, 4)],
        4: [0.42, 0.4, 0.4, 0.35, 0.35],
        5: [0.5 - 0.025 * i for i in range(2, 16)],
        6: [0.48] + [0.37] * 18,
        7: [0.45] * 5 + [0.43] * 14 + [0.38] * 10,
    }
    return Bernoulli([0.5, *_numbered("experiment", experiment, others)])


def karnin(setup: int = 1, K: int = 20) -> Bernoulli:
    """Bernoulli; setups 1, 4 and 6 of Karnin, Koren and Somekh, ICML 2013."""
    others = {
        1: [0.45] * (whole_number("K", K, least=2) - 1),
        4: np.linspace(0.5 - 1 / (5 * K), 0.25, K - 1).tolist(),
        6: [0.5 - 1 / (10 * K)] + [0.4] * (K - 2),
    }
    return Bernoulli([0.5, *_numbered("setup", setup, others)])


def garivier(model: int = 1) -> Bernoulli:
    """Bernoulli; models 1 and 2 of Table 1 of Garivier and Kaufmann, COLT 2016."""
    return Bernoulli(_numbered("model", model, {1: [0.5, 0.45, 0.43, 0.4], 2: [0.3, 0.21, 0.2, 0.19, 0.18]}))


def lalitha(K: int = 64, seed: int = 0) -> Gaussian:
    """Gaussian; Lalitha and others, UAI 2023: every other arm is noisy, and the seed perturbs them all."""
    rng, arms = np.random.default_rng(whole_number("seed", seed, least=0)), np.arange(whole_number("K", K, 2))
    means = 1 - np.sqrt(arms / K)
    variances = np.where(arms % 2 == 0, 0.9 * means**2 + 0.1, 0.1) * rng.uniform(0.5, 1.5, K)
    return Gaussian((means + rng.normal(0, 0.05, K)).tolist(), np.sqrt(variances).tolist())


def section_5_1(K: int = 4) -> Gaussian:
    """Gaussian; the instance of arXiv 2602.03972 on which FC2FB(PE-KHN) needs K^7 pulls and SHVar K^9."""
    others = whole_number("K", K, least=3) - 2
    return Gaussian([0.0, -(K**-5)] + [-(K**-4)] * others, [K**-2.5] * 2 + [1 / K] * others)


INSTANCES = {
    "audibert": audibert,
    "karnin": karnin,
    "garivier": garivier,
    "lalitha": lalitha,
    "section-5.1": section_5_1,
}
