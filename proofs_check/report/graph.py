"""Which claim rests on which, laid out in columns from left to right.

An arrow that spans several columns gets a free row in each, so that it never runs behind a box.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from statistics import mean

from proofs_check.results import ClaimResult

WIDTH, HEIGHT = 176, 40
_COLUMN, _ROW, _LEAST_COLUMNS = 256, 50, 4


@dataclass(frozen=True)
class Node:
    result: ClaimResult
    x: int
    y: int


@dataclass(frozen=True)
class Edge:
    used: str
    user: str
    path: str  # as SVG writes it


@dataclass(frozen=True)
class Graph:
    nodes: list[Node]
    edges: list[Edge]


def dependencies(results: Sequence[ClaimResult]) -> dict[str, set[str]]:
    """For each claim, the others that it or its repair rests on.

    A repair counts as the claim that it repairs, and a lemma named `ID-something` as the claim ID.
    """
    owner = {version.id: r.id for r in results for version in (r, r.repair) if version is not None}
    needs: dict[str, set[str]] = {}
    for r in results:
        grounds = r.rests_on + (r.repair.rests_on if r.repair else ())
        names = [ground.name for ground in grounds if ground.kind == "claim"]
        owners = (owner.get(name) or owner.get(name.rpartition("-")[0]) for name in names)
        needs[r.id] = {name for name in owners if name and name != r.id}
    return needs


def _arrows(needs: Mapping[str, set[str]]) -> dict[str, set[str]]:
    """Without the arrows that others imply, or that would close a loop through a repair."""
    reach: dict[str, set[str]] = {name: set() for name in needs}
    for name, used in needs.items():
        for other in sorted(used):
            if name not in reach[other]:
                for user in [name, *(user for user in reach if name in reach[user])]:
                    reach[user] |= {other, *reach[other]}
    return {name: used.difference(*(reach[other] for other in used)) for name, used in reach.items()}


def _columns(arrows: Mapping[str, set[str]]) -> dict[str, int]:
    """Of the claims that have an arrow. One that uses nothing stands just before its first user."""
    column: dict[str, int] = {}
    for name in TopologicalSorter({n: sorted(used) for n, used in arrows.items() if used}).static_order():
        column[name] = max((column[other] + 1 for other in arrows[name]), default=0)
    for name in column:
        if not arrows[name]:
            column[name] = min(column[user] for user in column if name in arrows[user]) - 1
    return column


def _rows(arrows: Mapping[str, set[str]], column: Mapping[str, int]) -> dict[tuple[str, int], int]:
    """The row of each claim in its own column, and of its arrows in the columns that they cross."""
    row: dict[tuple[str, int], int] = {}
    for x in range(max(column.values(), default=-1) + 1):
        crossing = {n for user in column if column[user] > x for n in arrows[user] if column[n] < x}
        wishes = {name: float(row[name, x - 1]) for name in sorted(crossing)}
        here = [name for name in arrows if column.get(name) == x]
        wishes |= {name: mean(row[n, x - 1] for n in arrows[name]) for name in here if arrows[name]}
        wishes |= {name: max(wishes.values(), default=0) for name in here if not arrows[name]}
        free = 0
        for name in sorted(wishes, key=wishes.__getitem__):
            row[name, x] = max(free, round(wishes[name]) - len(wishes) // 3)
            free = row[name, x] + 1
    return row


def _path(rows: Sequence[int], first_column: int) -> str:
    heights = [row * _ROW + HEIGHT // 2 for row in rows]
    path = f"M{first_column * _COLUMN + WIDTH} {heights[0]}"
    for x, after in enumerate(heights[1:], first_column + 1):
        path += f"H{(x - 1) * _COLUMN + WIDTH + 4}L{x * _COLUMN - 10} {after}h10"
    return path


def layout(results: Sequence[ClaimResult]) -> Graph:
    arrows = _arrows(dependencies(results))
    column = _columns(arrows)
    row = _rows(arrows, column)
    nodes = [
        Node(r, column[r.id] * _COLUMN, row[r.id, column[r.id]] * _ROW) for r in results if r.id in column
    ]
    top, across = max(row.values(), default=-2) + 2, max([_LEAST_COLUMNS - 1, *column.values()]) + 1
    for place, r in enumerate(r for r in results if r.id not in column):
        nodes.append(Node(r, place % across * _COLUMN, (top + place // across) * _ROW))
    edges = []
    for user, used in arrows.items():
        for name in sorted(used):
            rows = [*(row[name, x] for x in range(column[name], column[user])), row[user, column[user]]]
            edges.append(Edge(name, user, _path(rows, column[name])))
    return Graph(nodes, edges)
