"""Checks on what a fixed-budget algorithm is given."""

import math

from refimpl.errors import require, whole_number


def checked_size(n_arms: int, budget: int, spare: int = 0) -> tuple[int, int]:
    """K and B, if the budget gives every arm a pull and leaves `spare`."""
    K, B = whole_number("the number of arms", n_arms, least=2), whole_number("the budget", budget)
    require(K + spare <= B, f"a budget of {B} is too small for {K} arms: it must be at least {K + spare}")
    return K, B


def checked_exploration(a: float) -> float:
    require(0 <= a < math.inf, f"the exploration parameter a must be finite and at least 0, not {a}")
    return float(a)
