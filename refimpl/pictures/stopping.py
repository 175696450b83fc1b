"""A stopping-time distribution against its bound."""

import numpy as np
from matplotlib.figure import Figure

from refimpl.catalog.entry import AnyEnvironment
from refimpl.catalog.plan import Plan
from refimpl.errors import require, whole_number
from refimpl.pictures.canvas import BLUE, RED, picture, styled
from refimpl.protocol import Confidence
from refimpl.simulation.trials import Starter, outcomes

_MOST_TRIALS = 1_000_000


def stopping_times(
    algorithm: Starter,
    environment: AnyEnvironment,
    trials: int,
    *,
    bound: float | None = None,
    delta: Confidence | float | None = None,
    seed: int = 0,
) -> Figure:
    """The share of `trials` runs that are still going after t pulls.

    The claim P(τ > bound) ≤ δ says that the curve stays out of the shaded corner.
    """
    require(whole_number("trials", trials) <= _MOST_TRIALS, "a picture takes at most a million trials")
    require(bound is None or 0 < bound < 1e300, f"the bound must be a positive number of pulls, not {bound}")
    if isinstance(algorithm, Plan):
        algorithm.check(environment)
        delta = delta or algorithm.options.delta
    results = (result for result, _ in outcomes(algorithm, environment, seed, range(trials)))
    ends = [(float(max(result.pulls, 1)), result.self_terminated) for result in results]
    times = np.sort([pulls for pulls, stopped in ends if stopped])
    longest = max(pulls for pulls, _ in ends)
    left, right = min(min(ends)[0], bound or longest) / 2, max(longest, bound or 0) * 2
    figure = picture()
    axes = styled(figure.add_subplot())
    running = 1 - np.arange(len(times) + 1) / trials
    axes.step(
        [left, *times, longest], [*running, running[-1]], where="post", color=BLUE, label=f"{trials:,} runs"
    )
    floor = 0.5 / trials
    if bound is not None:
        axes.axvline(bound, color=RED, label=f"bound: {bound:,.0f} pulls")
    if bound is not None and delta is not None:
        level = Confidence.of(delta)
        label = f"ruled out by P(τ > bound) ≤ {level}"
        axes.fill_between(
            [bound, right], max(float(level), floor), 1.3, color=RED, alpha=0.15, lw=0, label=label
        )
    axes.set(xscale="log", yscale="log", xlim=(left, right), ylim=(floor, 1.3))
    axes.set(xlabel="pulls t", ylabel="share of runs with τ > t")
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure
