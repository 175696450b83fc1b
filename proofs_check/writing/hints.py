"""Hints name lemma instances that the search might miss. A wrong hint is useless, never unsound."""

from collections.abc import Callable
from dataclasses import dataclass

from proofs_check.kernel import lemmas
from proofs_check.kernel.terms import Rejected, Term, both, equal, make
from proofs_check.kernel.theorems import Theorem, assume, discharge, join, lemma
from proofs_check.search.shapes import CURVES, atoms
from proofs_check.writing.symbols import Expr
from proofs_check.writing.translate import Translator


@dataclass(frozen=True)
class Hint:
    theorem: Callable[[Translator], Theorem]


def _outermost(term: Term, ops: tuple[str, ...]) -> Term:
    """The one logarithm in `log(x, 2)`, say: sympy writes that as a product."""
    found = [atom for atom in atoms(term) if atom.op in ops]
    if not found:
        raise Rejected(f"a hint needs one of {', '.join(ops)}")
    return max(found, key=lambda atom: (atom.args[-1].op != "number", len(atoms(atom))))


def _excluded_middle(formula: Term) -> Theorem:
    return discharge(formula, assume(formula))


def tangent(term: Expr, at: Expr) -> Hint:
    """The tangent to log(u), exp(u) or b**u at u = `at`."""

    def theorem(translator: Translator) -> Theorem:
        point = _outermost(translator.number(term), CURVES)
        return lemma(lemmas.taylor, point, make(point.op, *point.args[:-1], translator.number(at)), 1)

    return Hint(theorem)


def compare(first: Expr, second: Expr) -> Hint:
    """Two logarithms, exponentials or floors are in the order of their arguments."""

    def theorem(translator: Translator) -> Theorem:
        a, b = (_outermost(translator.number(term), (*CURVES, "floor")) for term in (first, second))
        if "floor" in (a.op, b.op):
            gaps = [lemma(lemmas.integer_gap, a, b), lemma(lemmas.integer_gap, b, a)]
            return join(both(*(gap.formula for gap in gaps)), gaps)
        return lemma(lemmas.product, (a, b), (1, -1))

    return Hint(theorem)


def mention(term: Expr) -> Hint:
    """Bring a term into sight, so that the search relates it to the others."""
    return Hint(lambda translator: _excluded_middle(equal(translator.number(term), translator.number(term))))


def cases(condition: Expr) -> Hint:
    """Split on a condition."""
    return Hint(lambda translator: _excluded_middle(translator.formula(condition)))
