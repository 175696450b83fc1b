"""The one exception for bad input, and the checks that raise it."""

import difflib
import math
import numbers
from collections.abc import Iterable

MAX_PULLS = 10**30
"""No budget or run is longer. Far above any use, and low enough that a count is a finite float."""


class InputError(ValueError):
    """Bad input. The message names the cause and is fit to show to a user as it is."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise InputError(message)


def unknown(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not in a list."""
    choices = list(known)
    if close := difflib.get_close_matches(name, choices, n=1):
        return InputError(f"unknown {kind} {name!r}; did you mean {close[0]}?")
    return InputError(f"unknown {kind} {name!r}; the choices are: {', '.join(choices) or 'none'}")


def whole_number(name: str, value: object, least: int = 1) -> int:
    """`value` as a Python integer, which cannot overflow, between `least` and MAX_PULLS."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    require(int(value) <= MAX_PULLS, f"{name} must be at most 1e30")
    require(int(value) >= least, f"{name} must be at least {least}, not {value}")
    return int(value)


def finite_numbers(name: str, values: Iterable[float], least: float = -math.inf) -> tuple[float, ...]:
    """One finite number an arm. `name` is singular: "mean", "sigma"."""
    checked = tuple(map(float, values))
    if not math.isfinite(sum(checked)) or min(checked, default=least) < least:
        for arm, value in enumerate(checked):
            require(math.isfinite(value), f"the {name} of arm {arm} is {value}, not a finite number")
            require(value >= least, f"the {name} of arm {arm} is {value}; it must be at least {least:g}")
    return checked
