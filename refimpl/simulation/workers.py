"""Where tasks run."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Workers:
    jobs: int = 1
    scheduler: str | None = None

    def map(self, work: Callable[[Task], Outcome], tasks: Iterable[Task]) -> Iterator[Outcome]:
        """`work(task)` for each task, in any order."""
        if self.jobs == 1:
            return map(work, tasks)
        from joblib import Parallel, delayed

        return iter(
            Parallel(self.jobs, return_as="generator_unordered")(delayed(work)(task) for task in tasks)
        )
