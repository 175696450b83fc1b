"""The rules, which alone make a Theorem. It says that its formula is true wherever its assumptions are."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import InitVar, dataclass
from fractions import Fraction
from typing import TypeAlias

from flint import arb

from proofs_check.kernel.balls import Value, decide, exact
from proofs_check.kernel.lemmas import LEMMAS, Lemma
from proofs_check.kernel.meaning import in_range
from proofs_check.kernel.smt import Query, Session
from proofs_check.kernel.terms import Rejected, Term, both, implies, sort, substitute, symbols

Box: TypeAlias = Mapping[Term, tuple[Fraction, Fraction]]
Cover: TypeAlias = "tuple[Term, Fraction, Cover, Cover] | None"
"""How to cut a box: at this value of this variable, and then each half; or not at all."""
_SEAL = object()


@dataclass(frozen=True, eq=False)
class Theorem:
    formula: Term
    assumptions: frozenset[Term]
    queries: frozenset[str]  # every `unsat` that it rests on, as SMT-LIB
    seal: InitVar[object]

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise Rejected("only the kernel's rules make theorems")


def _derive(formula: Term, premises: Sequence[Theorem] = (), queries: Iterable[str] = ()) -> Theorem:
    assumptions = frozenset[Term]().union(*(premise.assumptions for premise in premises))
    return Theorem(formula, assumptions, frozenset(queries).union(*(p.queries for p in premises)), _SEAL)


def conjuncts(formula: Term) -> tuple[Term, ...]:
    return formula.args if formula.op == "and" else (formula,)


def assume(formula: Term) -> Theorem:
    return Theorem(formula, frozenset([formula]), frozenset(), _SEAL)


def discharge(assumption: Term, theorem: Theorem) -> Theorem:
    """Turn an assumption into the premise of an implication."""
    formula = implies(assumption, theorem.formula)
    return Theorem(formula, theorem.assumptions - {assumption}, theorem.queries, _SEAL)


def cut(condition: Theorem, theorem: Theorem) -> Theorem:
    """A theorem that no longer assumes what `condition` proves, and rests on all that it does."""
    assumptions = (theorem.assumptions - {condition.formula}) | condition.assumptions
    return Theorem(theorem.formula, assumptions, theorem.queries | condition.queries, _SEAL)


def specialise(theorem: Theorem, variable: Term, value: Term) -> Theorem:
    """Put a term for a real variable, in the formula and in its assumptions."""
    if sort(variable) != "R":
        raise Rejected("not a real variable")
    assumptions = frozenset(substitute(formula, {variable: value}) for formula in theorem.assumptions)
    return Theorem(substitute(theorem.formula, {variable: value}), assumptions, theorem.queries, _SEAL)


def split(theorem: Theorem) -> list[Theorem]:
    return [_derive(part, [theorem]) for part in conjuncts(theorem.formula)]


def join(formula: Term, theorems: Sequence[Theorem]) -> Theorem:
    """A conjunction, from its parts."""
    if not set(conjuncts(formula)) <= {theorem.formula for theorem in theorems}:
        raise Rejected("a part is missing")
    return _derive(formula, theorems)


def generalise(universal: Term, variable: Term, theorem: Theorem) -> Theorem:
    """What is true of a variable about which nothing is assumed is true of every value."""
    if universal.op != "all" or sort(variable) != sort(universal.args[0]):
        raise Rejected("not a variable for this formula")
    bound, _, _, body = universal.args
    if any(variable in symbols(formula) for formula in (universal, *theorem.assumptions)):
        raise Rejected(f"something is assumed about {variable.name}")
    if theorem.formula is not implies(in_range(universal, variable), substitute(body, {bound: variable})):
        raise Rejected("the theorem is not the general instance")
    return _derive(universal, [theorem])


def lemma(schema: Callable[..., Lemma], *arguments: object) -> Theorem:
    """An instance of a lemma, without those guards that are true statements about numbers."""
    if schema not in LEMMAS:
        raise Rejected("not one of the kernel's lemmas")
    guard, conclusion = schema(*arguments)
    return _derive(implies(both(*(g for g in conjuncts(guard) if symbols(g) or not decide(g))), conclusion))


def balls(box: Box) -> dict[Term, Value]:
    return {x: arb(exact(low)).union(arb(exact(high))) for x, (low, high) in box.items()}


def evaluate(formula: Term, box: Box | None = None, cover: Cover = None) -> Theorem:
    """That a formula is true throughout a box, by ball arithmetic on each piece of a cover."""
    pending: list[tuple[Box, Cover]] = [(box or {}, cover)]
    while pending:
        piece, how = pending.pop()
        if how is not None:
            x, middle, left, right = how
            low, high = piece[x]
            pending += [({**piece, x: (low, middle)}, left), ({**piece, x: (middle, high)}, right)]
        elif not decide(formula, balls(piece)):
            raise Rejected("ball arithmetic does not show it")
    inside = both(*(both(x >= low, x <= high) for x, (low, high) in (box or {}).items()))
    return _derive(implies(inside, formula))


def entail(
    premises: Sequence[Theorem], goal: Term, z3: Session, tactic: str, steps: int
) -> Theorem | Query | None:
    """The goal, if z3 derives it from the premises. If z3 has a model instead, the query, for the search."""
    query = Query([*(premise.formula for premise in premises), ~goal], tactic)
    answer = z3.check(query, steps)
    if answer != "unsat":
        return query if answer == "sat" else None
    core = z3.core()
    return _derive(goal, [premises[i] for i in core if i < len(premises)], [query.script(core)])
