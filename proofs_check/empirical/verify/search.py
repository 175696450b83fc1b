"""Find the hardest statement of a check on one sample, and test it on another.

The search may look at as many statements as it likes. Only the fresh sample decides, by an exact binomial
test of a single statement, so the search adds nothing to the chance of a false alarm.
"""

import bisect
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from scipy.special import betaincinv

from proofs_check.empirical.binomial import exceeds
from proofs_check.empirical.verify.checks import Check, Statement
from proofs_check.empirical.verify.findings import POWER, Finding, Verdict
from proofs_check.empirical.verify.probes import Outcome, Probe
from refimpl.measures.optimal_weights import kl
from refimpl.rounding import ceil_log2

Draw = Callable[[Probe, int], Iterable[Outcome]]
"""So many runs, none of which was seen before."""
_FEWEST = 30
_STALLED = 10


@dataclass
class Tally:
    statement: Statement
    trials: int = 0
    events: int = 0
    undecided: int = 0
    pulls: int = 0

    def add(self, draw: Draw, trials: int) -> None:
        for outcome in draw(self.statement.probe, trials):
            happened = self.statement.event(outcome)
            self.trials += 1
            self.events += happened
            self.undecided += not happened and self.statement.undecided(outcome)
            self.pulls += outcome.pulls

    def suspicion(self) -> float:
        """Above the bound, the evidence that a run gives against it. Below, from −1 up to 0."""
        rate, bound = self.events / self.trials, self.statement.bound
        if rate > bound:
            return kl(rate, bound)
        return rate / bound - 1 if rate else -1.0


def share(check: Check, trials: int) -> int:
    return max(round(trials * check.effort), min(trials, _FEWEST))


def hardest(check: Check, draw: Draw, trials: int) -> Statement:
    """Sequential Halving over the statements, with about `trials` runs in all."""
    tallies = [Tally(statement) for statement in check.statements]
    rounds = ceil_log2(len(tallies))
    for _ in range(rounds):
        for tally in tallies:
            tally.add(draw, math.ceil(trials / rounds / len(tallies)))
            if tally.undecided == tally.trials >= _STALLED:
                return tally.statement  # to go on would only burn pulls
        tallies.sort(
            key=lambda t: (t.suspicion(), t.undecided, check.strain(t.statement, t.pulls / t.trials)),
            reverse=True,
        )
        del tallies[(len(tallies) + 1) // 2 :]
    return tallies[0].statement


def examine(check: Check, draw: Draw, trials: int, false_alarm: float) -> Finding:
    n = share(check, trials)
    tally = Tally(hardest(check, draw, n))
    bound = tally.statement.bound
    critical = bisect.bisect_left(range(n + 1), True, key=lambda k: exceeds(k, n, bound, false_alarm))
    tally.add(draw, n)
    verdict: Verdict = "violated" if tally.events >= critical else "consistent"
    if verdict == "consistent" and (critical > n or tally.events + tally.undecided >= critical):
        verdict = "vacuous"
    return Finding(
        check=check.name,
        verdict=verdict,
        event=check.event,
        probe=tally.statement.probe,
        searched=len(check.statements),
        bound=bound,
        trials=n,
        count=tally.events,
        undecided=tally.undecided,
        detectable=float(betaincinv(critical, n - critical + 1, POWER)) if critical <= n else None,
    )
