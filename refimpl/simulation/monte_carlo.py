"""Cut a simulation into tasks, and add up what they return."""

from collections.abc import Callable
from functools import partial

from refimpl.catalog.entry import AnyEnvironment
from refimpl.catalog.plan import Plan
from refimpl.errors import whole_number
from refimpl.simulation.summary import Summary
from refimpl.simulation.trials import Starter, tally
from refimpl.simulation.workers import Workers


def simulate(
    algorithm: Starter,
    environment: AnyEnvironment,
    trials: int,
    *,
    seed: int = 0,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[int], None] | None = None,
) -> Summary:
    """Run `algorithm(instance)` on `trials` shuffles of `environment`.

    The numbers depend on `seed`, and not on `jobs` (local processes) or `scheduler` (a Dask cluster's
    address). `progress` is told how many trials have just finished.
    """
    trials, seed = whole_number("trials", trials), whole_number("the seed", seed, least=0)
    if isinstance(algorithm, Plan):
        algorithm.check(environment)
    work, size = partial(tally, algorithm, environment, seed), min(max(trials // 64, 1), 2000)
    total = Summary()
    tasks = (range(start, min(start + size, trials)) for start in range(0, trials, size))
    for part in Workers(jobs, scheduler).map(work, tasks):
        total += part
        if progress is not None:
            progress(part.trials)
    return total
