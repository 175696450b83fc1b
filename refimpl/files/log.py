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
    for arm, first in enumerate(roster.first_cells):
        only_last_row = first.rows[0] == roster.last_row
        refuse_non_arm(first, 0, roster.names[arm], last=only_last_row)
    order = list(range(len(by_arm)))
    if all(name.isdecimal() and len(name) < 20 for name in roster.names):
        order.sort(key=lambda arm: int(roster.names[arm]))
    values, counts = zip(*(np.unique(by_arm[arm], return_counts=True) for arm in order), strict=True)
    return Categorical(values, counts, [roster.names[arm] for arm in order])


class _Roster:
    """Numbers the arms as they appear."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.first_cells: list[Column] = []
        self.last_row = 0
        self._by_cell: dict[str, int] = {}
        self._by_folded_name: dict[str, int] = {}

    def number(self, column: Column) -> NDArray[np.int32]:
        self.last_row = column.rows[-1]
        try:
            return np.fromiter(map(self._by_cell.__getitem__, column.cells), np.int32, len(column.cells))
        except KeyError:
            for index, cell in enumerate(column.cells):
                if cell not in self._by_cell:
                    self._by_cell[cell] = self._admit(Column(column.title, [cell], [column.rows[index]]))
            return self.number(column)

    def _admit(self, cell: Column) -> int:
        name = clean_name(cell.cells[0])
        arm = self._by_folded_name.setdefault(_folded(name), len(self.names))
        if arm == len(self.names):
            refuse_too_many(arm + 1)
            self.names.append(name)
            self.first_cells.append(cell)
        elif name != self.names[arm]:
            other = f"{quote(self.names[arm])} in row {self.first_cells[arm].rows[0]}"
            raise cell.error(
                0, f"{quote(name)} differs only in case or spacing from {other}; is it the same arm?"
            )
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
