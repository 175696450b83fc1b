"""Fallbacks by name."""

from typing import Any

from refimpl.catalog.entry import AnyEnvironment
from refimpl.errors import require, unknown
from refimpl.fixed_budget.sh_keeping import halving
from refimpl.reductions.fallbacks import FallbackRule, empirical_best, random_arm

NAMES = ("random", "empirical-best", "halving")


def fallback_rule(
    name: str | None, environment: AnyEnvironment, default: str = "random"
) -> FallbackRule[Any]:
    """The named rule. The default gives way to "random" on an instance whose answers are not its arms."""
    name = name or (default if environment.answers_are_arms else "random")
    if name not in NAMES:
        raise unknown("fallback", name, NAMES)
    if name == "random":
        return random_arm
    require(environment.answers_are_arms, f"the fallback {name} needs an instance whose answer is an arm")
    return empirical_best if name == "empirical-best" else halving(environment.n_arms)
