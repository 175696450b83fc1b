"""The form of a term with the fewest exponentials and logarithms, given the signs seen at sample points."""

from collections.abc import Sequence
from fractions import Fraction

from proofs_check.kernel.balls import Evaluation
from proofs_check.kernel.terms import Term, add, lift, make, rebuild
from proofs_check.search.algebra import factors, from_polynomial, quotient
from proofs_check.search.forms import logarithm, tidy, transcendental
from proofs_check.search.sampling import steady
from proofs_check.search.shapes import CURVES, atoms, size

_LARGEST = 200  # subterms


def expanded(term: Term, points: Sequence[Evaluation]) -> Term:
    """With the logarithm of a product as a sum, where each factor keeps one sign."""
    term = rebuild(term, tuple(expanded(arg, points) for arg in term.args))
    if term.op != "log":
        return term
    parts = []
    for factor, weight in factors(term.args[0]).items():
        base = factor if isinstance(factor, Term) else lift(Fraction(str(factor)))
        if not (sign := steady(base, points, strict=True)):
            return term
        inner = logarithm(base if sign > 0 else _negated(base))
        parts.append((inner if inner.op == "log" else expanded(inner, points)) * weight)
    return add(*parts)


def _negated(polynomial: Term) -> Term:
    top, _, leaves = quotient(-polynomial)
    return from_polynomial(top, leaves)


def collected(term: Term) -> Term:
    """As one fraction in lowest terms."""
    top, bottom, leaves = quotient(term)
    if bottom.is_constant() and not bottom.is_zero():
        return from_polynomial(top / bottom, leaves)
    return from_polynomial(top, leaves) * make("inv", from_polynomial(bottom, leaves))


def _weight(term: Term) -> tuple[int, int]:
    return len(transcendental(term)), sum(atom.op in (*CURVES, "root") for atom in atoms(term))


def normal(term: Term, points: Sequence[Evaluation]) -> Term | None:
    """A plainer form, if there is one."""
    if size(term) > _LARGEST or any(atom.op == "floor" for atom in atoms(term)):
        return None
    plainest = min((collected(tidy(term)), collected(expanded(tidy(term), points))), key=_weight)
    shorter = _weight(plainest) == _weight(term) and 3 * size(plainest) < 2 * size(term)
    return plainest if shorter or _weight(plainest) < _weight(term) else None
