"""Run the experiments, one task a point."""

from collections.abc import Callable
from functools import partial

from proofs_check.empirical.experiments.design import Point, points
from proofs_check.empirical.experiments.numbers import QUICK_TRIALS, TRIALS, Numbers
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
    """Every point, from `checkpoint` if it is there. `advance` is told of each."""
    trials = QUICK_TRIALS if quick else TRIALS

    def described(point: Point) -> dict[str, object]:
        n = trials * point.experiment.effort
        return {"simulate": point.arguments(seed), "trials": n, "seed": point.seed(seed)}

    known = {p: checkpoint.load(described(p)) if p.defined else Summary() for p in points(quick)}
    counts = {point: summary for point, summary in known.items() if summary is not None}
    advance(len(counts))
    missing = [point for point in known if point not in counts]
    for point, summary in workers.map(partial(run_point, seed, trials), missing):
        checkpoint.store(described(point), summary)
        counts[point] = summary
        advance(1)
    return Numbers(seed, quick, {point: counts[point] for point in known})
