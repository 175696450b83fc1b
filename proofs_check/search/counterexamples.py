"""The thorough hunt for a counterexample: at landmarks, along edges, at astronomical values, and downhill."""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice, product

from flint import arb, ctx

from proofs_check.kernel.balls import Evaluation
from proofs_check.kernel.meaning import holds
from proofs_check.kernel.terms import Term, Values, both, lift, make, substitute, symbols
from proofs_check.kernel.theorems import conjuncts
from proofs_check.kernel.verdicts import Statement, violation
from proofs_check.search.forms import excess
from proofs_check.search.landmarks import edges, special
from proofs_check.search.numbers import rounded
from proofs_check.search.points import Guess, definitions, settled
from proofs_check.search.sampling import approximate, at, walk
from proofs_check.search.shapes import COMPARISONS, free, subterms_of

_BITS = 700
_NEAR = [Fraction(10) ** -k for k in (1, 2, 3, 4, 6, 9, 13, 20, 30, 45)]
_FAR = [
    *(lift(10**k) for k in (2, 3, 4, 6, 9, 13, 20, 30, 50, 100, 200, 500, 1000)),
    *(make("exp", 10**k) for k in (4, 5, 6, 9, 13, 20, 50, 100)),
    *(make("exp", make("exp", 10**k)) for k in (3,)),
]
_SMALL_INTEGERS = 300


def _terms(guess: Guess) -> dict[Term, Term]:
    return {x: lift(value) for x, value in guess.items()}


