"""The measures of a linear instance (arXiv 2602.03972, Section 5.3). Gaps are in units of sigma."""

import numpy as np

from refimpl.designs.design import Design, Floats
from refimpl.designs.minimax import minimax_design
from refimpl.designs.space import Space
from refimpl.designs.width import width_design
from refimpl.environments.linear import Linear, LinearProblem
from refimpl.errors import require
from refimpl.measures import Measure


def _gaps(problem: LinearProblem) -> Floats:
    gaps = (max(problem.values) - np.array(problem.values, dtype=np.float64)) / problem.sigma
    require(
        np.partition(gaps, 1)[1] > 1e-100, "the two best arms are too close for the measures to be finite"
    )
    return gaps


def _arms_and_targets(problem: LinearProblem) -> tuple[Floats, Floats]:
    """X, and (z* − z)/Δ_z for each other candidate."""
    space, gaps = Space(problem.features, problem.candidates), _gaps(problem)
    return space.X, (space.Z[gaps.argmin()] - space.Z[gaps > 0]) / gaps[gaps > 0, None]


def rho_star(problem: LinearProblem) -> Design:
    """ρ* lies between the design's `lower` and its `value`."""
    return minimax_design(*_arms_and_targets(problem))


def gamma_star(problem: LinearProblem) -> float:
    """By Monte Carlo, to a few percent. The mean range of centred Gaussians is twice their mean maximum."""
    return width_design(*_arms_and_targets(problem)).value / 4


def h2_lin(problem: Linear) -> float | None:
    ranks = np.arange(2, Space(problem.features).d + 1)
    return float((ranks * np.sort(_gaps(problem))[ranks - 1] ** -2).max()) if len(ranks) else None


MEASURES = (
    Measure("rho*", "min_λ max_z ‖z* − z‖²_{A(λ)⁻¹}/Δ_z²", LinearProblem, lambda p: rho_star(p).value),
    Measure(
        "rho*_gap", "ρ* is at most this share too high", LinearProblem, lambda p: max(rho_star(p).gap, 0.0)
    ),
    Measure(
        "lambda*",
        "the shares of pulls that attain ρ*",
        LinearProblem,
        lambda p: tuple(rho_star(p).weights.tolist()),
    ),
    Measure(
        "gamma*", "min_λ (E max_z (z* − z)ᵀA(λ)^{−1/2}η/Δ_z)², by Monte Carlo", LinearProblem, gamma_star
    ),
    Measure("H_2,lin", "max_{2≤i≤d} i/Δ_i², gaps ascending", Linear, h2_lin),
)
