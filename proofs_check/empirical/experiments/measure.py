"""Run the experiments, one task a point."""

from collections.abc import Callable
from functools import partial

from proofs_check.empirical.experiments.design import Point, points
from proofs_check.empirical.experiments.numbers import QUICK_TRIALS, TRIALS, Numbers
from proofs_check.empirical.experiments.storage import resumed
from refimpl import Summary, simulate
from refimpl.instances import named
from refimpl.simulation.checkpoint import Checkpoint
from refimpl.simulation.workers import Workers


def run_point(seed: int, trials: int, point: Point) -> tuple[Point, Summary]:
    instance = named(point.instance(seed))
    return point, simulate(point.plan, instance, trials * point.experiment.effort, seed=point.seed(seed))


def measure(
    seed: int, quick: bool, workers: Workers, checkpoint: Checkpoint, advance: Callable[[int], None]
) -> Numbers:
    """`advance` is told of each point that is defined."""
    trials = QUICK_TRIALS if quick else TRIALS

    def described(point: Point) -> dict[str, object]:
        n = trials * point.experiment.effort
        return {"simulate": point.arguments(seed), "trials": n, "seed": point.seed(seed)}

    defined = {point: described(point) for point in points(quick) if point.defined}
    counts = resumed(partial(run_point, seed, trials), defined, workers, checkpoint, advance)
    return Numbers(seed, quick, {point: counts.get(point, Summary()) for point in points(quick)})
