"""Replacing a goal by an easier one that implies it: by cases, factoring, logarithms and changes of variable."""

from collections.abc import Iterator
from dataclasses import replace as changed

from proofs_check.kernel import lemmas
from proofs_check.kernel.terms import Term, both, equal, lift, make, mul, substitute, subterms, symbols
from proofs_check.kernel.theorems import Theorem, lemma
from proofs_check.search.analysis import Analysis, Goal
from proofs_check.search.forms import (
    coefficients,
    excess,
    factored,
    logarithm,
    roots,
    simplified,
    tidy,
    transcendental,
)
from proofs_check.search.landmarks import edges, slope
from proofs_check.search.numbers import bounds
from proofs_check.search.points import definitions
from proofs_check.search.sampling import plausible, signs
from proofs_check.search.shapes import free, fresh, replace, size

_MOST_CASES = 70


def _new_variable(goal: Goal) -> Term:
    return fresh(make("real", name="t"), free(goal.formula, *goal.domain))


def _swap(analysis: Analysis, goal: Goal, old: Term, new: Term) -> Theorem | None:
    """The goal, by proving it with `new` in place of `old`, which the domain makes equal."""
    hole = _new_variable(goal)
    pattern = replace(goal.formula, old, hole)
    easier = analysis.show(changed(goal, formula=substitute(pattern, {hole: new})))
    same = easier and analysis.glue(equal(new, old), goal.domain)
    return same and analysis.follows(
        goal.formula, easier, same, lemma(lemmas.replacement, pattern, hole, new, old)
    )


