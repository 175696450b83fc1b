"""Error rates with their confidence bands."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from refimpl.errors import require
from refimpl.pictures.canvas import COLOURS, MARKERS, literal, picture, styled
from refimpl.simulation.summary import Summary


def draw_curves(axes: Axes, curves: Mapping[str, Mapping[int, Summary]]) -> None:
    """One labelled line a curve, inside its exact 95% intervals. The caller adds the legend."""
    for number, (name, curve) in enumerate(curves.items()):
        colour, marker = COLOURS[number % len(COLOURS)], MARKERS[number % len(MARKERS)]
        xs = sorted(curve)
        at, bands = [float(x) for x in xs], [curve[x].error_ci for x in xs]
        axes.plot(
            at, [curve[x].error_rate for x in xs], color=colour, marker=marker, ms=4, label=literal(name)
        )
        axes.fill_between(at, [b[0] for b in bands], [b[1] for b in bands], color=colour, alpha=0.18, lw=0)
    styled(axes).set_ylabel("error rate, with exact 95% band")


def error_curves(curves: Mapping[str, Mapping[int, Summary]]) -> Figure:
    """Error against budget, from what `sweep` returns."""
    require(curves and all(curves.values()), "there must be a curve to draw, and a point on every curve")
    figure = picture()
    axes = figure.add_subplot()
    draw_curves(axes, curves)
    budgets = [budget for curve in curves.values() for budget in curve]
    axes.set(xlabel="budget", xscale="log" if max(budgets) >= 20 * min(budgets) else "linear", ylim=(0, None))
    figure.legend(axes.lines, map(literal, curves), loc="outside upper center", ncols=3, frameon=False)
    return figure
