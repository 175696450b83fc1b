"""Finding a point, and getting the kernel's theorem that a formula is true there."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from proofs_check.kernel.balls import decide
from proofs_check.kernel.terms import FALSE, MEASURED, TRUE, Term, lift, substitute
from proofs_check.kernel.theorems import Theorem, assume, discharge
from proofs_check.kernel.verdicts import Point, at
from proofs_check.search.points import Guess, completions
from proofs_check.search.prover import GLANCE, Prover
from proofs_check.search.solving import Effort, Solver

_CANDIDATES = 3


def confirm(prover: Prover, point: Point, formula: Term, steps: Sequence[Term] = ()) -> Theorem | None:
    """That the formula is true at the point. `steps` are proved first, to help where symbols are free."""
    premise, conclusion = at(point, formula)
    context, helpers = [assume(premise)] if premise is not TRUE else [], list[Theorem]()
    for step in steps:
        if not (theorem := prover.prove(step, context + helpers)):
            return None
        helpers.append(theorem)
    theorem = prover.prove(conclusion, context + helpers)
    return theorem and discharge(premise, theorem)


def find(
    prover: Prover, formula: Term, given: Point, starts: Sequence[Guess] = (), samples: int = 400
) -> tuple[Point, Theorem] | None:
    """Complete a partial point so that the formula is true there."""
    known = {**given.chosen, **given.computed}
    for values in islice(completions(formula, known, starts, samples), _CANDIDATES):
        point = replace(given, chosen={x: value for x, value in values.items() if x not in given.computed})
        if theorem := confirm(prover, point, formula):
            return point, theorem
    return None


def example(
    prover: Prover, formula: Term, given: Point, starts: Sequence[Guess]
) -> tuple[Point, Theorem] | None:
    """As `find`, also asking z3 for the values that a local search is bad at."""
    if found := find(prover, formula, given, starts, samples=0):
        return found
    hints = [*starts, *_suggestions(substitute(formula, given.chosen))]
    if found := find(prover, formula, given, hints):
        return found
    for start in hints[:3]:
        fixed = {x: lift(value) for x, value in start.items() if x.op not in MEASURED and not x.args}
        partial = substitute(formula, {**fixed, **given.chosen})
        if decide(partial) is not False:
            later = [{**start, **guess} for guess in _suggestions(partial)]
            if found := find(prover, formula, given, later, samples=0):
                return found
    return find(prover, formula, given, hints, samples=3000)


def _suggestions(formula: Term) -> list[Guess]:
    """z3's models of the formula, the most refined first."""
    solver = Solver()
    solver.solve([assume(formula)], FALSE, Effort(4, GLANCE.steps))
    return [model.atoms for model in reversed(solver.models)]
