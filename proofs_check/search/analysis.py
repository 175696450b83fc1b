"""Proving a comparison by turning it into simpler ones. The ways of doing so are in `calculus` and `rewriting`.

A goal is proved on a domain, a tuple of formulas, and its theorem assumes nothing else. Each subgoal is first
tried at sample points, so that little time goes into what is false.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from proofs_check.kernel.balls import Evaluation
from proofs_check.kernel.terms import Term, symbols
from proofs_check.kernel.theorems import Theorem, assume, cut, discharge, specialise
from proofs_check.search.forms import transcendental
from proofs_check.search.prover import USUAL, Prover
from proofs_check.search.sampling import plausible, samples
from proofs_check.search.shapes import free, ordered
from proofs_check.search.solving import Effort

BRIEF = Effort(rounds=3, steps=30_000, stalls=1)
_GLUE = Effort(rounds=5, steps=100_000, stalls=2)


@dataclass(frozen=True)
class Goal:
    formula: Term
    domain: tuple[Term, ...]
    depth: int  # how many more derivatives, cuts and substitutions may follow

    @property
    def strict(self) -> bool:
        return self.formula.op == "lt"

    @property
    def points(self) -> list[Evaluation]:
        return samples(self.domain, tuple(free(self.formula, *self.domain)))

    def about(self, f: Term, *conditions: Term, strict: bool | None = None, cost: int = 0) -> Goal:
        """That f is positive, or not negative, where the conditions hold too."""
        formula = f > 0 if (self.strict if strict is None else strict) else f >= 0
        return Goal(formula, tuple(dict.fromkeys((*self.domain, *conditions))), self.depth - cost)


Tactic: TypeAlias = Callable[["Analysis", Goal], Theorem | None]


class Analysis:
    def __init__(self, tactics: Sequence[Tactic], goals: int) -> None:
        self._tactics, self._goals_left = tactics, goals
        self._brief, self._glue, self._thorough = Prover(BRIEF), Prover(_GLUE), Prover(USUAL)
        self._tried: dict[tuple[Term, tuple[Term, ...]], Theorem | None] = {}

    def show(self, goal: Goal, solver_first: bool = True) -> Theorem | None:
        key = goal.formula, goal.domain
        if key not in self._tried and self._goals_left > 0 and goal.depth >= 0:
            self._tried[key] = None
            self._tried[key] = (
                self._attempt(goal, solver_first) if plausible(goal.formula, goal.points) else None
            )
        return self._tried.get(key)

    def _attempt(self, goal: Goal, solver_first: bool) -> Theorem | None:
        context = list(map(assume, goal.domain))
        if not any(map(transcendental, (goal.formula, *goal.domain))):
            if (theorem := self._thorough.prove(goal.formula, context)) or not symbols(goal.formula):
                return theorem
        elif solver_first and (theorem := self._brief.prove(goal.formula, context)):
            return theorem
        self._goals_left -= 1
        return next(filter(None, (tactic(self, goal) for tactic in self._tactics)), None)

    def glue(self, formula: Term, domain: Iterable[Term], *helpers: Theorem | None) -> Theorem | None:
        """A formula that follows from subgoals by algebra, if all of them were proved."""
        proved = [helper for helper in helpers if helper]
        return self._glue.prove(formula, list(map(assume, domain)), proved) if all(helpers) else None

    def carry(
        self, theorem: Theorem | None, domain: Sequence[Term], *changes: tuple[Term, Term]
    ) -> Theorem | None:
        """A theorem on another domain, with terms put for its variables, whose assumptions this domain implies."""
        for variable, value in changes:
            theorem = theorem and specialise(theorem, variable, value)
        for assumption in ordered(theorem.assumptions.difference(domain)) if theorem else ():
            proof = self.glue(assumption, domain)
            theorem = theorem and proof and cut(proof, theorem)
            if not theorem:
                break
        return theorem

    def by_cases(
        self, goal: Goal, cases: Iterable[tuple[Term, Theorem | None]], *more: Theorem
    ) -> Theorem | None:
        """The goal, from proofs of it under conditions that cover its domain."""
        implications = []
        for condition, theorem in cases:
            if not theorem:
                return None
            implications.append(discharge(condition, theorem) if condition not in goal.domain else theorem)
        return self.follows(goal.formula, *implications, *more) or self.glue(
            goal.formula, goal.domain, *implications, *more
        )

    def follows(self, formula: Term, *helpers: Theorem | None) -> Theorem | None:
        """A formula that follows from these theorems with no lemma and no other premise."""
        proved = [helper for helper in helpers if helper]
        answer = (
            self._glue.solver.ask(proved, formula, BRIEF.steps, ["linear", "cells"]) if all(helpers) else None
        )
        return answer if isinstance(answer, Theorem) else None
