"""Exercise 6.1: case 2 of the proof of Theorem 3.2 (arXiv 2602.03972), at δ₀ = 1/e. L is 2^(R−r*)."""

from sympy import floor

from proofs_check.writing import Proof, claim, integers, reals

A, C, L = reals("A C L")
B, R = integers("B R")


@claim("case-two", title="Case 2", says="If r* > 1, then stage r* has a small δ.")
def case_two(c: Proof) -> None:
    c.suppose(A > 0, C >= 0, R >= 1, L >= 1)
    c.suppose(R * (A + C + 1) <= B)  # what the theorem's assumption on B gives
    c.suppose(floor(B / R) < A * 2 * L + C)  # stage r* − 1 is too short
    c.conclude(B / (4 * R * A) <= L)

    c.printed("solve for L", (floor(B / R) - C) / (2 * A) <= L)
    c.printed("drop the floor", (B - R * (C + 1)) / (2 * R * A) <= L)
    c.printed("half the budget is left", B - R * (C + 1) >= B / 2)
