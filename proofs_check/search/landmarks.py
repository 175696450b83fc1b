"""Values of a variable at which a hypothesis binds, a logarithm vanishes or a slope is zero."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from proofs_check.kernel.balls import decide
from proofs_check.kernel.meaning import defined, derivative
from proofs_check.kernel.terms import Rejected, Term, lift, subterms, symbols
from proofs_check.search.forms import excess, roots, tidy
from proofs_check.search.shapes import COMPARISONS, free, subterms_of


def _usable(values: Sequence[Term]) -> list[Term]:
    return [value for value in dict.fromkeys(values) if symbols(value) or decide(defined(value))]


@cache
def edges(domain: tuple[Term, ...], x: Term) -> list[Term]:
    """Where a comparison in the domain turns."""
    comparisons = [sub for sub in subterms_of(domain) if sub.op in COMPARISONS and x in symbols(sub)]
    return _usable([root for comparison in comparisons for root in roots(excess(comparison), x)])


def slope(f: Term, x: Term) -> Term | None:
    try:
        return derivative(f, x)
    except Rejected:
        return None


@cache
def special(f: Term, x: Term) -> list[Term]:
    """Where an estimate of f is likely to be tight."""
    found: list[Term] = []
    for sub in subterms(f):
        if x in symbols(sub) and sub.op in ("log", "exp", "pow"):
            found += roots(sub.args[-1] - (1 if sub.op == "log" else 0), x)
            found += roots(sub.args[0] - 1, x) if sub.op == "pow" else ()
        if x in symbols(sub) and sub.op in COMPARISONS:
            found += roots(excess(sub), x)
    if first := slope(f, x):
        found += roots(tidy(first), x)
    others = [y for y in free(f) if y is not x]
    return _usable([*found, lift(0), lift(1), *others, lift(Fraction(1, 2)), lift(2)])
