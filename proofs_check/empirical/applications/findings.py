"""What a panel's numbers say, in sentences and in a figure."""

from collections.abc import Mapping, Sequence
from itertools import product, takewhile
from typing import TypeAlias

from matplotlib.figure import Figure

from proofs_check.empirical.applications.design import Panel
from refimpl import Summary
from refimpl.pictures.canvas import picture
from refimpl.pictures.curves import draw_curves

Points: TypeAlias = Mapping[int, Summary]
Curves: TypeAlias = Mapping[str, Points]

TARGET = 0.1


def budget_needed(points: Points) -> int | None:
    """The least budget from which every observed error rate is at most the target."""
    return min(
        takewhile(lambda B: points[B].error_rate <= TARGET, sorted(points, reverse=True)), default=None
    )


def budgets_below(first: Points, second: Points) -> list[int]:
    """Where the first curve's 95% band lies wholly below the second's."""
    return [B for B in sorted(first) if B in second and first[B].error_ci[1] < second[B].error_ci[0]]


def _need(label: str, points: Points) -> str:
    needed = budget_needed(points)
    if needed is None:
        return f"{label} not by {max(points):,}"
    return f"{label} {needed:,}" + (" or less" if needed == min(points) else "")


def _lead(first: str, second: str, curves: Curves) -> list[str]:
    budgets = budgets_below(curves[first], curves[second])
    return [f"{first} beats {second} at B = {'; '.join(f'{B:,}' for B in budgets)}"] if budgets else []


def sentence(application: str, panel: Panel, curves: Curves) -> str:
    printed, rivals = ([c.label for c in panel.curves if c.role == role] for role in ("fc2fb", "rival"))
    pairs = list(product(printed, rivals))
    compared = sum(len(curves[ours].keys() & curves[rival].keys()) for ours, rival in pairs)
    lost = sum(len(budgets_below(curves[rival], curves[ours])) for ours, rival in pairs)
    wins = [lead for ours, rival in pairs for lead in _lead(ours, rival, curves)]
    return (
        f"{application.capitalize().replace('-', ' ')} ({panel.title}). Budget for an error of {TARGET:.0%}: "
        f"{'; '.join(_need(label, points) for label, points in curves.items())}. "
        f"FC2FB as printed is clearly behind a rival in {lost} of {compared} comparisons, and "
        + (f"{', and '.join(wins)}." if wins else "clearly ahead in none.")
    )


def figure(panels: Sequence[Panel], results: Sequence[Curves]) -> Figure:
    drawing = picture(9 if len(panels) > 1 else 7.5, 3.9)
    for axes, panel, curves in zip(
        drawing.subplots(1, len(panels), squeeze=False)[0], panels, results, strict=True
    ):
        draw_curves(axes, curves)
        for line, curve in zip(axes.lines, panel.curves, strict=True):
            line.set_linestyle({"fc2fb": "-", "variant": ":", "rival": "--"}[curve.role])
        axes.set(title=panel.title, xlabel="budget", xscale="log", ylim=(-0.02, 1))
    drawing.legend(
        handles=list(drawing.axes[0].lines), loc="outside lower center", ncols=3, frameon=False, fontsize=9
    )
    return drawing
