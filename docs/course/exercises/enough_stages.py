"""Exercise 6.2: the first half of Lemma K.1 (arXiv 2602.03972). X is B/Q, and Z is (A ln(1/δ₀) + C + 1)/Q."""

from sympy import log

from proofs_check.writing import Proof, claim, reals, tangent

X, Z = reals("X Z")


@claim("enough-stages", title="Enough stages", says="2Z ln(2Z) pays for log₂ X stages of Z pulls each.")
def enough_stages(c: Proof) -> None:
    c.suppose(X >= 2, Z > 0, 2 * Z * log(2 * Z) <= X)
    goal = c.conclude(Z * log(X, 2) <= X)

    ratio = log(X / (2 * Z))
    split = c.printed("split the logarithm", log(X) <= ratio + log(2 * Z))
    line = c.printed("a tangent to ln", Z * ratio <= X / 2 - Z, hints=[tangent(ratio, at=1)])
    natural = c.printed("use the hypothesis", Z * log(X) <= X - Z, using=[split, line])
    base = c.printed("change the base", log(X, 2) <= log(X))
    c.qed(goal, using=[natural, base])
