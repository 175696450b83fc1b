"""min_λ max_y ‖y‖²_{A(λ)⁻¹}, by an interior-point method.

By homogeneity this is the convex program "least Σw with every variance v_y(w) ≤ 1", whose logarithmic barrier
Newton's method follows. The lower bound does not trust it: for any weights π on the targets, any vectors u_y
and any design, Cauchy–Schwarz gives max_y v_y ≥ (Σ π_y u_yᵀy)² / (Σπ_y · max_x Σ π_y (u_yᵀx)²).
"""

import math

import numpy as np

from refimpl.designs.design import Design, Floats, in_span, sparse, squared_norms, whitener

AIMED_GAP, LARGEST_GAP = 1e-6, 1e-3
_TARGETS_A_PASS = 200


def variances(arms: Floats, weights: Floats, targets: Floats) -> Floats:
    return squared_norms(targets @ whitener(arms, weights))


def minimax_design(arms: Floats, targets: Floats) -> Design:
    """The targets are rows in the span of the arms. Only those that turn out to matter reach the solver."""
    arms, targets = in_span(arms, targets)
    size = float(np.abs(targets).max())
    each, chosen = squared_norms(targets), np.zeros(len(targets), dtype=bool)
    while each[~chosen].max(initial=0) > each[chosen].max(initial=0):
        chosen[np.argsort(np.where(chosen, 0, -each), kind="stable")[:_TARGETS_A_PASS]] = True
        design = _solve(arms, targets[chosen] / size)
        each = variances(arms, design.weights, targets)
    weights = sparse(arms, design.weights)
    value = float(variances(arms, weights, targets).max())
    return Design(weights, value, design.lower * size * size).checked(LARGEST_GAP)


def _solve(arms: Floats, targets: Floats) -> Design:
    w = np.full(len(arms), 2 * float(squared_norms(targets).max()))
    terms, lower = len(arms) + len(targets), 0.0
    t = terms / float(w.sum())
    while True:
        w = _centre(arms, targets, w, t)
        T = whitener(arms, w)
        v, overlaps = squared_norms(targets @ T), (targets @ T) @ (arms @ T).T
        pi, total = 1 / (1 - v), float(w.sum())
        lower = max(lower, float((pi @ v) ** 2 / pi.sum() / (pi @ overlaps**2).max()))
        design = Design(w / total, total * float(v.max()), lower)
        if design.gap <= AIMED_GAP or terms / t < AIMED_GAP * total / 10:
            return design
        t *= 12


def _barrier(arms: Floats, targets: Floats, w: Floats, t: float) -> float:
    if w.min() <= 0 or (slack := 1 - variances(arms, w, targets)).min() <= 0:
        return math.inf
    return float(t * w.sum() - np.log(slack).sum() - np.log(w).sum())


def _centre(arms: Floats, targets: Floats, w: Floats, t: float) -> Floats:
    """Minimise the barrier by damped Newton steps, which are relative: w becomes w(1 + step)."""
    height = _barrier(arms, targets, w, t)
    for _ in range(200):
        T = whitener(arms, w)
        X, Y = np.sqrt(w)[:, None] * arms @ T, targets @ T
        pi, overlaps = 1 / (1 - squared_norms(Y)), Y @ X.T
        slopes = pi[:, None] * overlaps**2
        gradient = t * w - slopes.sum(axis=0) - 1
        hessian = slopes.T @ slopes + 2 * ((overlaps.T * pi) @ overlaps) * (X @ X.T) + np.eye(len(w))
        step = -np.linalg.solve(hessian, gradient)
        decrease, length = -float(gradient @ step), 1.0
        while (
            reached := _barrier(arms, targets, w * (1 + length * step), t)
        ) > height - length * decrease / 8:
            length /= 2
            if length < 1e-9:
                return w
        w, height = w * (1 + length * step), reached
        if decrease < 1e-4:
            break
    return w
