"""`proofs-check reproduce`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from refimpl.cli.support import Json, Scheduler, Seed, plain, print_json, print_table, progress
from refimpl.errors import require

if TYPE_CHECKING:
    from proofs_check.empirical.applications.reproduction import Reproduction


def reproduce_command(
    out: Annotated[str, typer.Option(metavar="DIR", help="Where the figures, numbers and verdicts go.")],
    quick: Annotated[bool, typer.Option("--quick", help="A few points and trials, as a check.")] = False,
    jobs: Annotated[int | None, typer.Option(help="Processes to use (default: one a core).")] = None,
    scheduler: Scheduler = None,
    seed: Seed = 0,
    json: Json = False,
) -> None:
    """Run the paper's experiments again and judge its statements; run each application against its rivals.

    A run that is interrupted goes on from the points that it has finished, which are kept in DIR/points.
    """
    from proofs_check.empirical.applications.reproduction import count_points, reproduce
    from refimpl.simulation.checkpoint import Checkpoint
    from refimpl.simulation.workers import Workers

    require(out, "--out needs the name of a folder")
    folder = Path(out)
    require(folder.is_dir() or not folder.exists(), f"--out must be a folder, and {out} is a file")
    workers = Workers((1 if quick or scheduler else -1) if jobs is None else jobs, scheduler)
    with progress("points", count_points(quick)) as advance:
        run = reproduce(seed, quick, workers, Checkpoint(folder / "points"), advance)
    files = run.write(folder)
    if json:
        print_json({"files": files, **_as_data(run)})
    else:
        _show(run)
        print(plain(f"Wrote to {folder}: {', '.join(files)}. verdicts.md has each test and its evidence."))


def _as_data(run: "Reproduction") -> dict[str, object]:
    from proofs_check.empirical import applications, experiments
    from proofs_check.empirical.experiments.storage import FORMAT_VERSION

    return {
        "format_version": FORMAT_VERSION,
        "trials": run.paper.trials,
        "seed": run.paper.seed,
        "summary": experiments.summary(run.paper),
        "statements": list(map(asdict, experiments.verdicts(run.paper))),
        "targets": list(map(asdict, experiments.targets(run.paper))),
        "applications": applications.summary(run.applications),
    }


def _show(run: "Reproduction") -> None:
    from proofs_check.empirical import applications, experiments
    from proofs_check.empirical.experiments.design import Q_RULES
    from proofs_check.empirical.experiments.words import grid

    for title, judge in (
        ("the paper's statement", experiments.verdicts),
        ("our target", experiments.targets),
    ):
        print_table([title, "reading", *(f"Q = {Q}" for Q in Q_RULES)], grid(judge(run.paper)))
        print()
    print(*experiments.summary(run.paper), "", *applications.summary(run.applications), "", sep="\n")
