"""Which claim rests on which, laid out in columns from left to right."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count

from proofs_check.results import ClaimResult

WIDTH, HEIGHT = 176, 38
_COLUMN, _ROW, _LEAST_COLUMNS = 232, 50, 4


@dataclass(frozen=True)
class Node:
    result: ClaimResult
    x: int
    y: int


@dataclass(frozen=True)
class Graph:
    nodes: list[Node]
    edges: list[tuple[Node, Node]]
    """From what is used to what uses it."""


def dependencies(results: Sequence[ClaimResult]) -> dict[str, set[str]]:
    """For each claim, the others that it or its repair rests on. A repair counts as the claim it repairs."""
    owner = {version.id: r.id for r in results for version in (r, r.repair) if version is not None}
    needs: dict[str, set[str]] = {}
    for r in results:
        grounds = r.rests_on + (r.repair.rests_on if r.repair else ())
        needs[r.id] = {owner[g.name] for g in grounds if g.kind == "claim" and g.name in owner} - {r.id}
    return needs


def layout(results: Sequence[ClaimResult]) -> Graph:
    needs = dependencies(results)
    # Two claims may each use a version of the other. Such a pair gets no arrow, so that columns exist.
    needs = {name: {d for d in used if name not in needs[d]} for name, used in needs.items()}
    direct = {name: used.difference(*(needs[d] for d in used)) for name, used in needs.items()}

    @cache
    def column(name: str, fuel: int = len(results)) -> int:
        return max((column(d, fuel - 1) + 1 for d in direct[name] if fuel), default=0)

    linked = {name for name, used in direct.items() if used}.union(*direct.values())
    nodes: dict[str, Node] = {}
    for r in sorted((r for r in results if r.id in linked), key=lambda r: column(r.id)):
        x = column(r.id) * _COLUMN
        rows = [nodes[d].y // _ROW for d in direct[r.id] if d in nodes]
        taken = {node.y // _ROW for node in nodes.values() if node.x == x}
        wish = sum(rows) // len(rows) if rows else 0
        row = next(n for k in count() for n in (wish + k, wish - k) if n >= 0 and n not in taken)
        nodes[r.id] = Node(r, x, row * _ROW)
    top = max((node.y + 2 * _ROW for node in nodes.values()), default=0)
    columns = max(_LEAST_COLUMNS, *(column(name) + 1 for name in linked), 0)
    for place, r in enumerate(r for r in results if r.id not in linked):
        nodes[r.id] = Node(r, place % columns * _COLUMN, top + place // columns * _ROW)
    edges = [(nodes[d], nodes[name]) for name, used in direct.items() for d in sorted(used)]
    return Graph(list(nodes.values()), edges)
