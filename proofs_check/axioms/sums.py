"""Induction and finite sums. These hold for all real numbers, whatever the symbols stand for."""

from sympy import Eq, Ge, Implies, Le, Sum, oo, sympify

from proofs_check.writing.schemas import Rule, axiom
from proofs_check.writing.symbols import Expr, ForAll, IsInteger, Range
from refimpl.errors import require


def _at(term: Expr, index: Expr, value: Expr) -> Expr:
    """A term at one index. sympy's substitution would let an inner sum capture the value's variables."""
    term, value = sympify(term, strict=True), sympify(value, strict=True)
    bound = {x for inner in term.atoms(Sum) for x in inner.variables}
    require(not bound & (value.free_symbols | {index}), f"an inner sum of {term} reuses an index; rename it")
    return term.subs(index, value)


def _equal(left: Expr, right: Expr) -> Expr:
    return Eq(left, right, evaluate=False)


def _constant_in(index: Expr, *terms: Expr) -> None:
    for term in terms:
        require(index not in sympify(term, strict=True).free_symbols, f"{term} must not depend on {index}")


@axiom(
    "induction", "What holds at the start, and passes from n to n + 1, holds from there on.", universal=True
)
def induction(formula: Expr, n: Expr, start: Expr) -> Rule:
    require(n.is_integer, f"induction needs an integer variable, not {n}")
    _constant_in(n, start)
    step = ForAll((n, start, oo), Implies(formula, _at(formula, n, n + 1)))
    return Rule(
        requires=[IsInteger(start), _at(formula, n, start), step], gives=ForAll((n, start, oo), formula)
    )


@axiom("sum-termwise", "A sum is at most another whose terms are each at least as large.", universal=True)
def sum_termwise(f: Expr, g: Expr, over: Range) -> Rule:
    return Rule(requires=[ForAll(over, Le(f, g))], gives=Le(Sum(f, over), Sum(g, over), evaluate=False))


@axiom("sum-equal", "Sums with equal terms are equal.", universal=True)
def sum_equal(f: Expr, g: Expr, over: Range) -> Rule:
    return Rule(requires=[ForAll(over, _equal(f, g))], gives=_equal(Sum(f, over), Sum(g, over)))


@axiom("sum-telescopes", "A sum of differences F(j + 1) - F(j) is F(last + 1) - F(first).", universal=True)
def sum_telescopes(f: Expr, F: Expr, over: Range) -> Rule:
    j, low, high = over
    differences = ForAll(over, _equal(f, _at(F, j, j + 1) - F))
    return Rule(requires=[differences], gives=_equal(Sum(f, over), _at(F, j, high + 1) - _at(F, j, low)))


@axiom("sum-constant", "A sum of n equal terms is n times the term.", universal=True)
def sum_constant(a: Expr, over: Range) -> Rule:
    j, low, high = over
    _constant_in(j, a)
    return Rule(gives=_equal(Sum(a, over), (high - low + 1) * a))


@axiom("sum-linear", "Sums are linear.", universal=True)
def sum_linear(a: Expr, f: Expr, b: Expr, g: Expr, over: Range) -> Rule:
    _constant_in(over[0], a, b)
    return Rule(gives=_equal(Sum(a * f + b * g, over), a * Sum(f, over) + b * Sum(g, over)))


@axiom("sum-split", "A sum may be cut in two at any index.", universal=True)
def sum_split(f: Expr, over: Range, middle: Expr) -> Rule:
    j, low, high = over
    halves = Sum(f, (j, low, middle)) + Sum(f, (j, middle + 1, high))
    return Rule(requires=[Ge(middle, low - 1), Le(middle, high)], gives=_equal(Sum(f, over), halves))


@axiom("sum-single", "A sum of one term is that term.", universal=True)
def sum_single(f: Expr, j: Expr, at: Expr) -> Rule:
    return Rule(gives=_equal(Sum(f, (j, at, at)), _at(f, j, at)))
