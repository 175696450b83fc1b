"""The tactic that puts a standard bound in place of one logarithm, exponential or power.

Of the many bounds there are, the samples pick those that are on the right side and lose little enough.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from proofs_check.kernel import lemmas
from proofs_check.kernel.terms import Term, lift, make, substitute, symbols
from proofs_check.kernel.theorems import Theorem, lemma
from proofs_check.search.analysis import Analysis, Goal
from proofs_check.search.forms import coefficients, excess, simplified, tidy, transcendental
from proofs_check.search.landmarks import edges
from proofs_check.search.sampling import plausible, signs, steady
from proofs_check.search.shapes import free, replace

_TRIES = 2
_HALF = Fraction(1, 2)
Estimate = tuple[Term, tuple[Theorem, ...]]
"""A bound, and the lemma instances that show it where the solver would not think of them."""


def _balances(f: Term, leaf: Term) -> Iterator[Term]:
    """Arguments near which a logarithm and a linear term have the same slope, as for x - a log x at x = a."""
    for x in free(leaf):
        slow, fast = coefficients(f, leaf).get(1), coefficients(f, x).get(1)
        if slow and fast and x not in free(slow, fast):
            for k in (2, 1, make("exp", 1), 4):
                yield simplified(substitute(leaf.args[0], {x: -slow * fast**-1 * k}))


def _of_log(goal: Goal, f: Term, leaf: Term) -> Iterator[Estimate]:
    u = leaf.args[0]
    for bound in (lift(0), u - 1, -(u**-1) + 1):
        yield bound, ()
    ends = [simplified(substitute(u, {x: edge})) for x in free(u) for edge in edges(goal.domain, x)]
    for u0 in dict.fromkeys([*_balances(f, leaf), make("exp", 1), *ends]):
        if steady(u0, goal.points, strict=True) > 0:
            anchor = make("log", u0)
            yield tidy(anchor), (lemma(lemmas.product, (leaf, anchor), (1, -1)),)
            yield tidy(anchor) + u * u0**-1 - 1, (lemma(lemmas.taylor, leaf, anchor, 1),)
    for summand in u.args if u.op == "add" else ():
        for k in (1, 2, 3) if symbols(summand) and steady(summand, goal.points, strict=True) > 0 else ():
            yield make("log", summand * k), ()
    yield (u - 1) * (u + 1) ** -1 * 2, ()
    yield (u - u**-1) * _HALF, ()
    for k in (2, 4):
        root = make("root", u, number=k)
        yield (root - 1) * k, (lemma(lemmas.taylor, make("log", root), make("log", 1), 1),)


def _of_exponential(f: Term, leaf: Term) -> Iterator[Estimate]:
    if leaf.op == "pow":
        base, n = leaf.args
        others = [make("exp", n * (base - 1)), n * (base - 1) + 1, base]
        alike = (t for t in transcendental(f) if t.op == "pow" and t.args[1] is n and t is not leaf)
        others += [t * base * t.args[0] ** -1 for t in alike]
    else:
        u = leaf.args[0]
        square = u**2 * _HALF + u + 1
        others = [u + 1, (-u + 1) ** -1, square, square + u**3 * Fraction(1, 6), u**2 + u + 1]
    return ((bound, ()) for bound in (lift(0), lift(1), *others))


def _promising(goal: Goal) -> Iterator[tuple[Goal, Term, tuple[Theorem, ...]]]:
    f = excess(goal.formula)
    for leaf in transcendental(f)[::-1]:
        for bound, hints in _of_log(goal, f, leaf) if leaf.op == "log" else _of_exponential(f, leaf):
            g = replace(f, leaf, bound)
            easier = goal.about(g, cost=1)
            if not (plausible(easier.formula, goal.points) and plausible(g <= f, goal.points)):
                continue
            if (side := steady(leaf - bound, goal.points)) and None not in signs(g, goal.points):
                yield easier, bound <= leaf if side > 0 else leaf <= bound, hints
                break


def by_estimating(analysis: Analysis, goal: Goal) -> Theorem | None:
    for easier, estimate, hints in islice(_promising(goal), _TRIES):
        analysis.begin("the estimate {}", estimate)
        if rest := analysis.show(easier):
            known = analysis.glue(estimate, goal.domain, *hints) or analysis.show(
                Goal(estimate, goal.domain, goal.depth - 2)
            )
            if theorem := analysis.glue(goal.formula, goal.domain, rest, known):
                return theorem
    return None
