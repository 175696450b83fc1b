"""What a run of the experiments counted, and its two files."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import astuple, dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path

from proofs_check.empirical.experiments.design import EXPERIMENTS, Curve, Experiment, Point
from refimpl import Summary
from refimpl.files.atomic import write_text
from refimpl.files.csv_out import write_csv

FORMAT_VERSION = 1
TRIALS, QUICK_TRIALS = 5000, 200
_JSON_COLUMNS = ("experiment", "curve", "Q_rule", "x", "trials", "errors", "self_terminated", "pulls")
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

    @property
    def command(self) -> str:
        return f"proofs-check reproduce --out DIR --seed {self.seed}" + " --quick" * self.quick

    def curve(self, experiment: Experiment, curve: Curve) -> dict[int, Summary]:
        """The points that are defined, by B or K."""
        grid = experiment.quick_grid if self.quick else experiment.grid
        return {x: self.counts[point] for x in grid if (point := Point(experiment, curve, x)).defined}

    def write_json(self, path: Path) -> None:
        """One point a line, so that two runs can be compared by `diff`."""
        made = {"command": self.command, "seed": self.seed, "quick": self.quick}
        head = json.dumps({"format_version": FORMAT_VERSION, **made, "columns": _JSON_COLUMNS})
        rows = ((p.experiment.name, *astuple(p.curve), p.x, *astuple(n)) for p, n in self.counts.items())
        write_text(path, head[:-1] + ', "rows": [\n' + ",\n".join(map(json.dumps, rows)) + "\n]}\n")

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
    document = json.loads(files(__package__).joinpath("experiments.json").read_text(encoding="utf-8"))
    counts = {
        Point(EXPERIMENTS[experiment], Curve(name, Q), x): Summary(*summary)
        for experiment, name, Q, x, *summary in document["rows"]
    }
    return Numbers(document["seed"], document["quick"], counts)
