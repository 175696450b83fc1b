"""Deciding one typed inequality, with no hints."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from proofs_check.kernel.meaning import defined, holds
from proofs_check.kernel.terms import FALSE, both
from proofs_check.kernel.theorems import assume, conjuncts
from proofs_check.kernel.verdicts import Point, Statement, Verdict, judge_proof, judge_witness, violation
from proofs_check.parse import is_variable_name, parse
from proofs_check.printing import text
from proofs_check.results import WitnessResult
from proofs_check.search import evidence
from proofs_check.search.analysis import BRIEF
from proofs_check.search.counterexamples import Counterexamples
from proofs_check.search.prover import Prover
from proofs_check.search.shapes import free
from proofs_check.search.strategy import FullProver
from proofs_check.witnesses import describe_witness
from refimpl.errors import require

MAX_HYPOTHESES = 40
MAX_VARIABLES = 20
_CONFIRMATIONS = 6


@dataclass(frozen=True)
class Answer:
    verdict: Verdict
    witness: WitnessResult | None = None
    reason: str = ""  # why it is open
    example: dict[str, str] | None = None  # for a proof, a point that meets the hypotheses
    obligations: tuple[str, ...] = ()  # for a proof, every `unsat` that it rests on, as SMT-LIB


def read(inequality: str, assumptions: Sequence[str] = (), integers: Sequence[str] = ()) -> Statement:
    require(len(assumptions) <= MAX_HYPOTHESES, f"there may be at most {MAX_HYPOTHESES} hypotheses")
    names = {name for entry in integers for name in entry.replace(",", " ").split()}
    hypotheses = [part for source in assumptions for part in conjuncts(parse(source, names))]
    statement = Statement(tuple(hypotheses), parse(inequality, names))
    variables = {x.name for x in free(statement.conclusion, *hypotheses)}
    require(len(variables) <= MAX_VARIABLES, f"there may be at most {MAX_VARIABLES} variables")
    for name in sorted(names):
        require(is_variable_name(name), f"--integer takes the name of a variable, not {name!r}")
        require(name in variables, f"--integer names {name}, which is in none of the formulas")
    return statement


def _refute(statement: Statement, effort: int) -> Answer | None:
    prover = Prover(BRIEF)
    for values in islice(Counterexamples(statement).candidates(effort), _CONFIRMATIONS):
        if theorem := evidence.confirm(prover, Point(values), violation(statement)):
            return Answer(
                judge_witness(statement, Point(values), theorem), describe_witness(statement, Point(values))
            )
    return None


def _refute_from_models(statement: Statement, prover: Prover) -> Answer | None:
    models = [model.atoms for model in reversed(prover.solver.models[-20:])]
    if not (found := evidence.find(Prover(BRIEF), violation(statement), Point({}), models, samples=200)):
        return None
    return Answer(judge_witness(statement, *found), describe_witness(statement, found[0]))


def _prove(statement: Statement, prover: Prover) -> Answer | None:
    premises = [assume(holds(hypothesis)) for hypothesis in statement.hypotheses]
    if not (theorem := prover.prove(holds(statement.conclusion), premises)):
        return _refute_from_models(statement, prover)
    if not (found := evidence.example(Prover(), both(*map(holds, statement.hypotheses)), Point({}), [])):
        return Answer(
            "open", reason="no point was found that meets the hypotheses, so a proof would say nothing"
        )
    example = {x.name: text(value) for x, value in found[0].chosen.items()}
    verdict = judge_proof(statement, theorem, {}, *found)
    return Answer(verdict, example=example, obligations=tuple(sorted(theorem.queries | found[1].queries)))


def _flaw(statement: Statement) -> Answer | None:
    """Why no proof can be had: the hypotheses cannot be met, or allow a point where the inequality has no meaning."""
    premises = [assume(holds(hypothesis)) for hypothesis in statement.hypotheses]
    prover = Prover(BRIEF)
    if premises and prover.prove(FALSE, premises):
        return Answer("open", reason="the hypotheses contradict each other, so a proof would say nothing")
    if statement.conclusion.op == "or" or prover.prove(defined(statement.conclusion), premises):
        return None
    for condition in conjuncts(defined(statement.conclusion)):
        if (answer := _refute(Statement(statement.hypotheses, condition), 40)) and answer.witness:
            where = ", ".join(f"{name} = {value}" for name, value in answer.witness.values.items())
            needs = f"it needs {text(condition)}" + (
                f", which fails at {where}; add that with --assume" if where else ""
            )
            return _refute(statement, 600) or Answer(
                "open", reason=f"the inequality is not always defined: {needs}"
            )
    return None


def decide(statement: Statement) -> Answer:
    """Hunt and prove by turns, with growing effort. No step looks at the clock."""
    full = FullProver(goals=60, eager=True)
    attempts = (
        lambda: _prove(statement, Prover(BRIEF)),
        lambda: _refute(statement, 120),
        lambda: _flaw(statement),
        lambda: _prove(statement, FullProver(goals=12, eager=True, solver=False)),
        lambda: _refute(statement, 900),
        lambda: _prove(statement, full),
    )
    answer = next(filter(None, (attempt() for attempt in attempts)), None)
    return answer or Answer("open", reason=f"found no counterexample, and no proof of {text(full.stuck)}")
