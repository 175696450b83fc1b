"""FC2FB against the fixed-budget rivals of each application, which the paper compares by bounds only."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from proofs_check.empirical.applications.design import Panel, applications
from proofs_check.empirical.applications.findings import Curves, figure, sentence
from refimpl import Summary, simulate
from refimpl.files.csv_out import write_csv
from refimpl.pictures import save
from refimpl.simulation.checkpoint import Checkpoint, fingerprint

FORMAT_VERSION = 1
_COLUMNS = "instance algorithm budget trials errors error_rate ci_low ci_high self_terminated_rate mean_pulls"


def steps(quick: bool) -> int:
    return sum(len(panel.points()) for panels in applications(quick).values() for panel in panels)


def reproduce(
    out: Path, *, quick: bool, seed: int, jobs: int, scheduler: str | None, advance: Callable[[int], None]
) -> list[str]:
    """Write a figure and a table for each application. Gives one sentence an instance."""
    store, sentences = Checkpoint(out / "points"), []
    run = partial(simulate, seed=seed, jobs=jobs, scheduler=scheduler)

    def measure(panel: Panel) -> Curves:
        curves: dict[str, dict[int, Summary]] = {curve.label: {} for curve in panel.curves}
        for curve, budget in panel.points():
            point = {"algorithm": curve.label, "budget": budget, "trials": curve.trials, "seed": seed}
            compute = partial(run, curve.at(budget), panel.instance, curve.trials)
            curves[curve.label][budget] = store.point(
                {**point, "instance": fingerprint(panel.instance)}, compute
            )
            advance(1)
        return curves

    for name, panels in applications(quick).items():
        results = [measure(panel) for panel in panels]
        rows = [row for panel, curves in zip(panels, results, strict=True) for row in _rows(panel, curves)]
        write_csv(out / f"application-{name}.csv", ["format_version", *_COLUMNS.split()], rows)
        save(figure(panels, results), out / f"application-{name}.png")
        sentences += map(partial(sentence, name), panels, results)
    return sentences


def _rows(panel: Panel, curves: Curves) -> list[list[object]]:
    return [
        [
            FORMAT_VERSION,
            panel.title,
            label,
            budget,
            s.trials,
            s.errors,
            s.error_rate,
            *s.error_ci,
            s.self_terminated_rate,
            s.mean_pulls,
        ]
        for label, points in curves.items()
        for budget, s in points.items()
    ]
