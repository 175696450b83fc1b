"""What a run of the applications counted, and its two files."""

from collections.abc import Iterator, Mapping
from dataclasses import astuple, dataclass
from functools import cache
from pathlib import Path

from proofs_check.empirical.applications.design import Curve, Panel, Point, points
from proofs_check.empirical.experiments.storage import FORMAT_VERSION, read_run, write_run
from refimpl import Summary
from refimpl.files.csv_out import write_csv

_CSV_COLUMNS = (
    *("format_version", "application", "instance", "algorithm", "role", "B", "seed", "trials", "errors"),
    *("error_rate", "error_low", "error_high", "self_terminated_rate", "mean_pulls"),
)


@dataclass(frozen=True)
class Numbers:
    seed: int
    quick: bool
    counts: Mapping[Point, Summary]

    def curves(self, panel: Panel) -> dict[Curve, dict[int, Summary]]:
        """Each by budget, ascending."""
        here = {point: n for point, n in self.counts.items() if point.panel.name == panel.name}
        return {curve: {p.budget: n for p, n in here.items() if p.curve == curve} for curve in panel.curves}

    def write_json(self, path: Path) -> None:
        rows = ((*point.key, *astuple(n)) for point, n in self.counts.items())
        write_run(path, self.seed, self.quick, ("instance", "algorithm", "B"), rows)

    def write_csv(self, path: Path) -> None:
        write_csv(path, _CSV_COLUMNS, self._csv_rows())

    def _csv_rows(self) -> Iterator[tuple[object, ...]]:
        for point, n in self.counts.items():
            what = (point.panel.application, point.panel.title, point.curve.label, point.curve.role)
            rates = (n.error_rate, *n.error_ci, n.self_terminated_rate, n.mean_pulls)
            yield FORMAT_VERSION, *what, point.budget, point.seed(self.seed), n.trials, n.errors, *rates


@cache
def published() -> Numbers:
    """The full run that ships with the package."""
    seed, quick, rows = read_run(__package__, "applications.json")
    by_key = {point.key: point for point in points(quick)}
    counts = {by_key[panel, label, budget]: Summary(*summary) for panel, label, budget, *summary in rows}
    return Numbers(seed, quick, counts)
