"""`proofs-check reproduce`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from refimpl.cli.support import Json, Scheduler, Seed, plain, print_json, print_table, progress
from refimpl.errors import require

if TYPE_CHECKING:
    from proofs_check.empirical.experiments.numbers import Numbers


def reproduce_command(
    out: Annotated[str, typer.Option(metavar="DIR", help="Where the figures, numbers and verdicts go.")],
    quick: Annotated[bool, typer.Option("--quick", help="A few points of 200 trials, as a check.")] = False,
    jobs: Annotated[int | None, typer.Option(help="Processes to use (default: one a core).")] = None,
    scheduler: Scheduler = None,
    seed: Seed = 0,
    json: Json = False,
) -> None:
    """Run the paper's experiments again, and judge each of its empirical statements.

    A run that is interrupted goes on from the points that it has finished, which are kept in DIR/points.
    """
    from proofs_check.empirical.experiments import summary, targets, verdicts
    from proofs_check.empirical.experiments.design import points
    from proofs_check.empirical.experiments.measure import measure
    from proofs_check.empirical.experiments.numbers import FORMAT_VERSION
    from refimpl.simulation.checkpoint import Checkpoint
    from refimpl.simulation.workers import Workers

    require(out, "--out needs the name of a folder")
    folder = Path(out)
    require(folder.is_dir() or not folder.exists(), f"--out must be a folder, and {out} is a file")
    workers = Workers((1 if quick or scheduler else -1) if jobs is None else jobs, scheduler)
    with progress("the paper's experiments", len(list(points(quick)))) as advance:
        numbers = measure(seed, quick, workers, Checkpoint(folder / "points"), advance)
    files = _write(numbers, folder)
    if json:
        made = {"format_version": FORMAT_VERSION, "trials": numbers.trials, "seed": seed, "files": files}
        findings = {"statements": verdicts(numbers), "targets": targets(numbers)}
        data = {key: list(map(asdict, found)) for key, found in findings.items()}
        print_json({**made, "summary": summary(numbers), **data})
    else:
        _show(numbers)
        print(plain(f"Wrote to {folder}: {', '.join(files)}. verdicts.md has each test and its evidence."))


def _write(numbers: "Numbers", folder: Path) -> list[str]:
    from proofs_check.empirical.experiments import figures
    from proofs_check.empirical.experiments.words import markdown
    from refimpl.files.atomic import write_text
    from refimpl.pictures import save

    numbers.write_json(folder / "experiments.json")
    numbers.write_csv(folder / "experiments.csv")
    write_text(folder / "verdicts.md", markdown(numbers))
    pictures = {f"{name}.png": figure for name, figure in figures(numbers).items()}
    for name, figure in pictures.items():
        save(figure, folder / name)
    return ["experiments.json", "experiments.csv", "verdicts.md", *pictures]


def _show(numbers: "Numbers") -> None:
    from proofs_check.empirical.experiments import summary, targets, verdicts
    from proofs_check.empirical.experiments.design import Q_RULES
    from proofs_check.empirical.experiments.words import grid

    for title, findings in (("the paper's statement", verdicts(numbers)), ("our target", targets(numbers))):
        print_table([title, "reading", *(f"Q = {Q}" for Q in Q_RULES)], grid(findings))
        print()
    print(*summary(numbers), sep="\n")
