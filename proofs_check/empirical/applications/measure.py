"""Run the applications, one task a point."""

from collections.abc import Callable
from functools import partial

from proofs_check.empirical.applications.design import QUICK_TRIALS, Point, points
from proofs_check.empirical.applications.numbers import Numbers
from proofs_check.empirical.experiments.storage import resumed
from refimpl import Summary, simulate
from refimpl.simulation.checkpoint import Checkpoint, fingerprint
from refimpl.simulation.workers import Workers


def _trials(quick: bool, point: Point) -> int:
    return QUICK_TRIALS if quick else point.curve.trials


def run_point(seed: int, quick: bool, point: Point) -> tuple[Point, Summary]:
    algorithm = point.curve.at(point.budget)
    return point, simulate(algorithm, point.panel.instance, _trials(quick, point), seed=point.seed(seed))


def measure(
    seed: int, quick: bool, workers: Workers, checkpoint: Checkpoint, advance: Callable[[int], None]
) -> Numbers:
    """`advance` is told of each point."""
    described = {
        point: {
            "algorithm": point.curve.label,
            "instance": fingerprint(point.panel.instance),
            "budget": point.budget,
            "trials": _trials(quick, point),
            "seed": point.seed(seed),
        }
        for point in points(quick)
    }
    counts = resumed(partial(run_point, seed, quick), described, workers, checkpoint, advance)
    return Numbers(seed, quick, counts)
