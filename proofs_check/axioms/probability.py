"""Textbook facts about probabilities, and the paper's two definitions.

The checker proves each side condition. That a symbol stands for the event a schema describes is the author's
reading, so the report shows every instance beside the meaning of its symbols.
"""

from collections.abc import Sequence

from sympy import Add, Eq, Ge, Gt, Le, Lt, Sum, Symbol, exp, log
from sympy.core.function import AppliedUndef

from proofs_check.writing.schemas import Rule, axiom
from proofs_check.writing.symbols import Expr, IsInteger, describe
from refimpl.errors import require


def _kind(term: Expr) -> str:
    return describe(term).kind if isinstance(term, Symbol | AppliedUndef) else ""


def _probabilities(*terms: Expr) -> None:
    for term in terms:
        inner = term.function if isinstance(term, Sum) else term
        require(_kind(inner) == "probability", f"{term} is not a probability, nor a sum of probabilities")


@axiom("union-bound", "An event that implies one of several others is at most as likely as their sum.")
def union_bound(p: Expr, parts: Sequence[Expr]) -> Rule:
    _probabilities(p, *parts)
    return Rule(gives=Le(p, Add(*parts)))


@axiom("sub-event", "An event that implies another is at most as likely.")
def sub_event(p: Expr, q: Expr) -> Rule:
    _probabilities(p, q)
    return Rule(gives=Le(p, q))


@axiom("total-probability", "The probabilities of the parts of a partition of an event add up to its own.")
def total_probability(p: Expr, parts: Sequence[Expr]) -> Rule:
    _probabilities(p, *parts)
    return Rule(gives=Eq(p, Add(*parts), evaluate=False))


@axiom("complement", "An event and its complement have probabilities that add up to 1.")
def complement(p: Expr, q: Expr) -> Rule:
    _probabilities(p, q)
    return Rule(gives=Eq(p + q, 1, evaluate=False))


@axiom(
    "hoeffding",
    "The mean of n independent sigma-sub-Gaussian samples passes its expectation by eps, on one given side, "
    "with probability at most exp(-n eps^2 / (2 sigma^2)).",
)
def hoeffding(p: Expr, n: Expr, eps: Expr, sigma: Expr) -> Rule:
    _probabilities(p)
    conditions = [IsInteger(n), Ge(n, 1), Ge(eps, 0), Gt(sigma, 0)]
    return Rule(requires=conditions, gives=Le(p, exp(-n * eps**2 / (2 * sigma**2))))


@axiom(
    "chernoff-kl",
    "Of n independent events of probability at most mu, a share alpha >= mu or more happen with probability "
    "at most exp(-n KL(alpha, mu)).",
)
def chernoff_kl(p: Expr, n: Expr, alpha: Expr, mu: Expr) -> Rule:
    _probabilities(p)
    divergence = alpha * log(alpha / mu) + (1 - alpha) * log((1 - alpha) / (1 - mu))
    conditions = [IsInteger(n), Ge(n, 1), Gt(mu, 0), Le(mu, alpha), Lt(alpha, 1)]
    return Rule(requires=conditions, gives=Le(p, exp(-n * divergence)))


@axiom("markov", "A variable that is never negative reaches t with probability at most its mean over t.")
def markov(p: Expr, mean: Expr, t: Expr) -> Rule:
    _probabilities(p)
    return Rule(requires=[Ge(mean, 0), Gt(t, 0)], gives=Le(p, mean / t))


@axiom(
    "kiefer-wolfowitz",
    "The least, over designs, of the largest squared norm of an arm in the inverse design matrix is at most "
    "the dimension of the arms' span.",
)
def kiefer_wolfowitz(value: Expr, dimension: Expr) -> Rule:
    require(_kind(value) == "quantity", f"{value} must be a quantity of the model")
    return Rule(requires=[Ge(dimension, 0)], gives=Le(value, dimension))


@axiom(
    "strong-fc-correct", "Definition 3.1: run at delta, it stops and is wrong with probability at most delta."
)
def strong_fc_correct(p: Expr, log_inv_delta: Expr) -> Rule:
    _probabilities(p)
    return Rule(requires=[Gt(log_inv_delta, 0)], gives=Le(p, exp(-log_inv_delta)))


@axiom(
    "strong-fc-stops",
    "Definition 3.1: run at delta, it outlasts A ln(1/delta) + C pulls with probability at most delta.",
)
def strong_fc_stops(p: Expr, budget: Expr, A: Expr, C: Expr, log_inv_delta: Expr) -> Rule:
    _probabilities(p)
    conditions = [Gt(log_inv_delta, 0), Ge(budget, A * log_inv_delta + C)]
    return Rule(requires=conditions, gives=Le(p, exp(-log_inv_delta)))


@axiom("weak-fc-correct", "Definition 4.1: it stops and is wrong with probability at most delta_0.")
def weak_fc_correct(p: Expr, delta0: Expr) -> Rule:
    _probabilities(p)
    return Rule(requires=[Gt(delta0, 0), Lt(delta0, 1)], gives=Le(p, delta0))


@axiom("weak-fc-stops", "Definition 4.1: it outlasts f(delta_0) pulls with probability at most delta_0.")
def weak_fc_stops(p: Expr, budget: Expr, f: Expr, delta0: Expr) -> Rule:
    _probabilities(p)
    return Rule(requires=[Gt(delta0, 0), Lt(delta0, 1), Ge(budget, f)], gives=Le(p, delta0))
