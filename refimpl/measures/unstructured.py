"""The measures of any instance with numbered arms, and the rows of Tables 1 and 2 of arXiv 2602.03972.

The best arm's gap is taken to be the smallest of the others'. The rows leave out what their Õ(·) hides.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from refimpl.environments.base import Arms
from refimpl.environments.bernoulli import Bernoulli
from refimpl.environments.gaussian import Gaussian
from refimpl.measures import Measure
from refimpl.measures.optimal_weights import Optimum, bernoulli_optimum, gaussian_optimum


def gaps(means: Sequence[float]) -> NDArray[np.float64]:
    """In the order of the arms."""
    behind = max(means) - np.array(means, dtype=np.float64)
    behind[behind.argmin()] = np.partition(behind, 1)[1]
    return behind


@np.errstate(divide="ignore", over="ignore")
def h1(means: Sequence[float]) -> float:
    return float((gaps(means) ** -2).sum())


@np.errstate(divide="ignore", over="ignore")
def h2(means: Sequence[float]) -> float:
    return float((np.arange(1, len(means) + 1) * np.sort(gaps(means)) ** -2).max())


def optimum(arms: Arms) -> Optimum | None:
    """T* and w*, which are defined for a one-parameter family."""
    if isinstance(arms, Bernoulli):
        return bernoulli_optimum(arms.means)
    return gaussian_optimum(arms.means, arms.sigmas) if isinstance(arms, Gaussian) else None


class _Ranked(NamedTuple):
    """Gaps and variances, the best arm's first."""

    gap: NDArray[np.float64]
    variance: NDArray[np.float64]

    def over_gap_squared(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        return values / self.gap / self.gap


def _row(formula: Callable[[_Ranked], float], known: bool) -> Callable[[Arms], float]:
    """Table 1 takes the known sub-Gaussian scales, and Table 2 the true variances."""

    @np.errstate(all="ignore")
    def compute(arms: Arms) -> float:
        order = np.argsort(np.negative(arms.means), kind="stable")
        variances = np.square(arms.sigmas) if known else np.array(arms.variances)
        return formula(_Ranked(gaps(arms.means)[order], variances[order]))

    return compute


def _shvar(at: _Ranked) -> float:
    return float(at.variance.sum() / at.gap[0] / at.gap[0])


def _sh(at: _Ranked) -> float:
    return _pe_khn(at) + float(at.over_gap_squared(at.variance[:1])[1:].sum())


def _pe_khn(at: _Ranked) -> float:
    return float(at.over_gap_squared(at.variance).sum())


def _vbr(at: _Ranked) -> float:
    return len(at.gap) * float(at.over_gap_squared(at.variance[0] + at.variance)[1:].max())


def _shadavar(at: _Ranked) -> float:
    return len(at.gap) * float(at.variance.max() / at.gap[0] / at.gap[0])


def _vd(at: _Ranked) -> float:
    return _pe_khn(at) + float((1 / at.gap).sum())


MEASURES = (
    Measure("gaps", "Δ_i, with Δ_1 = Δ_2 for the best arm", Arms, lambda a: tuple(gaps(a.means).tolist())),
    Measure("H_1", "Σ 1/Δ_i²", Arms, lambda a: h1(a.means)),
    Measure("H_2", "max i/Δ_i², gaps ascending", Arms, lambda a: h2(a.means)),
    Measure(
        "T*",
        "any δ-correct algorithm needs T*·kl(δ, 1−δ) pulls on average, if it assumes no structure",
        Arms,
        lambda a: found.time if (found := optimum(a)) else None,
    ),
    Measure(
        "w*",
        "the shares of pulls that attain T*",
        Arms,
        lambda a: found.weights if (found := optimum(a)) else None,
    ),
    Measure("table-1:shvar", "Σ σ_i²/Δ_2²", Arms, _row(_shvar, known=True)),
    Measure("table-1:sh", "σ_1²/Δ_2² + Σ_{i≥2} (σ_1² + σ_i²)/Δ_i²", Arms, _row(_sh, known=True)),
    Measure("table-1:fc2fb(pe-khn)", "Σ σ_i²/Δ_i²", Arms, _row(_pe_khn, known=True)),
    Measure(
        "table-2:vbr",
        "K max_{i≥2} (σ_1² + σ_i²)/Δ_i² (the formula only: VBR is not implemented)",
        Arms,
        _row(_vbr, known=False),
    ),
    Measure("table-2:shadavar", "K σ_max²/Δ_2²", Arms, _row(_shadavar, known=False)),
    Measure(
        "table-2:fc2fb(vd-best-arm-id)",
        "Σ (σ_i²/Δ_i² + 1/Δ_i), for rewards in [0, 1]",
        Arms,
        _row(_vd, known=False),
    ),
)
