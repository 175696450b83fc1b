"""The measures of Gaussian arms with unimodal means and one sigma (arXiv 2602.03972, Section 5.4)."""

import math
from collections.abc import Callable
from itertools import pairwise

from refimpl.environments.gaussian import Gaussian
from refimpl.environments.linear import Linear
from refimpl.environments.unimodal import dip
from refimpl.measures import Measure
from refimpl.measures.optimal_weights import gaussian_optimum


def _around_peak(arms: Gaussian) -> tuple[float, ...]:
    peak = arms.means.index(arms.best_mean)
    return arms.means[max(peak - 1, 0) : peak + 2]


def _costs(arms: Gaussian, means: tuple[float, ...]) -> list[float]:
    """σ²/Δ² for those of `means` that are not the best."""
    ratios = [arms.sigmas[0] / (arms.best_mean - mean) for mean in means if mean < arms.best_mean]
    return [ratio * ratio for ratio in ratios]


def characteristic_time(arms: Gaussian) -> float:
    """T*(μ): that of the peak and its neighbours, as if there were no other arms."""
    means = _around_peak(arms)
    return gaussian_optimum(means, arms.sigmas[: len(means)]).time


def half_time(arms: Gaussian) -> float:
    """T*_½(μ) = 4x, at the larger root of Σ 1/(x/cost − 1) = 1 over the neighbours."""
    a, b, *_ = *_costs(arms, _around_peak(arms)), 0.0
    return 4 * (a + b + math.hypot(a - b / 2, b * math.sqrt(0.75)))


def _measure(name: str, meaning: str, compute: Callable[[Gaussian], float]) -> Measure:
    def if_unimodal(arms: Gaussian) -> float | None:
        applies = 0 < min(arms.sigmas) == max(arms.sigmas) and dip(arms.means) is None
        return compute(arms) if applies and not isinstance(arms, Linear) else None

    return Measure(name, meaning, Gaussian, if_unimodal)


MEASURES = (
    _measure(
        "T*_unimodal", "T*(μ): T* for an algorithm that knows the means to be unimodal", characteristic_time
    ),
    _measure("T*_1/2_unimodal", "the same, if the best arm gets half of the pulls", half_time),
    _measure(
        "H_1_unimodal", "Σ σ²/Δ_i² without the best arm, as in Appendix H", lambda a: sum(_costs(a, a.means))
    ),
    _measure(
        "adjacent_gap", "Δ = min |μ_i − μ_{i−1}|", lambda a: min(abs(x - y) for x, y in pairwise(a.means))
    ),
)
