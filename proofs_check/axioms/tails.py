"""Textbook facts about the tail of a random variable, and about countably many events."""

from sympy import Eq, Sum, oo

from proofs_check.axioms.sums import constant_in
from proofs_check.writing import ForAll, IsInteger, Rule, axiom, integer
from proofs_check.writing.symbols import Expr

n_terms = integer("n_terms", "how many terms a partial sum has")


@axiom("tail-decreases", "If s ≤ t then P(X > t) ≤ P(X > s).")
def tail_decreases(tail: Expr, s: Expr, t: Expr) -> Rule:
    return Rule(requires=[s <= t], gives=tail(t) <= tail(s))


def _partial_sums_within(term: Expr, index: Expr, bound: Expr) -> Expr:
    constant_in(n_terms, term, index, bound)
    return ForAll((n_terms, 1, oo), Sum(term, (index, 1, n_terms)) <= bound)


@axiom(
    "tail-sum",
    "A variable with values 0, 1, 2, …, ∞ has mean Σ P(X ≥ t) over t ≥ 1. So its mean is at most m plus any "
    "bound on the partial sums of P(X ≥ m + k) over k ≥ 1.",
)
def tail_sum(mean: Expr, reaches: Expr, m: Expr, k: Expr, bound: Expr) -> Rule:
    constant_in(k, m)
    requires = [IsInteger(m), m >= 0, _partial_sums_within(reaches(m + k), k, bound)]
    return Rule(requires=requires, gives=mean <= m + bound)


@axiom(
    "countable-union-bound",
    "The probability of a countable union is at most any bound on the partial sums of its events' "
    "probabilities.",
)
def countable_union_bound(p: Expr, term: Expr, index: Expr, bound: Expr) -> Rule:
    return Rule(requires=[_partial_sums_within(term, index, bound)], gives=p <= bound)


@axiom("no-noise", "A 0-sub-Gaussian variable equals its mean, and so does the average of n ≥ 1 copies.")
def no_noise(p: Expr, n: Expr, eps: Expr, sigma: Expr) -> Rule:
    return Rule(requires=[Eq(sigma, 0), n >= 1, eps > 0], gives=Eq(p, 0))
