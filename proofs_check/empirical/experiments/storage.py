"""Keeping the counts of a run: point by point while it lasts, and in one file when it is over."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any, TypeVar

from refimpl import Summary
from refimpl.files.atomic import write_text
from refimpl.simulation.checkpoint import Checkpoint
from refimpl.simulation.workers import Workers

Point = TypeVar("Point")

FORMAT_VERSION = 1
_COUNTS = ("trials", "errors", "self_terminated", "pulls")


def resumed(
    run: Callable[[Point], tuple[Point, Summary]],
    described: Mapping[Point, Mapping[str, object]],
    workers: Workers,
    checkpoint: Checkpoint,
    advance: Callable[[int], None],
) -> dict[Point, Summary]:
    """Each point's counts: from `checkpoint`, or else by a task of its own. `advance` is told of each."""
    counts = {p: found for p in described if (found := checkpoint.load(described[p])) is not None}
    advance(len(counts))
    for point, summary in workers.map(run, [point for point in described if point not in counts]):
        checkpoint.store(described[point], summary)
        counts[point] = summary
        advance(1)
    return {point: counts[point] for point in described}


def command(seed: int, quick: bool) -> str:
    return f"proofs-check reproduce --out DIR --seed {seed}" + " --quick" * quick


def write_run(
    path: Path, seed: int, quick: bool, keys: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """A row is a point's `keys` and then its counts. One a line, so that `diff` can compare two runs."""
    made = {"command": command(seed, quick), "seed": seed, "quick": quick}
    head = json.dumps({"format_version": FORMAT_VERSION, **made, "columns": [*keys, *_COUNTS]})
    write_text(path, head[:-1] + ', "rows": [\n' + ",\n".join(map(json.dumps, rows)) + "\n]}\n")


def read_run(package: str, name: str) -> tuple[int, bool, list[list[Any]]]:
    """The seed, `quick` and the rows of a file that ships in a package."""
    document = json.loads(files(package).joinpath(name).read_text(encoding="utf-8"))
    return document["seed"], document["quick"], document["rows"]
