"""Taking a goal apart, and choosing the premises for each piece."""

from collections.abc import Iterator, Sequence

from proofs_check.kernel.balls import decide
from proofs_check.kernel.meaning import in_range
from proofs_check.kernel.terms import TRUE, Term, substitute, symbols
from proofs_check.kernel.theorems import Theorem, assume, discharge, evaluate, generalise, join, split
from proofs_check.search.shapes import atoms, free, fresh
from proofs_check.search.solving import Effort, Solver

GLANCE = Effort(rounds=0, steps=40_000)
USUAL = Effort(rounds=12, steps=200_000, stalls=4)


def _parts(premises: Sequence[Theorem]) -> list[Theorem]:
    """The conjuncts, each once."""
    parts: dict[Term, Theorem] = {}
    for premise in premises:
        for part in split(premise) if premise.formula.op == "and" else [premise]:
            parts.setdefault(part.formula, part)
    return list(parts.values())


def _within(premises: Sequence[Theorem], formulas: Sequence[Term]) -> list[Theorem]:
    """The premises that bring in no new atom."""
    seen = {atom for formula in formulas for atom in atoms(formula)}
    return [premise for premise in premises if seen.issuperset(atoms(premise.formula))]


def _about(premises: Sequence[Theorem], formulas: Sequence[Term]) -> list[Theorem]:
    """The premises that bring in no new symbol."""
    seen = set(free(*formulas))
    return [premise for premise in premises if symbols(premise.formula) <= seen]


def connected(premises: Sequence[Theorem], formulas: Sequence[Term], hops: int) -> list[Theorem]:
    """The premises that a chain of shared symbols, at most this long, links to the formulas."""
    seen = set(free(*formulas))
    for _ in range(hops):
        seen = seen.union(*(symbols(p.formula) for p in premises if symbols(p.formula) & seen))
    return [premise for premise in premises if symbols(premise.formula) <= seen]


class Prover:
    """Proves the goals of one claim, and remembers them. `stuck` is the piece that last failed."""

    def __init__(self, effort: Effort = USUAL) -> None:
        self.effort = effort
        self.solver = Solver()
        self.stuck = TRUE
        self._proved: dict[Term, list[Theorem]] = {}

    def prove(
        self, goal: Term, context: Sequence[Theorem] = (), focus: Sequence[Theorem] = ()
    ) -> Theorem | None:
        """The goal, from `focus` (which is surely needed) and whatever of `context` helps."""
        context, focus = _parts(context), _parts(focus)
        allowed = frozenset[Term]().union(*(premise.assumptions for premise in (*context, *focus)))
        for theorem in (*context, *focus, *self._proved.get(goal, ())):
            if theorem.formula is goal and theorem.assumptions <= allowed:
                return theorem
        if found := self._by_shape(goal, context, focus):
            self._proved.setdefault(goal, []).append(found)
        return found

    def suppose(
        self, premise: Term, goal: Term, context: Sequence[Theorem], focus: Sequence[Theorem]
    ) -> Theorem | None:
        """That the premise implies the goal."""
        theorem = self.prove(goal, [*context, assume(premise)], focus)
        return theorem and discharge(premise, theorem)

    def _by_shape(self, goal: Term, context: list[Theorem], focus: list[Theorem]) -> Theorem | None:
        if not symbols(goal) and (truth := decide(goal)) is not None and (truth or not (context or focus)):
            self.stuck = goal
            return evaluate(goal) if truth else None
        if goal.op == "and":
            return self._conjunction(goal, context, focus)
        if goal.op == "all":
            return self._universal(goal, context, focus)
        compound = goal.op == "or" and len(goal.args) > 1 and goal.args[-1].op in ("all", "and")
        if compound and (theorem := self._implication(goal, context, focus)):
            return theorem
        theorem = self._atomic(goal, context, focus)
        self.stuck = goal
        return theorem

    def _conjunction(self, goal: Term, context: list[Theorem], focus: list[Theorem]) -> Theorem | None:
        proved: list[Theorem] = []
        for part in goal.args:
            if not (theorem := self.prove(part, context + proved, focus)):
                return None
            proved.append(theorem)
        return join(goal, proved)

    def _universal(self, goal: Term, context: list[Theorem], focus: list[Theorem]) -> Theorem | None:
        bound, _, _, body = goal.args
        variable = fresh(bound, free(goal, *(a for premise in context + focus for a in premise.assumptions)))
        theorem = self.suppose(in_range(goal, variable), substitute(body, {bound: variable}), context, focus)
        return theorem and generalise(goal, variable, theorem)

    def _implication(self, goal: Term, context: list[Theorem], focus: list[Theorem]) -> Theorem | None:
        *others, last = goal.args
        premises = [~other for other in others]
        theorem = self.prove(last, context + list(map(assume, premises)), focus)
        for premise in premises:
            theorem = theorem and discharge(premise, theorem)
        return theorem and self.solver.solve([theorem], goal, GLANCE).theorem

    def _atomic(self, goal: Term, context: list[Theorem], focus: list[Theorem]) -> Theorem | None:
        return self._solve(goal, context, focus, self.effort)

    def _solve(
        self, goal: Term, context: list[Theorem], focus: list[Theorem], most: Effort
    ) -> Theorem | None:
        tried, stalls = [], 0
        for premises, effort in self._selections(goal, context, focus, most):
            if (attempt := (set(premises), effort.rounds)) not in tried and stalls < most.stalls:
                tried.append(attempt)
                outcome = self.solver.solve(premises, goal, effort)
                if outcome.theorem:
                    return outcome.theorem
                stalls += outcome.stalled and effort is most
        return None

    def _selections(
        self, goal: Term, context: list[Theorem], focus: list[Theorem], most: Effort
    ) -> Iterator[tuple[list[Theorem], Effort]]:
        """Few premises first: z3's cost grows steeply with the number of variables."""
        everything = context + focus
        subject = [goal, *(premise.formula for premise in focus)]
        yield _within(everything, [goal]), GLANCE
        yield _within(everything, subject), GLANCE
        brief = Effort(min(3, most.rounds), GLANCE.steps)
        yield _about(everything, [goal]), brief
        yield _about(everything, subject), brief
        yield connected(everything, subject, hops=4), most
        yield _within(everything, subject), most
        yield _about(everything, subject), most
        yield connected(everything, [goal], hops=1), most
        if goal.op == "or" and not goal.args:
            yield everything, most
