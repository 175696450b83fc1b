"""The oracle as one line of a pytest file."""

from collections.abc import Callable
from pathlib import Path

from refimpl.conformance.function import Function
from refimpl.conformance.registry import find_subject
from refimpl.conformance.search import CASES, conform, replay
from refimpl.conformance.subject import Case
from refimpl.conformance.vectors import cases_for


def conformance_test(
    algorithm: str,
    implementation: Callable[[Case], object],
    *,
    fallback: str | None = None,
    cases: int = CASES,
    seed: int = 0,
    timeout: float = 10,
    replay_file: str | Path | None = None,
) -> Callable[[], None]:
    """A test for pytest to collect: `test_sh = conformance_test("sh", my_sh)`.

    `implementation` takes a case, as a dict, and returns the reply, as a dict. It may instead return an
    algorithm written against refimpl's protocol. A failing case is saved in the working directory.
    """
    subject = find_subject(algorithm, fallback=fallback)
    candidate = Function(implementation, subject, timeout)

    def test() -> None:
        __tracebackhide__ = True
        if replay_file is None:
            report = conform(subject, candidate, cases=cases, seed=seed)
        else:
            report = replay(subject, candidate, cases_for(subject, Path(replay_file)))
        if report.failure:
            saved = [] if replay_file else [f"To run only this case, pass replay_file='{report.save()}'."]
            raise AssertionError("\n".join([*report.lines(), *saved]))

    return test
