"""The hunt for a small case on which a candidate fails."""

import contextlib
import json
from collections.abc import Callable, Iterable
from random import Random

from hypothesis import HealthCheck, Phase, Verbosity, find, reject, settings
from hypothesis import strategies as st
from hypothesis.errors import Flaky, NoSuchExample

from refimpl.conformance.judge import Candidate, Failure, judge, judge_fully
from refimpl.conformance.knife_edges import stable_outcome
from refimpl.conformance.reference import expected
from refimpl.conformance.report import Report
from refimpl.conformance.subject import Case, Subject
from refimpl.conformance.vectors import golden_cases
from refimpl.errors import require

CASES = 300
MOST_SHRINKS = 400
"""Tries at a smaller case. A count and not a time, so that a busy machine gives the same report."""


class _Enough(BaseException):
    """Ends the search. Hypothesis would take an Exception for a failure to shrink."""


def conform(
    subject: Subject,
    candidate: Candidate,
    *,
    cases: int = CASES,
    seed: int = 0,
    advance: Callable[[int], None] = lambda _: None,
) -> Report:
    """Generated cases, then the golden vectors."""
    require(cases >= 1, f"there must be at least one case, not {cases}")
    hunt = _Hunt(subject, candidate, advance)
    with contextlib.suppress(NoSuchExample, Flaky, _Enough):
        find(_cases(subject), hunt.fails, settings=_settings(cases), random=Random(seed))
    if hunt.failure:
        failure = _smallest(subject, candidate, hunt.failure)
        return Report(subject, hunt.passed, 0, failure, repeats=_repeats(candidate, failure))
    return replay(subject, candidate, golden_cases(subject), hunt.passed)


def replay(subject: Subject, candidate: Candidate, cases: Iterable[Case], generated: int = 0) -> Report:
    runs = [(case, expected(subject, case)) for case in cases]
    for passed, (case, outcome) in enumerate(runs):
        if failure := judge_fully(candidate, case, outcome):
            return Report(subject, generated, passed, failure, repeats=_repeats(candidate, failure))
    return Report(subject, generated, len(runs))


def _smallest(subject: Subject, candidate: Candidate, failure: Failure) -> Failure:
    """Hypothesis seldom shrinks out of the family of cases that it began in. A vector may be shorter."""
    if failure.kind != "mismatch":
        return failure
    for case in sorted([failure.case, *golden_cases(subject)], key=lambda case: len(json.dumps(case))):
        if case is failure.case:
            break
        if other := judge(candidate, case, expected(subject, case)):
            return other if other.kind == failure.kind else failure
    return failure


def _repeats(candidate: Candidate, failure: Failure) -> bool:
    """Whether the case fails by itself too, with none before it."""
    candidate.close()
    return failure.kind == "hang" or judge_fully(candidate, failure.case, failure.expected) is not None


def _cases(subject: Subject) -> st.SearchStrategy[tuple[Case, bool]]:
    """Each with whether its rewards are exact. Ties are few and alike, so they get a fifth of the draws."""
    general, ties = st.tuples(subject.cases, st.just(False)), st.tuples(subject.ties, st.just(True))
    return general if ties.is_empty else st.integers(0, 4).flatmap(lambda n: ties if n == 4 else general)


def _settings(cases: int) -> settings:
    return settings(
        max_examples=cases,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )


class _Hunt:
    """Judges the cases that Hypothesis proposes. The last that failed is the smallest so far."""

    def __init__(self, subject: Subject, candidate: Candidate, advance: Callable[[int], None]) -> None:
        self._subject, self._candidate, self._advance = subject, candidate, advance
        self._shrinks = 0
        self.passed = 0
        self.failure: Failure | None = None

    def fails(self, drawn: tuple[Case, bool]) -> bool:
        self._shrinks += self.failure is not None
        if self._shrinks > MOST_SHRINKS:
            raise _Enough
        case = self._subject.heading | drawn[0]
        outcome = stable_outcome(self._subject, case, exact_rewards=drawn[1]) or reject()
        failure = (judge if self.failure else judge_fully)(self._candidate, case, outcome)
        if failure is None:
            if self.failure is None:
                self.passed += 1
                self._advance(1)
            return False
        if failure.kind in ("hang", "not random"):  # each further try might cost a timeout, or many replies
            self.failure = self.failure or failure
            raise _Enough
        if self.failure is None or failure.kind == self.failure.kind:
            self.failure = failure
        return self.failure is failure
