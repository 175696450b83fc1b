"""Looking inside terms."""

from collections.abc import Iterable
from functools import cache

from proofs_check.kernel.terms import BINDERS, SYMBOLS, Term, make, rebuild, subterms, symbols

COMPARISONS = ("le", "lt", "eq")
CURVES = ("exp", "log", "pow")
_POLYNOMIAL = ("number", "add", "mul", "power", "ite", "and", "or", "not", "unbounded", *COMPARISONS)
ORIGIN = make("log", 1)
"""The point (0, 1) of the exponential curve."""


@cache
def atoms(term: Term) -> tuple[Term, ...]:
    """The subterms that the solver sees as variables, and those inside them."""
    return tuple(sub for sub in subterms(term) if sub.op not in _POLYNOMIAL)


def subterms_of(terms: Iterable[Term]) -> list[Term]:
    return list(dict.fromkeys(sub for term in terms for sub in subterms(term)))


def ordered(terms: Iterable[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: (term.name, term.key))


def free(*terms: Term) -> list[Term]:
    return ordered(frozenset[Term]().union(*map(symbols, terms)))


def is_variable(term: Term) -> bool:
    return term.op in SYMBOLS and not term.args


def size(term: Term) -> int:
    return sum(1 for _ in subterms(term))


def fresh(like: Term, taken: Iterable[Term]) -> Term:
    """A variable of the same sort and, if that is free, the same name."""
    names = {symbol.name for symbol in taken}
    name = like.name
    while name in names:
        name += "_"
    return make(like.op, name=name)


def replace(term: Term, old: Term, new: Term) -> Term:
    """Replace a subterm, outside binders."""

    @cache
    def visit(sub: Term) -> Term:
        if sub is old:
            return new
        return sub if sub.op in BINDERS else rebuild(sub, tuple(map(visit, sub.args)))

    return visit(term)
