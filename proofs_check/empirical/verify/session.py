"""Put a candidate through the checks of its guarantee."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from itertools import count

import numpy as np

from proofs_check.empirical.verify import candidates, guarantees, independence
from proofs_check.empirical.verify.candidates import Candidate, UserFunction
from proofs_check.empirical.verify.findings import Breakdown, Finding, Repeats, Report
from proofs_check.empirical.verify.formulas import Claimed
from proofs_check.empirical.verify.probes import Outcome, Patience, Probe
from proofs_check.empirical.verify.search import examine, share
from refimpl.catalog.entry import AnyEnvironment
from refimpl.catalog.plan import Plan
from refimpl.conformance.process import CandidateError
from refimpl.errors import require, whole_number
from refimpl.protocol import Confidence

_BATCH = 200
_MOST_TRIALS = 10**7
_MOST_PULLS = 10**18


def verify(
    candidate: Plan | str | UserFunction | None = None,
    *,
    command: str | None = None,
    delta: Confidence | float | str | None = None,
    A: Claimed | None = None,
    C: Claimed | None = None,
    weak: bool = False,
    budget: int | None = None,
    error_bound: Claimed | None = None,
    instances: Sequence[AnyEnvironment] = (),
    family: str = "gaussian",
    trials: int = 1000,
    false_alarm: float = 1e-3,
    max_pulls: int | None = None,
    timeout: float = 60,
    seed: int = 0,
    progress: Callable[[float], None] = lambda _: None,
) -> Report:
    """Test δ-correctness and, with `A` and `C`, a stopping time; or else the `error_bound` at a `budget`.

    The candidate is a name, a plan, "file.py:function", a function, or the program `command`. The guarantee
    is claimed on `instances`, or with none on all of `family`. `A`, `C` and `error_bound` are numbers,
    formulas or functions of the instance. `progress` is told the share of the work that is done.
    """
    require((candidate is None) != (command is None), "give either an algorithm or --command")
    require(whole_number("trials", trials) <= _MOST_TRIALS, "trials must be at most 1e7")
    require(0 < false_alarm < 1, f"the false-alarm rate must lie strictly between 0 and 1, not {false_alarm}")
    if isinstance(candidate, str):
        candidate = candidates.load(candidate) if names_a_file(candidate) else Plan(candidate)
    if isinstance(candidate, Plan):
        budget = candidate.options.budget if budget is None else budget
        delta = candidate.options.delta if delta is None and budget is None else delta
        max_pulls = candidate.options.max_pulls if max_pulls is None else max_pulls
        _check_setting(candidate, budget)
    rng = np.random.default_rng(whole_number("the seed", seed, least=0))
    scope = guarantees.Scope(instances, family, rng)
    with _opened(candidate, command, timeout) as opened:
        if budget is None:
            require(error_bound is None, "--error-bound goes with --budget")
            cap = None if max_pulls is None else _pulls("max_pulls", max_pulls)
            level = Confidence.of(0.05 if delta is None else delta)
            patience = Patience(cap, cap) if cap else opened.patience
            programme = guarantees.fixed_confidence(scope, level, A, C, weak=weak, patience=patience)
        else:
            unused = all(value is None for value in (delta, A, C, max_pulls)) and not weak
            require(unused, "--delta, --A, --C, --weak and --max-pulls do not go with --budget")
            programme = guarantees.fixed_budget(scope, _pulls("the budget", budget), error_bound)
        findings = _findings(programme, _Runs(opened, rng, progress), trials, false_alarm)
        return Report(tuple(findings), false_alarm, seed)


def names_a_file(spec: str) -> bool:
    return ":" in spec or spec.endswith(".py")


def _pulls(name: str, value: int) -> int:
    require(whole_number(name, value) <= _MOST_PULLS, f"{name} must be at most 1e18")
    return int(value)


def _check_setting(plan: Plan, budget: int | None) -> None:
    if plan.entry.setting == "fixed-confidence":
        require(budget is None, f"{plan.name} is fixed-confidence: give --delta, not --budget")
    else:
        require(
            budget is not None, f"{plan.name} needs --budget, and the --error-bound that is claimed there"
        )


def _opened(
    candidate: Plan | UserFunction | None, command: str | None, timeout: float
) -> AbstractContextManager[Candidate]:
    if candidate is None:
        return candidates.of_command(command or "", timeout)
    if isinstance(candidate, Plan):
        return nullcontext(candidates.of_plan(candidate))
    return nullcontext(candidates.of_function(candidate, timeout))


class _Runs:
    """Hands out runs in batches, each batch from a seed that no other has."""

    def __init__(
        self, candidate: Candidate, rng: np.random.Generator, progress: Callable[[float], None]
    ) -> None:
        self.candidate, self._progress = candidate, progress
        self.expected, self._done = 1, 0
        self.last: Probe
        # Distinct because the step is odd, and far apart for programs that give worker i the seed plus i.
        self._seeds = (seed % 2**31 for seed in count(int(rng.integers(2**31)), 1_327_217_885))

    def draw(self, probe: Probe, trials: int) -> Iterator[Outcome]:
        self.last = probe
        for start in range(0, trials, _BATCH):
            size = min(_BATCH, trials - start)
            yield from self.candidate.batch(probe, size, next(self._seeds))
            self._done += size
            self._progress(min(self._done / self.expected, 1.0))


def _findings(
    programme: guarantees.Programme, runs: _Runs, trials: int, false_alarm: float
) -> Iterator[Finding | Repeats | Breakdown]:
    """The checks share the false-alarm rate equally. A breakdown ends them."""
    tests: dict[str, Callable[[float], Finding | Repeats]] = {
        check.name: partial(examine, check, runs.draw, trials) for check in programme.checks
    }
    runs.expected = sum(share(c, trials) * min(len(c.statements), 2) for c in programme.checks)
    if runs.candidate.draws_its_own:
        tests[Repeats.check] = partial(independence.examine_order, programme.varied, runs.draw)
        runs.expected += independence.TRIALS
    for name, test in tests.items():
        try:
            yield test(false_alarm / len(tests))
        except CandidateError as error:
            yield Breakdown(name, runs.last, error.kind, str(error), error.stderr)
            return