def by_branches(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Take min, max and abs apart."""
    choice = next((sub for sub in subterms(goal.formula) if sub.op == "ite"), None)
    if choice is None or choice.args[0].op != "le":
        return None
    test, yes, no = choice.args

    def branch(condition: Term, value: Term) -> Theorem | None:
        inner = changed(goal, domain=(*goal.domain, condition))
        return (
            _swap(analysis, inner, choice, value)
            if inner.points
            else analysis.glue(goal.formula, inner.domain)
        )

    cases = ((test, yes), (test.args[1] <= test.args[0], no))
    return analysis.by_cases(goal, ((condition, branch(condition, value)) for condition, value in cases))


def by_definitions(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Put in the value of a variable that an equation fixes."""
    for x, value in definitions(both(*goal.domain)).items():
        if x in symbols(goal.formula):
            rest = [substitute(part, {x: value}) for part in goal.domain]
            rest = [part for part in rest if part.op != "eq" or part.args[0] is not part.args[1]]
            hole, same = _new_variable(goal), analysis.glue(equal(value, x), goal.domain)
            easier = analysis.show(Goal(substitute(goal.formula, {x: value}), tuple(rest), goal.depth))
            step = lemma(lemmas.replacement, substitute(goal.formula, {x: hole}), hole, value, x)
            return analysis.follows(goal.formula, analysis.carry(easier, goal.domain), same, step)
    return None


def _relaxed(analysis: Analysis, goal: Goal, term: Term, *facts: Term) -> Theorem | None:
    """The goal, with a real variable in place of a term about which only the domain and the facts are known."""
    t = _new_variable(goal)
    domain = tuple(dict.fromkeys(replace(part, term, t) for part in (*goal.domain, *facts)))
    general = analysis.show(Goal(replace(goal.formula, term, t), domain, goal.depth))
    carried = analysis.carry(general, goal.domain, (t, term))
    return carried and analysis.glue(goal.formula, goal.domain, carried)


def _least(goal: Goal, n: Term) -> int | None:
    marks = [end[0] for mark in edges(goal.domain, n) if not symbols(mark) and (end := bounds(mark, 20))]
    guesses = [int(mark) + step for mark in [*marks, 0] for step in (-1, 0, 1)]
    return max((k for k in guesses if plausible(n >= k, goal.points)), default=None)


def by_relaxing(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Let an integer or a floor be any real number in its range; failing that, take its first values apart."""
    whole = [sub for sub in subterms(goal.formula) if sub.op in ("floor", "integer") and symbols(sub)]
    if not whole:
        return None
    n = max(whole, key=size)
    if n.op == "floor":
        facts = [n <= n.args[0], n.args[0] - 1 < n]
        facts += [
            fact
            for fact in (n >= 1, n >= 0, n <= -1)
            if plausible(fact, goal.points) and analysis.glue(fact, goal.domain)
        ][:1]
        return _relaxed(analysis, goal, n, *facts)
    if (least := _least(goal, n)) is None or not analysis.glue(n >= least, goal.domain):
        return _relaxed(analysis, goal, n)
    for start in (least + skip for skip in (0, 1, 2, 4, 8, 16, _MOST_CASES)):
        later = changed(goal, domain=(*goal.domain, n >= start))
        tail = _relaxed(analysis, later, n) if later.points else analysis.glue(goal.formula, later.domain)
        if tail:
            for k in reversed(range(least, start)):
                tail = _one_more(analysis, goal, n, k, tail)
            return analysis.carry(tail, goal.domain)
    return None


def _one_more(analysis: Analysis, goal: Goal, n: Term, k: int, tail: Theorem | None) -> Theorem | None:
    """From the goal for n > k, the goal for n >= k."""
    single = changed(goal, domain=(*goal.domain, equal(n, k)))
    exactly = tail and (
        by_definitions(analysis, single) if single.points else analysis.glue(goal.formula, single.domain)
    )
    wider = changed(goal, domain=(*goal.domain, n >= k))
    return analysis.by_cases(
        wider, [(equal(n, k), exactly), (n >= k + 1, tail)], lemma(lemmas.integer_gap, n, lift(k))
    )


def by_logarithms(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Compare the logarithms of two positive sides."""
    left, right = goal.formula.args
    raised = [side for side in (left, right) if any(atom.op != "log" for atom in transcendental(side))]
    if not raised or any(side.op == "add" and side in raised and len(raised) == 1 for side in (left, right)):
        return None
    if signs(left, goal.points) - {0} != {1} or signs(right, goal.points) - {0} != {1}:
        return None
    logs = analysis.show(goal.about(logarithm(right) - logarithm(left), cost=1))
    order = lemma(lemmas.product, (make("log", left), make("log", right)), (1, -1))
    return logs and analysis.glue(goal.formula, goal.domain, logs, order)


def _signed(analysis: Analysis, goal: Goal, f: Term, strict: bool) -> Theorem | None:
    """The sign of f, if the samples agree on one."""
    seen = signs(f, goal.points) - {None}
    if {-1, 1} <= seen:
        return None
    return analysis.show(goal.about(-f if -1 in seen else f, strict=strict))


def by_factoring(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Clear denominators, and find the sign of each factor apart."""
    f = excess(goal.formula)
    _, parts = factored(tidy(f))
    hard = [part for part, n in parts if transcendental(part) and n % 2]
    if not hard:
        known = analysis.show(goal.about(simplified(f))) if simplified(f) is not f else None
        return known and analysis.glue(goal.formula, goal.domain, known)
    if (
        len(parts) == 1
        and size(parts[0][0]) >= size(f)
        and not any(sub.op == "inv" and symbols(sub) for sub in subterms(f))
    ):
        return None
    rest = mul(*(part**n for part, n in parts if part not in hard))
    if {-1, 1} <= signs(rest, goal.points):
        hard = [
            mul(
                *hard,
                *(
                    part
                    for part, n in parts
                    if n % 2 and {-1, 1} <= signs(part, goal.points) and part not in hard
                ),
            )
        ]
        if hard[0] is f or -hard[0] is f:
            return None
    proved = []
    for part in hard:
        if not (theorem := _signed(analysis, changed(goal, depth=goal.depth), part, goal.strict)):
            return None
        proved.append(theorem)
    return analysis.glue(goal.formula, goal.domain, *proved)


def by_isolating(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Divide by the coefficient of a logarithm, so that one derivative removes it."""
    f = excess(goal.formula)
    for leaf in transcendental(f)[::-1]:
        by_degree = coefficients(f, leaf)
        if leaf.op != "log" or set(by_degree) != {0, 1} or transcendental(by_degree[1]):
            continue
        rest = simplified(by_degree[0] * by_degree[1] ** -1)
        if not symbols(simplified(derivative_in(f, leaf, goal))) or signs(by_degree[1], goal.points) not in (
            {1},
            {-1},
        ):
            continue
        if (known := _signed(analysis, changed(goal, depth=goal.depth - 1), leaf + rest, goal.strict)) and (
            theorem := analysis.glue(goal.formula, goal.domain, known)
        ):
            return theorem
    return None


def derivative_in(f: Term, leaf: Term, goal: Goal) -> Term:
    t = _new_variable(goal)
    return slope(replace(f, leaf, t), t) or lift(0)


def _changes(goal: Goal, t: Term) -> Iterator[tuple[Term, Term]]:
    """Pairs of a variable, and the term that t is to stand for."""
    f = excess(goal.formula)
    inner = [sub.args[0] for sub in subterms(f) if sub.op in ("log", "exp") and len(symbols(sub)) > 1]
    for value in inner[:2]:
        yield from ((x, value) for x in free(value))
    for x in free(f):
        for sub in subterms(f):
            if sub.op == "root" and x in symbols(sub):
                yield x, sub
        if any(
            sub.op == "log" and any(inner.op == "log" for inner in subterms(sub.args[0]))
            for sub in subterms(f)
        ):
            yield x, make("log", x)
        if signs(x, goal.points) == {1} and any(sub.op in ("inv", "log") for sub in subterms(f)):
            yield x, x**-1


def by_substitution(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Change a variable: to remove a root or another variable, or to bring infinity to zero."""
    t = _new_variable(goal)
    if any(x.name.startswith("t_") for x in free(goal.formula)) or goal.depth < 3:
        return None
    f = excess(goal.formula)
    for x, value in dict.fromkeys(_changes(goal, t)):
        inverse = next(roots(value - t, x), None)
        if inverse is None or x.op != "real":
            continue
        g = simplified(substitute(f, {x: inverse}))
        if value.op not in ("root", "log", "inv") and len(free(*transcendental(g))) >= len(
            free(*transcendental(f))
        ):
            continue
        sign = [
            fact for fact in (t > 0, t >= 0, t < 0) if plausible(substitute(fact, {t: value}), goal.points)
        ][:1]
        domain = (*sign, *(tidy(substitute(part, {x: inverse})) for part in goal.domain))
        general = analysis.show(Goal(g > 0 if goal.strict else g >= 0, domain, goal.depth - 2))
        if (carried := analysis.carry(general, goal.domain, (t, value))) and (
            theorem := analysis.glue(goal.formula, goal.domain, carried)
        ):
            return theorem
    return None


def by_contraposition(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Where a hypothesis holds the logarithm, refute it from the goal's opposite."""
    left, right = goal.formula.args
    opposite = right <= left if goal.strict else right < left
    for part in goal.domain if goal.depth >= 4 else ():
        if part.op in ("le", "lt") and any(
            not list(roots(excess(part), x)) for x in free(*transcendental(part))
        ):
            denial = part.args[1] < part.args[0] if part.op == "le" else part.args[1] <= part.args[0]
            domain = (*(other for other in goal.domain if other is not part), opposite)
            if theorem := analysis.show(Goal(denial, domain, goal.depth - 1)):
                return analysis.by_cases(goal, [(opposite, theorem)])
    return None


def by_tangents(analysis: Analysis, goal: Goal) -> Theorem | None:
    """Bound a log x by its tangent at a multiple of a, which is how x >= a log x + b is solved."""
    comparisons = [sub for sub in (goal.formula, *goal.domain) if sub.op in ("le", "lt")]
    for f in map(excess, comparisons):
        for leaf in (atom for atom in transcendental(f) if atom.op == "log"):
            for x in free(leaf):
                ratio = coefficients(f, leaf).get(1), coefficients(f, x).get(1)
                if not ratio[0] or not ratio[1] or x in free(ratio[0], ratio[1]) or len(free(f)) < 2:
                    continue
                turn = simplified(-ratio[0] * ratio[1] ** -1)
                if signs(turn, goal.points) - {0} != {1}:
                    continue
                for k in (2, 1, 4):
                    anchor = make("log", simplified(substitute(leaf.args[0], {x: turn * k})))
                    if theorem := analysis.glue(
                        goal.formula, goal.domain, lemma(lemmas.taylor, leaf, anchor, 1)
                    ):
                        return theorem
    return None
