"""Induction and finite sums. These hold for all real numbers, whatever the symbols stand for.

sympy's own arithmetic can be wrong (it makes floor(erf(30)) 1), so it decides nothing here: no comparison is
evaluated, and what sympy makes of a term at an index must be proved equal to the term there.
"""

from sympy import Eq, Implies, Le, Sum, oo, sympify

from proofs_check.writing.schemas import Rule, axiom
from proofs_check.writing.symbols import At, Expr, ForAll, IsInteger, Range
from refimpl.errors import require


def _equal(left: Expr, right: Expr) -> Expr:
    return Eq(left, right, evaluate=False)


def _at_most(left: Expr, right: Expr) -> Expr:
    return Le(left, right, evaluate=False)


def _at(term: Expr, index: Expr, value: Expr) -> tuple[Expr, Expr]:
    """A term at one index as sympy writes it, and the condition that sympy is right."""
    exact = At(*(sympify(part, strict=True) for part in (term, index, value)))
    written = exact.args[0].subs(index, exact.args[2])
    return written, _equal(written, exact)


def constant_in(index: Expr, *terms: Expr) -> None:
    for term in terms:
        require(index not in sympify(term, strict=True).free_symbols, f"{term} must not depend on {index}")


@axiom(
    "induction", "What holds at the start, and passes from n to n + 1, holds from there on.", universal=True
)
def induction(formula: Expr, n: Expr, start: Expr) -> Rule:
    require(n.is_integer, f"induction needs an integer variable, not {n}")
    constant_in(n, start)
    step = ForAll((n, start, oo), Implies(formula, At(formula, n, n + 1), evaluate=False))
    base = At(formula, n, sympify(start, strict=True))
    return Rule(requires=[IsInteger(start), base, step], gives=ForAll((n, start, oo), formula))


@axiom("sum-termwise", "A sum is at most another whose terms are each at least as large.", universal=True)
def sum_termwise(f: Expr, g: Expr, over: Range) -> Rule:
    return Rule(requires=[ForAll(over, _at_most(f, g))], gives=_at_most(Sum(f, over), Sum(g, over)))


@axiom("sum-equal", "Sums with equal terms are equal.", universal=True)
def sum_equal(f: Expr, g: Expr, over: Range) -> Rule:
    return Rule(requires=[ForAll(over, _equal(f, g))], gives=_equal(Sum(f, over), Sum(g, over)))


@axiom("sum-telescopes", "A sum of differences F(j + 1) - F(j) is F(last + 1) - F(first).", universal=True)
def sum_telescopes(f: Expr, F: Expr, over: Range) -> Rule:
    j, low, high = over
    differences = ForAll(over, _equal(f, At(sympify(F, strict=True), j, j + 1) - F))
    (last, last_is_right), (first, first_is_right) = _at(F, j, high + 1), _at(F, j, low)
    return Rule(
        requires=[differences, last_is_right, first_is_right], gives=_equal(Sum(f, over), last - first)
    )


@axiom("sum-constant", "A sum of n equal terms is n times the term.", universal=True)
def sum_constant(a: Expr, over: Range) -> Rule:
    j, low, high = over
    constant_in(j, a)
    return Rule(gives=_equal(Sum(a, over), (high - low + 1) * a))


@axiom("sum-linear", "Sums are linear.", universal=True)
def sum_linear(a: Expr, f: Expr, b: Expr, g: Expr, over: Range) -> Rule:
    constant_in(over[0], a, b)
    return Rule(gives=_equal(Sum(a * f + b * g, over), a * Sum(f, over) + b * Sum(g, over)))


@axiom("sum-split", "A sum may be cut in two at any index.", universal=True)
def sum_split(f: Expr, over: Range, middle: Expr) -> Rule:
    j, low, high = over
    halves = Sum(f, (j, low, middle)) + Sum(f, (j, middle + 1, high))
    return Rule(
        requires=[_at_most(low - 1, middle), _at_most(middle, high)], gives=_equal(Sum(f, over), halves)
    )


@axiom("sum-single", "A sum of one term is that term.", universal=True)
def sum_single(f: Expr, j: Expr, at: Expr) -> Rule:
    term, is_right = _at(f, j, at)
    return Rule(requires=[is_right], gives=_equal(Sum(f, (j, at, at)), term))
