"""A run's timeline."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from refimpl.display import stage_outcome, stage_title
from refimpl.errors import require
from refimpl.pictures.canvas import BLUE, GREEN, GREY, ORANGE, literal, picture, styled
from refimpl.protocol import Result, Stage
from refimpl.protocol.signals import Answer

_MOST_STAGES = 64


def _colour(stage: Stage) -> str:
    if stage.kind == "fallback" or stage.facts.get("self_terminated") is False:
        return ORANGE
    if stage.kind == "cut off" or stage.facts.get("answer", "") is None:
        return GREY
    return GREEN if "answer" in stage.facts else BLUE


def timeline(result: Result[Answer], names: Sequence[str] | None = None) -> Figure:
    """One bar a stage, with its δ and how it ended. White ticks are where its base finished a phase."""
    stages = result.stages[-_MOST_STAGES:]
    require(stages, "this run has no stages to draw")
    figure = picture(8.5, 1.3 + 0.27 * len(stages))
    axes = styled(figure.add_subplot())
    for row, stage in enumerate(stages):
        start, end, colour = float(stage.start), float(stage.end), _colour(stage)
        axes.barh(row, end - start, left=start, height=0.7, color=colour)
        ticks = [float(inner.end) for inner in stage.stages[:_MOST_STAGES] if inner.end < stage.end]
        axes.vlines(ticks, row - 0.35, row + 0.35, color="white", lw=1)
        if colour == GREY or start == end:
            axes.plot(
                end, row, "x" if colour == GREY else "o", color="black" if colour == GREY else colour, ms=5
            )
    deltas = [f": δ = {stage.facts['delta']}" if "delta" in stage.facts else "" for stage in stages]
    rows = range(len(stages))
    axes.set_yticks(rows, [literal(stage_title(s) + delta) for s, delta in zip(stages, deltas, strict=True)])
    outcomes = axes.secondary_yaxis("right")
    outcomes.set_ticks(rows, [literal(stage_outcome(stage, names)) for stage in stages])
    outcomes.spines["right"].set_visible(False)
    for side in (axes, outcomes):
        side.tick_params(axis="y", length=0, labelsize=9)
    ending = "self-terminated" if result.self_terminated else "answer from the fallback"
    axes.set(xlabel="time step", ylim=(len(stages) - 0.4, -0.6), title=f"{result.pulls:,} pulls, {ending}")
    axes.set_xlim(0, 1.03 * max(stages[-1].end, 1))
    return figure
