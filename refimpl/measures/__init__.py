"""How hard an instance is. Each module here lists some measures in `MEASURES`, and `measure` finds them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

from refimpl.discovery import modules_of
from refimpl.environments.base import Environment
from refimpl.errors import InputError

__all__ = ["measure"]

Value: TypeAlias = float | tuple[float, ...]


@dataclass(frozen=True)
class Measure:
    name: str
    meaning: str
    environment: type
    """The kind of instance that it is defined on."""
    compute: Callable[[Any], Value | None]
    """Gives a number, one number an arm, or None if the measure does not apply to this instance."""


@cache
def all_measures() -> tuple[Measure, ...]:
    return tuple(each for module in modules_of(__name__) for each in getattr(module, "MEASURES", ()))


def measured(environment: Environment[Any, Any]) -> list[tuple[Measure, Value]]:
    if environment.tied:
        first, second, *_ = environment.tied
        raise InputError(f"arms {first} and {second} tie, so a gap is 0 and the measures are infinite")
    defined = [each for each in all_measures() if isinstance(environment, each.environment)]
    return [(each, value) for each in defined if (value := each.compute(environment)) is not None]


def measure(environment: Environment[Any, Any]) -> dict[str, Value]:
    """Every complexity measure that applies to the instance, by name."""
    return {each.name: value for each, value in measured(environment)}
