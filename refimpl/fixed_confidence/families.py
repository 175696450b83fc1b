"""The rewards that a guarantee assumes, and the refusal of any others."""

import math
from collections.abc import Mapping

import numpy as np

from refimpl.errors import InputError, require
from refimpl.protocol import Batch, PairedSquares
from refimpl.protocol.requests import Series
from refimpl.protocol.source import BatchSource, Cursor


def checked_sigma(sigma: float) -> float:
    require(0 <= sigma < math.inf, f"sigma must be finite and at least 0, not {sigma}")
    return float(sigma)


def outside(family: str, arm: int, reward: float) -> InputError:
    return InputError(f"arm {arm} paid {reward}, but this algorithm's guarantee assumes rewards {family}")


def check_unit_reward(arm: int, reward: float) -> None:
    if not 0 <= reward <= 1:
        raise outside("in [0, 1]", arm, reward)


def in_unit_interval(source: object) -> bool:
    """Whether an instance can pay nothing outside [0, 1]."""
    low, high = getattr(source, "support", None) or (-math.inf, math.inf)
    return bool(low >= 0 and high <= 1)


def check_unit_source(source: object) -> None:
    if not in_unit_interval(source):
        support = getattr(source, "support", None)
        paid = "are unbounded" if support is None else "range from {:g} to {:g}".format(*support)
        raise InputError(f"this algorithm's guarantee assumes rewards in [0, 1], and this instance's {paid}")


def _unit_rewards(rewards: Mapping[int, Series]) -> Mapping[int, Series]:
    for arm, values in rewards.items():
        if len(values):
            check_unit_reward(arm, float(np.min(values)))
            check_unit_reward(arm, float(np.max(values)))
    return rewards


class UnitBatch(Batch):
    """A `Batch` that refuses rewards outside [0, 1], which their total would hide."""

    __slots__ = ()

    def summarise(self, rewards: Mapping[int, Series]) -> dict[int, float]:
        return super().summarise(_unit_rewards(rewards))

    def draw(self, source: BatchSource, cursor: Cursor) -> dict[int, float]:
        check_unit_source(source)
        return super().draw(source, cursor)


class UnitPairedSquares(PairedSquares):
    """`PairedSquares` that refuses rewards outside [0, 1]."""

    __slots__ = ()

    def summarise(self, rewards: Mapping[int, Series]) -> float:
        return super().summarise(_unit_rewards(rewards))

    def draw(self, source: BatchSource, cursor: Cursor) -> float:
        check_unit_source(source)
        return super().draw(source, cursor)