class Counterexamples:
    """Candidates, the likeliest and simplest first. The kernel has yet to confirm each."""

    def __init__(self, statement: Statement) -> None:
        self._derived = definitions(both(*statement.hypotheses))
        hypotheses = substitute(both(*map(holds, statement.hypotheses)), self._derived)
        whole = [make("eq", make("floor", v), v) for x, v in self._derived.items() if x.op == "integer"]
        parts = (*conjuncts(hypotheses), *whole)
        self._domain = tuple(p for p in parts if p.op != "eq" or p.args[0] is not p.args[1])
        self._region = both(*self._domain)
        self._conclusion = substitute(statement.conclusion, self._derived)
        self._variables = [x for x in free(violation(statement)) if x not in self._derived]
        self._comparisons = [sub for sub in subterms_of([self._conclusion]) if sub.op in COMPARISONS]
        self._scored: list[tuple[float, int, Guess]] = []
        self._draw = random.Random(2)

    def candidates(self, effort: int) -> Iterator[Values]:
        """`effort` is the number of random points; the other stages grow with it."""
        walked = list(islice(walk(self._domain, self._variables, 6 * effort), effort))
        bases = (
            walked[:1] + walked[1 :: max(len(walked) * 60 // effort, 1)]
            if len(self._variables) > 1
            else walked[:1]
        )
        bases = bases or [dict.fromkeys(self._variables, Fraction(1))]
        stages = chain(
            filter(self._breaks, chain(self._simple(effort), walked)),
            self._landmarks(bases),
            self._far(bases),
            self._downhill(1 + effort // 150),
        )
        for found in stages:
            values = {x: value if isinstance(value, Term) else lift(value) for x, value in found.items()}
            yield values | {x: settled(substitute(value, values)) for x, value in self._derived.items()}

    def _margin(self, here: Evaluation) -> float:
        """The logarithm of how nearly, in relative terms, the conclusion fails."""
        gaps = []
        for comparison in self._comparisons:
            left, right = (arb(here.value(side)) for side in comparison.args)
            gap = (abs(left - right) / (abs(left) + abs(right))).log()
            gaps.append(float(gap.mid()) if gap.is_finite() else 1.0)
        return min(gaps, default=1.0)

    def _score(self, guess: Guess) -> float:
        """-inf at a counterexample, and inf outside the hypotheses."""
        with ctx.workprec(_BITS):
            here = at(guess)
            if not here.truth(self._region):
                return float("inf")
            return float("-inf") if here.truth(self._conclusion) is False else self._margin(here)

    def _breaks(self, guess: Guess) -> bool:
        score = self._score(guess)
        if abs(score) != float("inf"):
            self._scored.append((score, len(self._scored), guess))
        return score == float("-inf")

    def _may_break(self, values: Values, ties: bool) -> bool:
        """For values that are not rational. A tie may be an exact equality, which the prover can show."""
        with ctx.workprec(2048):
            here = Evaluation({})
            if here.truth(substitute(self._region, values)) is False:
                return False
            formula = substitute(self._conclusion, values)
            truth = here.truth(formula)
            finite = all(
                arb(here.value(substitute(side, values))).is_finite()
                for c in self._comparisons
                for side in c.args
            )
            return truth is False or (ties and truth is None and finite and formula.op != "le")

    def _simple(self, effort: int) -> Iterator[Guess]:
        reals = [
            Fraction(n) for n in ("1", "2", "0", "1/2", "3", "-1", "1/10", "10", "1/4", "4", "9/10", "3/2")
        ]
        whole = [Fraction(n) for n in (1, 2, 0, 3, -1, *range(4, _SMALL_INTEGERS))]
        count = max(int(effort ** (1 / max(len(self._variables), 1))), 2)
        choices = [(whole if x.op == "integer" else reals)[:count] for x in self._variables]
        return (
            dict(zip(self._variables, values, strict=True)) for values in islice(product(*choices), effort)
        )

    def _marks(self, x: Term) -> list[Term]:
        tight = [mark for comparison in self._comparisons for mark in special(excess(comparison), x)[:5]]
        return list(dict.fromkeys([*edges(self._domain, x), *tight]))

    def _landmarks(self, bases: Sequence[Guess]) -> Iterator[Values | Guess]:
        for base, x in product(bases, self._variables):
            for mark in self._marks(x):
                with ctx.workprec(_BITS):
                    value = at(base).value(mark)
                    centre = approximate(value, 60)
                if centre is None:
                    continue
                if x.op == "integer":
                    yield from filter(
                        self._breaks, ({**base, x: Fraction(int(centre) + k)} for k in range(-2, 3))
                    )
                    continue
                exactly = {**_terms(base), x: settled(substitute(mark, _terms(base)))}
                if self._may_break(exactly, ties=True):
                    yield exactly
                steps = _NEAR if base is bases[0] else self._draw.sample(_NEAR, 2)
                near = (
                    _beside(centre, way * step * (min(abs(centre), 1) or 1))
                    for step in steps
                    for way in (1, -1)
                )
                yield from filter(self._breaks, ({**base, x: value} for value in near))

    def _far(self, bases: Sequence[Guess]) -> Iterator[Values]:
        """One variable huge or next to a landmark, and perhaps another on an edge that moves with it."""
        for base, x in product(bases[:2], self._variables):
            ends = [mark for mark in self._marks(x) if not symbols(mark)][:3] if x.op == "real" else []
            for far in _FAR:
                huge = make("floor", far) if x.op == "integer" and far.op != "number" else far
                tiny = settled(far**-1) if far.op == "number" else make("exp", -far.args[0])
                near = [tiny * way if end is lift(0) else end + tiny * way for end in ends for way in (1, -1)]
                for value in (huge, -huge, *near):
                    moved = {**_terms(base), x: value}
                    options = [
                        moved,
                        *(
                            option
                            for y in self._variables
                            if y is not x
                            for option in self._follow(moved, x, y)
                        ),
                    ]
                    yield from (option for option in options if self._may_break(option, ties=False))

    def _follow(self, values: Values, x: Term, y: Term) -> Iterator[Values]:
        for mark in (mark for mark in edges(self._domain, y) if x in symbols(mark)):
            edge = substitute(mark, values)
            for way in (1, -1):
                value = edge * (1 + Fraction(way, 10**6))
                yield {**values, y: make("floor", value) + (way > 0) if y.op == "integer" else value}

    def _downhill(self, starts: int) -> Iterator[Guess]:
        ranked = sorted(self._scored)
        spread = ranked[:: max(len(ranked) // (3 * starts), 1)][: 2 * starts]
        for score, _, guess in spread:
            if found := self._descend(guess, score):
                yield self._simplest(found)

    def _descend(self, guess: Guess, score: float) -> Guess | None:
        """A pattern search: a step that helps is doubled, and one that does not is turned back and shortened."""
        steps = {x: (abs(guess[x]) or Fraction(1)) / 4 for x in self._variables}
        for turn in range(120 * min(len(steps), 3)):
            x = self._variables[turn % len(steps)]
            value = _beside(guess[x], steps[x])
            trial = {**guess, x: Fraction(round(value)) if x.op == "integer" else value}
            result = self._score(trial)
            if result == float("inf") and (slid := self._slide(trial, x)):
                trial, result = slid, self._score(slid)
            if result == float("-inf"):
                return trial
            if result < score:
                guess, score, steps[x] = trial, result, steps[x] * 2
            else:
                steps[x] *= Fraction(-2, 5)
            if abs(guess[x]) > 10**60:
                break
        return None

    def _slide(self, guess: Guess, moved: Term) -> Guess | None:
        """Back inside the hypotheses, by putting another variable on an edge."""
        for y in self._variables:
            for mark in (mark for mark in edges(self._domain, y) if moved in symbols(mark)):
                with ctx.workprec(_BITS):
                    if (edge := approximate(at(guess).value(mark), 30)) is not None:
                        step = Fraction(1) if y.op == "integer" else (abs(edge) or 1) * Fraction(1, 10**12)
                        for way in (0, 1, -1):
                            value = Fraction(int(edge) + way) if y.op == "integer" else edge + way * step
                            if at(trial := {**guess, y: value}).truth(self._region):
                                return trial
        return None

    def _simplest(self, guess: Guess) -> Guess:
        for x in (x for x in self._variables if x.op == "real"):
            shorter = (
                {**guess, x: rounded(guess[x], n, up)}
                for n in (1, 2, 3, 5, 8, 12, 20)
                for up in (True, False)
            )
            guess = next((trial for trial in shorter if self._score(trial) == float("-inf")), guess)
        return guess


def _beside(centre: Fraction, step: Fraction) -> Fraction:
    """About centre + step, with no more digits than the step calls for."""
    unit = abs(rounded(step, 1, up=True)) or abs(step)
    scale = Fraction(10) ** (len(str(unit.numerator)) - len(str(unit.denominator)) - 2)
    return round((centre + step) / scale) * scale
