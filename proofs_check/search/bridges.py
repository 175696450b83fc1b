"""Equations between a term and its tidy form, proved one function at a time.

The solver sees log(1 + exp(0)) and log(2) as unrelated unknowns, and may not think of what joins them.
"""

from proofs_check.kernel import lemmas
from proofs_check.kernel.terms import Term, equal, rebuild, subterms
from proofs_check.kernel.theorems import Theorem, lemma
from proofs_check.search.forms import simplified, tidy
from proofs_check.search.prover import Prover
from proofs_check.search.shapes import CURVES, subterms_of

_MOST = 8


class Bridging(Prover):
    """Tries again with those equations where it fails without them."""

    def _atomic(self, goal: Term, context: list[Theorem], focus: list[Theorem]) -> Theorem | None:
        if theorem := super()._atomic(goal, context, focus):
            return theorem
        same = self._bridges([goal, *(premise.formula for premise in focus)], context)
        return super()._atomic(goal, context, focus + same) if same else None

    def _bridges(self, formulas: list[Term], context: list[Theorem]) -> list[Theorem]:
        found: dict[Term, Theorem] = {}
        untidy = [t for t in subterms_of(formulas) if t.op in (*CURVES, "root") and tidy(t) is not t]
        for term in untidy[:_MOST]:
            inner = [found[sub] for sub in subterms(term) if sub in found]
            halfway = rebuild(term, tuple(map(simplified, term.args)))
            if halfway is not term:
                inner.append(lemma(lemmas.congruence, term, halfway))
            if term.op in CURVES and tidy(term).op in CURVES:
                inner.append(lemma(lemmas.product, (term, tidy(term)), (1, -1)))
            if theorem := super()._atomic(equal(term, tidy(term)), context, inner):
                found[term] = theorem
        return list(found.values())
