"""All that `proofs-check reproduce` runs and writes: the paper's experiments, and then the applications."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from proofs_check.empirical import applications, experiments
from proofs_check.empirical.applications import design, measure, numbers, words
from proofs_check.empirical.experiments.design import points as paper_points
from proofs_check.empirical.experiments.measure import measure as measure_paper
from proofs_check.empirical.experiments.numbers import Numbers as PaperNumbers
from proofs_check.empirical.experiments.words import markdown
from refimpl.files.atomic import write_text
from refimpl.pictures import save
from refimpl.simulation.checkpoint import Checkpoint
from refimpl.simulation.workers import Workers


@dataclass(frozen=True)
class Reproduction:
    paper: PaperNumbers
    applications: numbers.Numbers

    def write(self, folder: Path) -> list[str]:
        """Gives the names of the files."""
        names = ["verdicts.md", "applications.md"]
        write_text(folder / "verdicts.md", markdown(self.paper))
        write_text(folder / "applications.md", words.markdown(self.applications))
        for name, part in (("experiments", self.paper), ("applications", self.applications)):
            part.write_json(folder / f"{name}.json")
            part.write_csv(folder / f"{name}.csv")
            names += f"{name}.json", f"{name}.csv"
        for name, figure in (
            experiments.figures(self.paper) | applications.figures(self.applications)
        ).items():
            save(figure, folder / f"{name}.png")
            names.append(f"{name}.png")
        return names


def count_points(quick: bool) -> int:
    return sum(point.defined for point in paper_points(quick)) + len(list(design.points(quick)))


def reproduce(
    seed: int, quick: bool, workers: Workers, checkpoint: Checkpoint, advance: Callable[[int], None]
) -> Reproduction:
    """`advance` is told of each of the `count_points` points."""
    how = (seed, quick, workers, checkpoint, advance)
    return Reproduction(measure_paper(*how), measure.measure(*how))
