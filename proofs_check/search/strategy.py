"""The prover with all its methods: the solver, and analysis where the solver alone does not get there."""

from proofs_check.kernel.terms import Term, symbols
from proofs_check.kernel.theorems import Theorem, cut, discharge
from proofs_check.search import calculus, rewriting
from proofs_check.search.analysis import BRIEF, Analysis, Goal
from proofs_check.search.prover import Prover, connected
from proofs_check.search.shapes import free, is_variable

TACTICS = (
    rewriting.by_definitions,
    calculus.by_bisection,
    rewriting.by_branches,
    rewriting.by_relaxing,
    rewriting.by_isolating,
    calculus.by_slope,
    rewriting.by_tangents,
    rewriting.by_logarithms,
    rewriting.by_factoring,
    calculus.by_pieces,
    rewriting.by_substitution,
    rewriting.by_contraposition,
    calculus.by_halves,
)
_DEPTH = 8
_MOST_VARIABLES = 6


def _as_comparison(formula: Term) -> Term:
    """`not a <= b` as `b < a`."""
    if formula.op == "not" and formula.args[0].op in ("le", "lt"):
        left, right = formula.args[0].args
        return right < left if formula.args[0].op == "le" else right <= left
    return formula


class FullProver(Prover):
    """`goals` limits the analysis of each comparison. If `eager`, it comes before the solver's long attempt."""

    def __init__(self, goals: int, eager: bool = False, solver: bool = True) -> None:
        super().__init__()
        self._goals, self._eager, self._solver = goals, eager, solver

    def _atomic(self, goal: Term, context: list[Theorem], focus: list[Theorem]) -> Theorem | None:
        if self._eager:
            found = self._solve(goal, context, focus, BRIEF) or self._analyse(goal, context + focus)
            return found or (super()._atomic(goal, context, focus) if self._solver else None)
        return super()._atomic(goal, context, focus) or self._analyse(goal, context + focus)

    def _analyse(self, goal: Term, premises: list[Theorem]) -> Theorem | None:
        plain = [p for p in premises if all(map(is_variable, symbols(p.formula))) and symbols(p.formula)]
        known = {p.formula: p for p in connected(plain, [goal], hops=2) if p.formula.op != "all"}
        variables = free(goal, *known)
        if not all(map(is_variable, variables)) or not 0 < len(variables) <= _MOST_VARIABLES:
            return None
        analysis = Analysis(TACTICS, self._goals)
        theorem = analysis.carry(
            _by_comparisons(analysis, goal, tuple(map(_as_comparison, known))), list(known)
        )
        for formula, premise in known.items():
            theorem = cut(premise, theorem) if theorem and formula in theorem.assumptions else theorem
        return theorem


def _by_comparisons(analysis: Analysis, formula: Term, domain: tuple[Term, ...]) -> Theorem | None:
    """Analysis takes only < and <=, so bring other goals to those."""
    goal = Goal(_as_comparison(formula), domain, _DEPTH)
    if goal.formula.op in ("le", "lt"):
        return analysis.glue(formula, domain, analysis.show(goal, solver_first=False))
    if formula.op == "eq":
        a, b = formula.args
        one = _by_comparisons(analysis, a <= b, domain)
        return one and analysis.glue(formula, domain, one, _by_comparisons(analysis, b <= a, domain))
    if formula.op == "not" and formula.args[0].op == "eq":
        a, b = formula.args[0].args
        return analysis.glue(
            formula,
            domain,
            _by_comparisons(analysis, a < b, domain) or _by_comparisons(analysis, b < a, domain),
        )
    for part in formula.args[::-1] if formula.op == "or" else ():
        others = [_as_comparison(~other) for other in formula.args if other is not part]
        if theorem := _by_comparisons(analysis, part, (*domain, *others)):
            for other in others:
                theorem = discharge(other, theorem)
            return analysis.glue(formula, domain, theorem)
    return None
