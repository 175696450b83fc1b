"""The linear, unimodal and cascading instances of arXiv 2602.03972 and of the papers that it cites."""

import math

import numpy as np

from refimpl.designs.features import MAX_DIMENSION, MAX_VECTORS
from refimpl.environments.cascade import Cascade
from refimpl.environments.linear import Linear, Transductive
from refimpl.environments.unimodal import Unimodal
from refimpl.errors import require, whole_number


def _at_most(name: str, value: int, least: int, most: int) -> int:
    require(whole_number(name, value, least) <= most, f"{name} must be at most {most}")
    return value


def soare(d: int = 5, omega: float = 0.1) -> Linear:
    """Linear; Soare, Lazaric and Munos: the basis of R^d, and one arm at the angle omega from the best."""
    basis = np.eye(_at_most("d", d, 2, MAX_DIMENSION))
    return Linear(
        np.vstack([basis, math.cos(omega) * basis[0] + math.sin(omega) * basis[1]]), (2 * basis[0]).tolist()
    )


def transductive(d: int = 6) -> Transductive:
    """Linear; RAGE's example, in which half of the arms serve only to tell close candidates apart."""
    require(_at_most("d", d, 2, MAX_DIMENSION) % 2 == 0, f"d must be even, not {d}")
    first, second = np.split(np.eye(d), 2)
    return Transductive(
        np.eye(d), np.vstack([first, math.cos(0.1) * first + math.sin(0.1) * second]), first[0].tolist()
    )


def many_arms(K: int = 25, seed: int = 0) -> Linear:
    """Linear; Yang and Tan: unit vectors in the plane, all but two of them at about 45° from the best."""
    rng = np.random.default_rng(whole_number("seed", seed, least=0))
    angles = [0, 3 * math.pi / 4, *rng.normal(math.pi / 4, 0.09, _at_most("K", K, 3, MAX_VECTORS) - 2)]
    return Linear([(math.cos(angle), math.sin(angle)) for angle in angles], (1, 0))


def separation(d: int = 5, epsilon: float = 0.01) -> Linear:
    """Linear; Proposition G.2: ρ* is at most 8d, while H_2,lin = √d/epsilon²."""
    basis = np.eye(_at_most("d", d, 2, MAX_DIMENSION))
    require(epsilon > 0, f"epsilon must be positive, not {epsilon}")
    close = [(1 - i**0.25 * epsilon) * basis[0] for i in range(2, d + 1)]
    return Linear(np.vstack([basis[0], *close, basis[1:] / 2]), [1.0] * d)


def appendix_h(epsilon: float = 0.01) -> Unimodal:
    """Unimodal; Proposition 5.8: the means (0, ε, ε + ½, ε, 0), whose smallest adjacent gap is ε."""
    return Unimodal([0, epsilon, epsilon + 0.5, epsilon, 0])


def flat(K: int = 11) -> Unimodal:
    """Unimodal; Poiani and others: mean 1 at the middle arm, and 0.6 at all others."""
    return Unimodal([1.0 if arm == K // 2 else 0.6 for arm in range(whole_number("K", K, least=2))])


def rnd10() -> Unimodal:
    """Unimodal; the random instance with ten arms of Poiani and others."""
    return Unimodal([0.5684, 0.5729, 0.5976, 0.6450, 0.7243, 1, 0.7703, 0.7117, 0.6483, 0.6224])


def ghosh() -> Unimodal:
    """Unimodal; Experiment 1 of Ghosh, Hanawal and Zlatanov: 100 arms on two slopes, with sigma 5."""
    means = (-312 + 60 * (k - 1) / 69 if k <= 70 else -252 - 59 * (k - 70) / 29 for k in range(1, 101))
    return Unimodal([round(mean, 2) for mean in means], sigma=5)


def two_level(L: int = 6, K: int = 2, high: float = 0.6, low: float = 0.2, epsilon: float = 0.0) -> Cascade:
    """Cascading; as in Zhong, Cheung and Tan: K of L items are clicked at one rate, the rest at a lower."""
    return Cascade([high if item < K else low for item in range(_at_most("L", L, 2, 1_000_000))], K, epsilon)


def graded(K: int = 3, epsilon: float = 0.1) -> Cascade:
    """Cascading; the click rates .9, .7, .5, .45, .3 and .1, so that the tolerance admits a fourth item."""
    return Cascade([0.9, 0.7, 0.5, 0.45, 0.3, 0.1], K, epsilon)


INSTANCES = {
    "soare": soare,
    "transductive": transductive,
    "many-arms": many_arms,
    "separation": separation,
    "appendix-h": appendix_h,
    "flat": flat,
    "rnd10": rnd10,
    "ghosh": ghosh,
    "two-level": two_level,
    "graded": graded,
}
