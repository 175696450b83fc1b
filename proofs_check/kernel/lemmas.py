"""The textbook facts. Each is `(guard, conclusion)`, and guard implies conclusion for any arguments.

The facts about exp, log and real powers are stated once, for a point (u, v) of the curve v = exp(u):
`exp(x)` is the point (x, exp x), `log(x)` is (log x, x), and `b^x` is (x log b, b^x).
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeAlias

from proofs_check.kernel.meaning import defined, derivative, in_range, is_integer
from proofs_check.kernel.terms import (
    BINDERS,
    TRUE,
    Rejected,
    Term,
    add,
    both,
    either,
    equal,
    implies,
    lift,
    make,
    mul,
    sort,
    substitute,
    subterms,
    symbols,
)

Lemma: TypeAlias = tuple[Term, Term]


def curve(term: Term) -> tuple[Term, Term, Term]:
    """A guard, and u and v with v = exp(u) under that guard."""
    match term.op, term.args:
        case "exp", (x,):
            return TRUE, x, term
        case "log", (x,):
            return x > 0, term, x
        case "pow", (base, x):
            return base > 0, x * make("log", base), term
    raise Rejected(f"{term.op} is not a point of the exponential curve")


def definition(term: Term) -> Lemma:
    """What characterises or bounds one operation."""
    match term.op, term.args:
        case "inv", (x,):
            return ~equal(x, 0), equal(x * term, 1)
        case "root", (x,):
            return x >= 0, both(term >= 0, equal(term ** int(term.number), x))
        case "floor", (x,):
            return TRUE, both(term <= x, x < term + 1)
        case "exp", _:
            return TRUE, term > 0
        case "pow", (base, x):
            at_zero = implies(both(equal(base, 0), x > 0), equal(term, 0))
            return TRUE, both(implies(base > 0, term > 0), at_zero, implies(equal(x, 0), equal(term, 1)))
        case "probability", _:
            return TRUE, both(term >= 0, term <= 1)
        case "erfc", _:
            return TRUE, both(term > 0, term < 2)
    raise Rejected(f"{term.op} has no definition")


def product(terms: Sequence[Term], weights: Sequence[int]) -> Lemma:
    """A weighted sum of logarithms compares with 0 as the product of powers compares with 1."""
    points = list(zip(map(curve, terms), weights, strict=True))
    total = add(*(u * k for (_, u, _), k in points))
    above = mul(*(v**k for (_, _, v), k in points if k > 0))
    below = mul(*(v**-k for (_, _, v), k in points if k < 0))
    cases = (
        both(total < 0, above < below),
        both(equal(total, 0), equal(above, below)),
        both(total > 0, above > below),
    )
    return both(*(guard for (guard, _, _), _ in points)), either(*cases)


def taylor(term: Term, anchor: Term, degree: int) -> Lemma:
    """The remainder of exp's Taylor polynomial has the sign of h^(degree + 1). Degree 1 is the tangent."""
    (guard, u, v), (anchor_guard, u0, v0) = curve(term), curve(anchor)
    h = u - u0
    polynomial = v0 * add(1, *(h**k * Fraction(1, math.factorial(k)) for k in range(1, degree + 1)))
    left = v > polynomial if degree % 2 else v < polynomial
    cases = both(h < 0, left), both(equal(h, 0), equal(v, v0)), both(h > 0, v > polynomial)
    return both(guard, anchor_guard, lift(degree) >= 0), either(*cases)


def logarithmic_mean(term: Term, anchor: Term) -> Lemma:
    """The logarithmic mean of two numbers lies between their harmonic and arithmetic means."""
    (guard, u, v), (anchor_guard, u0, v0) = curve(term), curve(anchor)
    gaps = (u - u0) * (v + v0) - (v - v0) * 2, v**2 - v0**2 - mul(2, u - u0, v, v0)
    signs = [both(implies(v > v0, gap > 0), implies(v < v0, gap < 0)) for gap in gaps]
    return both(guard, anchor_guard), both(*signs)


def log_below(term: Term, a: Term, c: Term) -> Lemma:
    """log v <= log a + v/a - 1, with an upper bound c in place of log a."""
    guard, u, v = curve(term)
    return both(guard, a > 0, make("log", a) <= c), a * (u - c + 1) <= v


def log_above(term: Term, a: Term, c: Term) -> Lemma:
    """log v >= log a + 1 - a/v, with a lower bound c in place of log a."""
    guard, u, v = curve(term)
    return both(guard, a > 0, make("log", a) >= c), both(v * (c - u + 1) <= a, implies(u <= c, v <= a))


def integer_gap(a: Term, b: Term) -> Lemma:
    return both(is_integer(a), is_integer(b)), either(a <= b, a >= b + 1)


def integer_power(base: Term, n: Term) -> Lemma:
    return both(is_integer(base), is_integer(n), n >= 0), is_integer(make("pow", base, n))


def negative_base(base: Term, n: Term) -> Lemma:
    signed, plain = make("pow", base, n), make("pow", -base, n)
    sign = make("ite", is_integer(n * Fraction(1, 2)), 1, -1)
    return both(base < 0, is_integer(n)), equal(signed, sign * plain)


def congruence(a: Term, b: Term) -> Lemma:
    """One function takes equal arguments to equal values."""
    if (a.op, a.name, a.number) != (b.op, b.name, b.number) or a.op in (*BINDERS, "ite"):
        raise Rejected("not two values of one function")
    return both(*(equal(x, y) for x, y in zip(a.args, b.args, strict=True))), equal(a, b)


def replacement(formula: Term, x: Term, a: Term, b: Term) -> Lemma:
    """What is true of a, put for x, is true of anything equal to it."""
    if sort(x) not in "IR":
        raise Rejected("not a variable")
    return both(equal(a, b), substitute(formula, {x: a})), substitute(formula, {x: b})


def instance(universal: Term, value: Term) -> Lemma:
    if universal.op != "all":
        raise Rejected("not a universal formula")
    variable, _, _, body = universal.args
    return both(universal, in_range(universal, value)), substitute(body, {variable: value})


def rising(f: Term, x: Term, a: Term, b: Term, strict: bool) -> Lemma:
    """The mean value theorem: f, continuous on [a, b], rises from a to b if its slope between is positive."""
    if sort(x) != "R":
        raise Rejected("a derivative is taken in a real variable")
    slope = derivative(f, x)
    bases = [sub.args[0] > 0 for sub in subterms(f) if sub.op == "pow" and x in symbols(sub)]
    inside = make("real", name=x.name + "'")
    if inside in symbols(f) | symbols(a) | symbols(b):
        raise Rejected(f"{inside.name} is taken")
    continuous = substitute(both(defined(f), *bases), {x: inside})
    sloping = substitute(both(defined(slope), slope > 0 if strict else slope >= 0), {x: inside})
    body = both(continuous, implies(both(a < inside, inside < b), sloping))
    start, end = substitute(f, {x: a}), substitute(f, {x: b})
    rises = implies(a < b, start < end if strict else start <= end)
    return make("all", inside, a, b, body), both(rises, implies(equal(a, b), equal(start, end)))


LEMMAS: tuple[Callable[..., Lemma], ...] = (
    definition,
    product,
    taylor,
    logarithmic_mean,
    log_below,
    log_above,
    integer_gap,
    integer_power,
    negative_base,
    congruence,
    replacement,
    instance,
    rising,
)
