"""A figure for each application: a column an instance, with errors above and stages that stop below."""

from collections.abc import Mapping, Sequence
from typing import Literal

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from proofs_check.empirical.applications.design import PANELS, Panel
from proofs_check.empirical.applications.numbers import Numbers
from proofs_check.empirical.experiments.figures import stopping_shares
from refimpl.pictures.canvas import picture, styled
from refimpl.pictures.curves import draw_curves

_DASHES: Mapping[str, Literal["-", ":", "--"]] = {"printed": "-", "variant": ":", "rival": "--"}


def figures(numbers: Numbers) -> dict[str, Figure]:
    """By name."""
    return {
        f"application-{name.replace(' ', '-')}": _figure(
            numbers, [p for p in PANELS if p.application == name]
        )
        for name in dict.fromkeys(panel.application for panel in PANELS)
    }


def _column(errors: Axes, stops: Axes, numbers: Numbers, panel: Panel) -> None:
    curves = numbers.curves(panel)
    draw_curves(errors, {curve.label: points for curve, points in curves.items()})
    for line, (curve, points) in zip(errors.lines, curves.items(), strict=True):
        line.set_linestyle(_DASHES[curve.role])
        if curve.role != "rival":
            stopping_shares(stops, points, str(line.get_color()), _DASHES[curve.role], curve.label)
    errors.set_title(panel.title[0].upper() + panel.title[1:], fontsize=11)
    errors.set(xscale="log", ylim=(-0.03, 1.03), ylabel="error rate")
    styled(stops).set(xlabel="budget B", ylim=(-0.06, 1.06), ylabel="a stage stops")


def _figure(numbers: Numbers, panels: Sequence[Panel]) -> Figure:
    figure = picture(8.6, 5.4)
    grid = figure.subplots(2, len(panels), sharex="col", squeeze=False, height_ratios=(5, 2))
    for (errors, stops), panel in zip(grid.T, panels, strict=True):
        _column(errors, stops, numbers, panel)
    figure.suptitle(f"{panels[0].application.capitalize()} bandits: shares of runs, with exact 95% bands")
    figure.legend(handles=list(errors.lines), loc="outside lower center", ncols=3, frameon=False, fontsize=9)
    return figure
