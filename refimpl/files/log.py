"""A log of (arm, reward) rows, as arms that resample their own rewards."""

import unicodedata
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from refimpl.environments.categorical import Categorical
from refimpl.files.names import clean_name, refuse_non_arm, refuse_too_few, refuse_too_many
from refimpl.files.numerals import Numerals
from refimpl.files.table import Column, Table, TableError, quote


def read_log(table: Table, columns: Sequence[int]) -> Categorical:
    """Arms come in order of first appearance, or in numeric order if every name is a whole number."""
    roster = _Roster()
    by_arm = _rewards_by_arm(table, columns, roster)
    if max(map(len, by_arm)) == 1:
        raise TableError(
            "every arm has only one row, so this is no log; a table of arms needs mean and sigma"
        )
    firsts = Column(table.titles[columns[0]], roster.names, roster.first_rows)
    for arm, name in enumerate(roster.names):
        refuse_non_arm(firsts, arm, name, last=roster.first_rows[arm] == roster.last_row)
    order = list(range(len(by_arm)))
    if all(name.isdecimal() and len(name) < 20 for name in roster.names):
        order.sort(key=lambda arm: int(roster.names[arm]))
    values, counts = zip(*(np.unique(by_arm[arm], return_counts=True) for arm in order), strict=True)
    return Categorical(values, counts, [roster.names[arm] for arm in order])


class _Roster:
    """Numbers the arms as they appear."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.first_rows: list[int] = []
        self.last_row = 0
        self._by_cell: dict[str, int] = {}
        self._by_folded_name: dict[str, int] = {}

    def number(self, column: Column) -> NDArray[np.int32]:
        self.last_row = column.rows[-1]
        arms = list(map(self._by_cell.get, column.cells))
        if None in arms:
            arms = [self._admit(column, index) if arm is None else arm for index, arm in enumerate(arms)]
        return np.array(arms, dtype=np.int32)

    def _admit(self, column: Column, index: int) -> int:
        name = clean_name(column.cells[index])
        arm = self._by_folded_name.setdefault(_folded(name), len(self.names))
        if arm == len(self.names):
            refuse_too_many(arm + 1)
            self.names.append(name)
            self.first_rows.append(column.rows[index])
        elif name != self.names[arm]:
            other = f"{quote(self.names[arm])} in row {self.first_rows[arm]}"
            raise column.error(
                index, f"{quote(name)} differs only in case or spacing from {other}; respell one"
            )
        self._by_cell[column.cells[index]] = arm
        return arm


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _rewards_by_arm(table: Table, columns: Sequence[int], roster: _Roster) -> list[NDArray[np.float64]]:
    numerals = Numerals(table.delimiter)
    blocks = [(roster.number(arms), numerals.read(rewards)) for arms, rewards in table.blocks(columns)]
    numerals.settle()
    refuse_too_few(len(roster.names), table.header_row)
    arms, rewards = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
    blocks.clear()
    return np.split(rewards[arms.argsort()], np.bincount(arms).cumsum()[:-1])
