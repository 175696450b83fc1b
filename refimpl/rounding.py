"""Logarithms and ceilings for schedules, where a rounding error would change a count."""

import math
from collections.abc import Callable
from decimal import Context, Decimal, localcontext

_PRECISE = Context(prec=80)


def floor_log2(n: int) -> int:
    return n.bit_length() - 1


def ceil_log2(n: int) -> int:
    return (n - 1).bit_length()


def exact_ceil(estimate: float, precisely: Callable[[], Decimal], tolerance: float = 1e-14) -> int:
    """⌈x⌉, given x as a float with relative error below `tolerance`, and a way to get it to 80 digits."""
    if estimate < 1e13 and (n := math.ceil(estimate * (1 - tolerance))) > estimate * (1 + tolerance):
        return n
    with localcontext(_PRECISE):
        return math.ceil(precisely())
