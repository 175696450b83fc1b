"""`--arms FILE`: a table of means, of successes, of rating counts, or a log of rewards."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from refimpl.environments.base import Arms
from refimpl.environments.bernoulli import Bernoulli
from refimpl.environments.categorical import Categorical
from refimpl.environments.gaussian import Gaussian
from refimpl.errors import InputError
from refimpl.files import names as arm_names
from refimpl.files.layouts import Layout, find_layout, likeness, parse_counts
from refimpl.files.log import read_log
from refimpl.files.numerals import Numerals, as_counts, refuse
from refimpl.files.table import Column, Table, TableError, open_table


def read_arms(path: str | Path, counts: str | None = None) -> Arms:
    """The arms that a table describes. Its header says which kind of table it is.

    `counts`, such as "poor=1,fair=2,good=3", names the columns that count ratings and the reward that each
    stands for. Columns that it leaves out are not read.
    """
    ratings = None if counts is None else parse_counts(counts)
    try:
        table = open_table(path, lambda keys: likeness(keys, ratings))
        layout = find_layout(table, ratings)
        if layout.kind == "log":
            return read_log(table, layout.columns)
        return _read_summary(table, layout, ratings)
    except TableError as error:
        raise InputError(f"{path}: {error}") from None


def _read_summary(table: Table, layout: Layout, ratings: Mapping[str, float] | None) -> Arms:
    """A table with one row an arm."""
    columns, names = _columns_and_names(table, layout)
    numerals = Numerals(table.delimiter)
    values = [numerals.read(column, counts=layout.kind in ("ratings", "successes")) for column in columns]
    numerals.settle()
    arm_names.refuse_sum_row(columns[0].rows, values)
    if ratings:
        tallies = np.column_stack(list(map(as_counts, columns, values)))
        if len(unrated := np.flatnonzero(~tallies.any(axis=1))):
            raise TableError(
                f"row {columns[0].rows[unrated[0]]}: no ratings in the columns that --counts names"
            )
        return Categorical([np.array(list(ratings.values()))] * len(tallies), list(tallies), names)
    if layout.kind == "successes":
        successes, trials = map(as_counts, columns, values)
        refuse(columns[1], trials == 0, "trials give no rate of success")
        refuse(columns[0], successes > trials, "is more than the number of trials")
        return Bernoulli((successes / trials).tolist(), names)
    means, spreads = values
    refuse(columns[1], spreads < 0, "is negative")
    return Gaussian(
        means.tolist(), (np.sqrt(spreads) if layout.kind == "variances" else spreads).tolist(), names
    )


def _columns_and_names(table: Table, layout: Layout) -> tuple[list[Column], list[str] | None]:
    """The numeric columns; and the names, from the first other column if no title announces them."""
    spare = (at for at in range(len(table.titles)) if at not in layout.columns)
    name_at = next(spare, None) if layout.name is None else layout.name
    if name_at is None:
        return _whole_columns(table, layout.columns), None
    *columns, names = _whole_columns(table, [*layout.columns, name_at])
    if layout.name is None and not arm_names.could_be_names(names):
        return columns, None
    return columns, arm_names.distinct_names(names)


def _whole_columns(table: Table, wanted: list[int]) -> list[Column]:
    rows: list[int] = []
    cells: list[list[str]] = [[] for _ in wanted]
    for block in table.blocks(wanted):
        rows.extend(block[0].rows)
        arm_names.refuse_too_many(len(rows))
        for whole, part in zip(cells, block, strict=True):
            whole.extend(part.cells)
    arm_names.refuse_too_few(len(rows), table.header_row)
    return [Column(table.titles[at], whole, rows) for at, whole in zip(wanted, cells, strict=True)]
