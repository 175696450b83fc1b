"""What a run of the experiments counted, and its two files."""

from collections.abc import Iterator, Mapping
from dataclasses import astuple, dataclass
from functools import cache
from pathlib import Path

from proofs_check.empirical.experiments.design import EXPERIMENTS, Curve, Experiment, Point
from proofs_check.empirical.experiments.storage import FORMAT_VERSION, read_run, write_run
from refimpl import Summary
from refimpl.files.csv_out import write_csv

TRIALS, QUICK_TRIALS = 5000, 200
_CSV_COLUMNS = (
    *("format_version", "experiment", "curve", "Q_rule", "K", "B", "Q", "trials", "errors", "error_rate"),
    *("error_low", "error_high", "self_terminated_rate", "mean_pulls", "command", "note"),
)


@dataclass(frozen=True)
class Numbers:
    seed: int
    quick: bool
    counts: Mapping[Point, Summary]
    """A point that is not `defined` has no trials."""

    @property
    def trials(self) -> int:
        return QUICK_TRIALS if self.quick else TRIALS

    def curve(self, experiment: Experiment, curve: Curve) -> dict[int, Summary]:
        """The points that are defined, by B or K."""
        grid = experiment.quick_grid if self.quick else experiment.grid
        return {x: self.counts[point] for x in grid if (point := Point(experiment, curve, x)).defined}

    def write_json(self, path: Path) -> None:
        rows = ((p.experiment.name, *astuple(p.curve), p.x, *astuple(n)) for p, n in self.counts.items())
        write_run(path, self.seed, self.quick, ("experiment", "curve", "Q_rule", "x"), rows)

    def write_csv(self, path: Path) -> None:
        write_csv(path, _CSV_COLUMNS, self._csv_rows())

    def _csv_rows(self) -> Iterator[tuple[object, ...]]:
        for point, n in self.counts.items():
            what = (point.experiment.name, *astuple(point.curve), point.n_arms, point.budget, point.Q)
            if not point.defined:
                yield FORMAT_VERSION, *what, 0, *[None] * 7, "not defined: Q > B/2"
                continue
            rates = (n.error_rate, *n.error_ci, n.self_terminated_rate, n.mean_pulls)
            flags = f"{point.arguments(self.seed)} --trials {n.trials} --seed {point.seed(self.seed)}"
            yield FORMAT_VERSION, *what, n.trials, n.errors, *rates, f"refimpl simulate {flags}", None


@cache
def published() -> Numbers:
    """The full run that ships with the package."""
    seed, quick, rows = read_run(__package__, "experiments.json")
    counts = {
        Point(EXPERIMENTS[experiment], Curve(name, Q), x): Summary(*summary)
        for experiment, name, Q, x, *summary in rows
    }
    return Numbers(seed, quick, counts)
