"""The names of arms, and the rows that are not arms but sums of them."""

import unicodedata
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from refimpl.files.table import Column, TableError, is_numeric, quote

MAX_ARMS = 1_000_000

_TOTALS = {"total", "totals", "grand total", "subtotal", "gesamt", "summe", "gesamtergebnis", "total général"}
_TOTALS_IF_LAST = {"sum", "all", "overall", "average", "mean", "all arms"}


def clean_name(cell: str) -> str:
    """A name without the spaces around it, and with one spelling of a space or an accented letter."""
    return unicodedata.normalize("NFC", cell.strip().replace("\u00a0", " "))


def distinct_names(column: Column) -> list[str]:
    """The names in a table that has one row an arm."""
    rows: dict[str, int] = {}
    for index, name in enumerate(map(clean_name, column.cells)):
        refuse_non_arm(column, index, name, last=index == len(column.cells) - 1)
        if name in rows:
            raise column.error(
                index, f"{quote(name)} is also the name in row {rows[name]}; merge or rename them"
            )
        rows[name] = column.rows[index]
    return list(rows)


def could_be_names(column: Column) -> bool:
    """Whether a column under a title that we do not know holds a different text in each row."""
    names = [name for name in map(clean_name, column.cells) if name]
    return len(set(names)) == len(names) >= len(column.cells) - 1 and not all(map(is_numeric, names))


def refuse_non_arm(column: Column, index: int, name: str, *, last: bool) -> None:
    if not name:
        raise column.error(index, "the arm has no name")
    word = name.casefold().strip(" :*")
    if word in _TOTALS or (last and word in _TOTALS_IF_LAST):
        raise column.error(
            index, f"{quote(name)} looks like a summary of other rows; remove it, or rename the arm"
        )


def refuse_sum_row(rows: Sequence[int], columns: Sequence[NDArray[np.float64]]) -> None:
    """Catch a totals row under any name. Below four rows, such a sum is too likely to be chance."""
    if len(rows) >= 4 and all(
        np.isclose(values[:-1].sum(), values[-1], rtol=1e-9, atol=0) for values in columns
    ):
        raise TableError(
            f"row {rows[-1]}: every number is the sum of those above it; "
            "remove the row if it holds totals, or move it up if it is an arm"
        )


def refuse_too_many(arms: int) -> None:
    if arms > MAX_ARMS:
        raise TableError(f"more than the limit of {MAX_ARMS:,} arms")


def refuse_too_few(arms: int, header_row: int) -> None:
    if arms < 2:
        raise TableError(f"there must be at least two arms below the header in row {header_row}, not {arms}")
