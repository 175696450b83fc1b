"""Numbers as spreadsheets write them, with a decimal point or a decimal comma, and never a guess.

One file has one convention. Most cells can be read in only one way (0,5 or 1,234.5), and so show which.
A cell like 1.234 or 1,234 shows nothing: it is read as a decimal for now, and settled when the whole file
has been seen. If the file does not settle it, it is an error.
"""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from refimpl.environments.base import MAX_MAGNITUDE
from refimpl.files.table import Column, TableError, quote

LARGEST_COUNT = 10**15

_OTHER = {".": ",", ",": "."}
_MARK_NAME = {".": "point", ",": "comma"}
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_SPACERS = " '’\u00a0\u2009\u202f"
_NUMBER = {
    mark: re.compile(
        rf"[-+]?(?=[{mark}]?[0-9])"
        rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?P<group>[{other}{_SPACERS}])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*)"
        rf"(?:[{mark}][0-9]*)?(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in _OTHER.items()
}
_PLAIN = {mark: re.compile(rf"[-+0-9eE {mark}]*") for mark in ("", *_OTHER)}


@dataclass(frozen=True)
class _Doubt:
    """The cells of one block that may be decimals or thousands."""

    mark: str
    counts: bool
    values: NDArray[np.float64]
    where: NDArray[np.bool_]
    error: TableError


class Numerals:
    """Reads the numeric columns of one file. The arrays that it returns are final only after `settle`."""

    def __init__(self, delimiter: str) -> None:
        self._delimiter = delimiter
        self._decimal = ""
        self._shown_by = ""
        self._has_thousands = False
        self._doubts: list[_Doubt] = []

    def read(self, column: Column, *, counts: bool = False) -> NDArray[np.float64]:
        values = self._read_plain(column)
        if values is None:
            values = self._read_each(column, counts)
        refuse(column, np.abs(values) > MAX_MAGNITUDE, f"is beyond the limit of {MAX_MAGNITUDE:g}")
        return values

    def settle(self) -> None:
        for doubt in self._doubts:
            if self._marks_thousands(doubt):
                doubt.values[doubt.where] = np.rint(doubt.values[doubt.where] * 1000)
            elif not self._marks_decimals(doubt):
                raise doubt.error

    def _marks_decimals(self, doubt: _Doubt) -> bool:
        if self._decimal:
            return doubt.mark == self._decimal
        return not doubt.counts and doubt.mark == "." and self._delimiter == ","

    def _marks_thousands(self, doubt: _Doubt) -> bool:
        if self._decimal:
            return doubt.mark != self._decimal and (doubt.counts or self._has_thousands)
        return doubt.counts and doubt.mark == "," and self._delimiter != ";"

    def _read_plain(self, column: Column) -> NDArray[np.float64] | None:
        """The fast way, for cells with no mark but the one that is already known to be decimal."""
        cells = column.cells
        if not _PLAIN[self._decimal].fullmatch("".join(cells)):
            return None
        if self._decimal == ",":
            cells = [cell.replace(",", ".") for cell in cells]
        try:
            return np.fromiter(map(float, cells), np.float64, len(cells))
        except ValueError:
            return None

    def _read_each(self, column: Column, counts: bool) -> NDArray[np.float64]:
        seen: dict[str, tuple[float, str]] = {}
        for index, cell in enumerate(column.cells):
            if cell not in seen:
                seen[cell] = self._read_cell(column, index)
        values = np.array([seen[cell][0] for cell in column.cells], dtype=np.float64)
        for mark in sorted({mark for _, mark in seen.values() if mark}):
            where = np.array([seen[cell][1] == mark for cell in column.cells])
            self._doubts.append(_Doubt(mark, counts, values, where, _ambiguous(column, int(where.argmax()))))
        return values

    def _read_cell(self, column: Column, index: int) -> tuple[float, str]:
        """A cell's value, and its mark if that could also separate thousands."""
        text = column.cells[index].strip().replace("−", "-")
        if either := _EITHER_WAY.fullmatch(text):
            return float(text.replace(",", ".")), either[1]
        for mark, pattern in _NUMBER.items():
            if match := pattern.fullmatch(text):
                if mark in text or _OTHER[mark] in text:
                    self._learn(mark, column, index)
                    self._has_thousands |= _OTHER[mark] in text
                digits = text.replace(match["group"], "") if match["group"] else text
                return float(digits.replace(",", ".")), ""
        if not text:
            raise column.error(index, "the cell is empty")
        hint = "; write 5% as 0.05" if text.endswith("%") else ""
        raise column.error(index, f"{quote(text)} is not a finite number{hint}")

    def _learn(self, mark: str, column: Column, index: int) -> None:
        cell = quote(column.cells[index])
        if not self._decimal:
            self._decimal, self._shown_by = mark, f"{cell} in row {column.rows[index]}"
        elif mark != self._decimal:
            cause = f"{cell} goes with a decimal {_MARK_NAME[mark]}, but {self._shown_by}"
            raise column.error(index, f"{cause} with a decimal {_MARK_NAME[self._decimal]}")


def refuse(column: Column, faulty: NDArray[np.bool_], cause: str) -> None:
    """Raise for the first cell that is `faulty`, if there is one."""
    if faulty.any():
        index = int(faulty.argmax())
        raise column.error(index, f"{quote(column.cells[index].strip())} {cause}")


def as_counts(column: Column, values: NDArray[np.float64]) -> NDArray[np.int64]:
    refuse(column, values < 0, "is negative, and so not a count")
    refuse(column, values != np.rint(values), "is not a whole number, and so not a count")
    refuse(column, values > LARGEST_COUNT, f"is beyond the limit of {LARGEST_COUNT:.0e} for a count")
    return values.astype(np.int64)


def _ambiguous(column: Column, index: int) -> TableError:
    text = column.cells[index].strip()
    thousands = re.sub("[.,]", "", text)
    return column.error(
        index,
        f"{quote(text)} may be a decimal or {thousands}; write {text}0 or save without thousands separators",
    )
