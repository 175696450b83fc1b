"""The figures of the experiments."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from proofs_check.bounds import evaluate
from proofs_check.empirical.experiments.design import (
    BASELINES,
    LARGE_BUDGETS,
    PAPER,
    PRINTED,
    Q_RULES,
    READINGS,
    RECYCLING,
    Curve,
    Experiment,
)
from proofs_check.empirical.experiments.numbers import Numbers
from refimpl import Summary
from refimpl.instances.paper import section_6
from refimpl.pictures.canvas import PINK, SKY, picture, styled
from refimpl.pictures.curves import draw_curves
from refimpl.simulation.summary import binomial_interval

_FILES = {"1": "experiments", "K": "experiments-q-k", "2K ln K": "experiments-q-2klnk"}
_AXES = {"B": "budget B, with K = 32", "K": "arms K, with B = 6000"}
_LINEAR_BELOW = 1e-3


def figures(numbers: Numbers) -> dict[str, Figure]:
    """By name: the four experiments for each Q, and the one with large budgets."""
    by_Q = {name: _four_experiments(numbers, Q) for Q, name in _FILES.items()}
    return by_Q | {"large-budgets": _large_budgets(numbers)}


def _curves(numbers: Numbers, experiment: Experiment, Q: str) -> dict[str, dict[int, Summary]]:
    baselines = {name: numbers.curve(experiment, Curve(name)) for name in BASELINES}
    return baselines | {f"FC2FB, {name}": numbers.curve(experiment, Curve(name, Q)) for name in READINGS}


def _errors(axes: Axes, numbers: Numbers, experiment: Experiment, Q: str) -> None:
    draw_curves(axes, _curves(numbers, experiment, Q))
    axes.set_yscale("symlog", linthresh=_LINEAR_BELOW, linscale=0.4)
    ticks = (0, _LINEAR_BELOW, 0.01, 0.1, 1)
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.set(ylim=(-_LINEAR_BELOW / 5, 1.4), xlabel=_AXES[experiment.axis], ylabel="error rate")


def _caption(numbers: Numbers) -> str:
    return f"{numbers.trials:,} trials a point, with exact 95% bands"


def _four_experiments(numbers: Numbers, Q: str) -> Figure:
    figure = picture(8.6, 7)
    for place, experiment in enumerate(PAPER, start=1):
        axes = figure.add_subplot(2, 2, place)
        _errors(axes, numbers, experiment, Q)
        axes.set_title(f"{experiment.where} instance", fontsize=11)
        if experiment.axis == "K":
            axes.set_xticks(experiment.grid)
        if experiment.instance == "section-6":
            axes.set_ylim(bottom=2 * _LINEAR_BELOW)
    figure.suptitle(f"FC2FB(PE-KHN) with Q = {Q}; {_caption(numbers)}")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    return figure


def proved_bound(seed: int) -> Iterator[tuple[int, float]]:
    """The repaired Theorem 3.2 for PE-KHN with Q = 1, at some large budgets that meet its hypotheses."""
    instance = section_6(seed=seed)
    gaps = [instance.best_mean - mean for mean in instance.means[1:]]
    for budget in np.geomspace(10**6, max(LARGE_BUDGETS.grid), 17).round().astype(int).tolist():
        if (bound := evaluate("fc2fb-pe-khn", B=budget, sigmas=list(instance.sigmas), gaps=gaps)).applies:
            yield budget, float(bound.value)


def stopping_shares(axes: Axes, curve: dict[int, Summary], colour: str, dashes: str, label: str) -> None:
    shares = [n.self_terminated_rate for n in curve.values()]
    low, high = zip(*(binomial_interval(n.self_terminated, n.trials) for n in curve.values()), strict=True)
    axes.plot(list(curve), shares, dashes, color=colour, marker=".", label=label)
    axes.fill_between(list(curve), low, high, color=colour, alpha=0.18, lw=0)


def _large_budgets(numbers: Numbers) -> Figure:
    figure = picture(8.6, 7)
    errors = figure.add_subplot(2, 1, 1, xscale="log")
    _errors(errors, numbers, LARGE_BUDGETS, "1")
    budgets, bounds = zip(*proved_bound(numbers.seed), strict=True)
    errors.plot(budgets, bounds, "k--", label="proved bound for FC2FB,\nwhere its hypotheses hold")
    errors.plot(budgets[0], bounds[0], "ko", ms=4)
    errors.set(xlabel="", ylabel="error rate, with Q = 1")
    stops = styled(figure.add_subplot(2, 1, 2, sharex=errors))
    for reading, colour in ((PRINTED, PINK), (RECYCLING, SKY)):
        for Q, dashes in zip(Q_RULES, ("-", "--", ":"), strict=True):
            curve = numbers.curve(LARGE_BUDGETS, Curve(reading, Q))
            stopping_shares(stops, curve, colour, dashes, f"{reading}, Q = {Q}")
    stops.set(xlabel=_AXES["B"], ylabel="share of runs in which a stage stops")
    for axes in (errors, stops):
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize=9)
    figure.suptitle(f"Section 6 instance at large budgets; {_caption(numbers)}")
    return figure
