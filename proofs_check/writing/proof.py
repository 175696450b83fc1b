"""What a claim's function is handed: first the statement, then a derivation, then the printed proof's steps."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import sympy

from proofs_check.kernel.meaning import defined, holds, in_range
from proofs_check.kernel.terms import MEASURED, Rejected, Term, both, substitute
from proofs_check.kernel.theorems import Theorem, assume, cut
from proofs_check.kernel.verdicts import Point, Statement, well_sorted
from proofs_check.printing import text
from proofs_check.results import Ground
from proofs_check.search.prover import Prover
from proofs_check.search.shapes import free
from proofs_check.search.solving import Solver
from proofs_check.writing.claim import Claim
from proofs_check.writing.derivation import Ledger, Scope, Step
from proofs_check.writing.hints import Hint
from proofs_check.writing.judging import Judge, Judgement
from proofs_check.writing.schemas import Instance, Schema
from proofs_check.writing.symbols import Expr, ForAll, Range
from proofs_check.writing.translate import Translator, as_sympy
from proofs_check.writing.witness import Witness, assignment, point_of
from refimpl.errors import require

Using: TypeAlias = Sequence[Step] | None
Each: TypeAlias = Range | Sequence[Range]
_SAMPLES = 1500


@dataclass(eq=False)
class Line:
    """A part of the statement or a step, as written, with what became of it."""

    name: str
    formula: Expr
    given: tuple[Expr, ...]
    ranges: tuple[Range, ...]
    scope: Scope
    term: Term
    note: str = ""
    by: str = ""
    judgement: Judgement | None = None
    grounds: tuple[Ground, ...] = ()
    bypass: Step | Line | None = None


@dataclass
class Record:
    """All that a claim's function wrote down."""

    standing: list[Expr] = field(default_factory=list)
    hypotheses: list[Expr] = field(default_factory=list)
    parts: list[Line] = field(default_factory=list)
    steps: list[Line] = field(default_factory=list)
    printed: list[Line] = field(default_factory=list)
    uses: list[Claim] = field(default_factory=list)


def _ground(source: Ground | Schema[...] | Instance) -> Ground:
    ground = source if isinstance(source, Ground) else getattr(source, "ground", None)
    require(isinstance(ground, Ground), f"{source!r} is not a modelling fact; make one with model()")
    assert ground
    return ground


class Proof:
    def __init__(self, claim: Claim, check: Callable[[Claim], Proof]) -> None:
        self.claim, self.record, self.translator = claim, Record(), Translator()
        self._check = check
        self._prover, self._ledger = Prover(), Ledger()
        self._judge = Judge(self._prover)
        self._standing: list[Term] = []
        self._stated: list[Term] = []
        self._steps: list[Step] = []
        self._examples: list[Point] = []
        self._begun = False

    # The statement

    def standing(self, *formulas: Expr) -> Step:
        """Hypotheses that the source leaves unsaid."""
        return self._hypotheses(formulas, self.record.standing, self._standing)

    def let(self, variable: Expr, value: Expr) -> Step:
        """A definition, which is a standing hypothesis."""
        return self.standing(sympy.Eq(variable, as_sympy(value), evaluate=False))

    def suppose(self, *formulas: Expr) -> Step:
        """The stated hypotheses."""
        return self._hypotheses(formulas, self.record.hypotheses, self._stated)

    def conclude(
        self,
        formula: Expr,
        *,
        name: str = "",
        given: Sequence[Expr] = (),
        constants: Mapping[Expr, Expr] | None = None,
        note: str = "",
    ) -> Line:
        """A conclusion. `constants` gives explicit values to the constants that O(.) hides."""
        self.record.parts.append(self._line(name, formula, given, (), note, constants))
        return self.record.parts[-1]

    def example(self, values: Mapping[Expr, Expr]) -> None:
        """A point, or part of one, that meets the hypotheses and the facts used."""
        self._examples.append(Point(assignment(self.translator, values)))

    # The derivation

    def step(
        self,
        name: str,
        formula: Expr,
        *,
        given: Sequence[Expr] = (),
        each: Each = (),
        using: Using = None,
        hints: Sequence[Hint] = (),
        note: str = "",
    ) -> Step:
        """Prove a formula from the hypotheses and earlier steps."""
        line = self._line(name, formula, given, each, note)
        return self._derived(line, self._prove(line, holds(line.term), using, hints))

    def apply(
        self,
        instance: Instance,
        *,
        given: Sequence[Expr] = (),
        each: Each = (),
        using: Using = None,
        hints: Sequence[Hint] = (),
        note: str = "",
    ) -> Step:
        """Take what an axiom, a modelling fact or a cited theorem gives, having proved what it requires."""
        require(isinstance(instance, Instance), f"apply() takes an instance of a schema, not {instance!r}")
        line = self._line(instance.ground.name, instance.rule.gives, given, each, note)
        line.by = instance.ground.name
        required = both(*(holds(self.translator.formula(formula)) for formula in instance.rule.requires))
        grounds = [instance.ground]
        if self.claim.origin == "user" and not instance.universal and instance.ground.kind != "user":
            says = f"{line.formula} is taken to be an instance of {instance.ground.name}"
            grounds.append(Ground("user", f"reading of {instance.ground.name}", says))
        proof = self._prove(line, both(required, defined(line.term)), using, hints)
        return self._admit(line, proof, holds(line.term), grounds, instance.universal)

    def use(
        self,
        claim: Claim,
        values: Mapping[Expr, Expr] | None = None,
        *,
        part: str | None = None,
        because: Ground | Schema[...] | None = None,
        given: Sequence[Expr] = (),
        each: Each = (),
        using: Using = None,
        hints: Sequence[Hint] = (),
        note: str = "",
    ) -> Step:
        """Take the conclusion of a proved claim at these values, having proved its hypotheses there."""
        require(isinstance(claim, Claim), f"use() takes a claim, not {claim!r}")
        other = self._check(claim)
        parts = [line for line in other.record.parts if part in (None, line.name)]
        require(parts, f"{claim.id} has no part called {part!r}")
        hypotheses = both(*map(holds, other._all_hypotheses()))
        conclusion = both(*(line.scope.close(holds(line.term)) for line in parts))
        mentioned = free(hypotheses, conclusion)
        mapping = assignment(self.translator, values or {}, other.translator)
        mapping = {x: value for x, value in mapping.items() if value is not x}
        self.translator.adopt(other.translator, [x for x in mentioned if x not in mapping])
        about_a_model = any(x.op in MEASURED for x in mentioned)
        grounds = [Ground("claim", claim.id, claim.title), *(g for line in parts for g in line.grounds)]
        if about_a_model and (mapping or self.claim.origin == "user" != claim.origin):
            require(because, f"{self.claim.id} uses {claim.id} for another model, so it needs because=")
        grounds += [_ground(because)] if because else []
        for x, value in mapping.items():
            require(
                x.op != "probability" or value.op == x.op, f"{x.name} may be replaced only by a probability"
            )
        shown = sympy.And(*(_shown(line) for line in parts))
        line = self._line(claim.id, sympy.true, given, each, note)
        line.formula, line.by = _instance_for_display(shown, values or {}), claim.id
        self.record.uses.append(claim)
        if any(not p.judgement or p.judgement.verdict not in ("proved", "conditional") for p in parts):
            line.judgement = Judgement("open", reason=f"{claim.id} is not proved")
            return self._derived(line, None)
        sorted_ = well_sorted({x: value for x, value in mapping.items() if x in mentioned})
        proof = self._prove(line, both(sorted_, substitute(hypotheses, mapping)), using, hints)
        universal = not about_a_model and not any(
            ground.kind in ("cited", "user", "fact") for ground in grounds
        )
        return self._admit(line, proof, substitute(conclusion, mapping), grounds, universal)

    def qed(self, part: Line, *, using: Using = None, hints: Sequence[Hint] = ()) -> Step:
        """Prove a conclusion."""
        self._undecided(part)
        return self._settle(part, self._all_hypotheses(), using, hints, self._examples)

    def refute(self, part: Line, witness: Witness) -> None:
        """Refute a conclusion."""
        self._undecided(part)
        self._refute(part, self._all_hypotheses(), witness)

    # The printed proof

    def printed(
        self,
        name: str,
        formula: Expr,
        *,
        given: Sequence[Expr] = (),
        each: Each = (),
        alone: bool = False,
        using: Using = None,
        hints: Sequence[Hint] = (),
        witness: Witness | None = None,
        bypass: Step | Line | None = None,
        example: Mapping[Expr, Expr] | None = None,
        constants: Mapping[Expr, Expr] | None = None,
        note: str = "",
    ) -> Step:
        """Judge a step of the printed proof.

        `alone` withholds the stated hypotheses, but not the standing ones. `bypass` is what a false step was
        meant to reach: if that is proved all the same, the step is harmless even in a refuted claim.
        """
        self._begun = True
        line = self._line(name, formula, given, each, note, constants)
        self.record.printed.append(line)
        line.bypass = bypass
        hypotheses = self._all_hypotheses(alone)
        if witness:
            self._refute(line, hypotheses, witness)
            return Step((), self.translator)
        examples = [Point(assignment(self.translator, example))] if example else []
        return self._settle(line, hypotheses, using, hints, examples + self._examples)

    def finish(self) -> None:
        """Decide the conclusions that the claim's function left undecided."""
        require(self.record.parts, f"the claim {self.claim.id} concludes nothing")
        for part in self.record.parts:
            if not part.judgement:
                self.qed(part)

    # Internals

    def _hypotheses(self, formulas: Sequence[Expr], written: list[Expr], terms: list[Term]) -> Step:
        require(not self._begun, f"{self.claim.id}: hypotheses come before the first step")
        written += map(as_sympy, formulas)
        terms += map(self.translator.formula, formulas)
        return Step(tuple(assume(holds(self.translator.formula(f))) for f in formulas), self.translator)

    def _all_hypotheses(self, alone: bool = False) -> list[Term]:
        return self._standing if alone else self._standing + self._stated

    def _line(
        self,
        name: str,
        formula: Expr,
        given: Sequence[Expr],
        each: Each,
        note: str,
        constants: Mapping[Expr, Expr] | None = None,
    ) -> Line:
        ranges: tuple[Range, ...] = (each,) if each and isinstance(each[0], sympy.Symbol) else tuple(each)  # type: ignore[assignment]
        explicit = {c: as_sympy(value) for c, value in (constants or {}).items()}
        for c, value in explicit.items():
            require(self.translator.number(c).op == "constant", f"{c} was not made with constant()")
            require(value.is_number and value.is_positive, f"the constant {c} must be a positive number")
        formula, *conditions = (as_sympy(f).xreplace(explicit) for f in (formula, *given))
        binders = tuple(self.translator.formula(ForAll(tuple(scope), sympy.true)) for scope in ranges)
        taken = free(*self._all_hypotheses())
        for binder in binders:
            require(
                binder.args[0] not in taken, f"{binder.args[0].name} is in the hypotheses, so it cannot range"
            )
        scope = Scope(tuple(map(self.translator.formula, conditions)), binders)
        return Line(name, formula, tuple(conditions), ranges, scope, self.translator.formula(formula), note)

    def _prove(
        self,
        line: Line,
        goal: Term,
        using: Using,
        hints: Sequence[Hint],
        hypotheses: Sequence[Term] | None = None,
    ) -> Theorem | None:
        """The goal, inside the line's scope."""
        self._begun = True
        self._prover.solver = Solver()
        granted = self._all_hypotheses() if hypotheses is None else hypotheses
        context = [assume(holds(hypothesis)) for hypothesis in granted]
        focus = [hint.theorem(self.translator) for hint in hints] + line.scope.premises()
        steps = [theorem for step in (self._steps if using is None else using) for theorem in step.theorems]
        context += [assume(c > 0) for c in free(goal, *granted) if c.op == "constant"]
        if using is None:
            return self._prover.prove(goal, context + steps, focus)
        return self._prover.prove(goal, context, focus + steps)

    def _close(self, line: Line, theorem: Theorem | None) -> Theorem | None:
        try:
            return theorem and line.scope.conclude(theorem)
        except Rejected as objection:
            line.judgement = Judgement("open", reason=str(objection))
            return None

    def _admit(
        self, line: Line, proof: Theorem | None, gives: Term, grounds: list[Ground], universal: bool
    ) -> Step:
        """Admit `gives` throughout the line's scope, if the side conditions were proved there."""
        if not (closed := self._close(line, proof)):
            return self._record(line, None)
        return self._record(
            line, cut(closed, self._ledger.admit(line.scope.close(gives), grounds, universal))
        )

    def _derived(self, line: Line, theorem: Theorem | None) -> Step:
        return self._record(line, self._close(line, theorem))

    def _record(self, line: Line, theorem: Theorem | None) -> Step:
        if theorem:
            line.grounds = self._ledger.grounds([theorem])
            conditional = any(ground.kind in ("cited", "user") for ground in line.grounds)
            line.judgement = Judgement("conditional" if conditional else "proved", (theorem,))
        line.judgement = line.judgement or self._unproved()
        self.record.steps.append(line)
        self._steps.append(Step((theorem,) if theorem else (), self.translator))
        return self._steps[-1]

    def _unproved(self) -> Judgement:
        return Judgement("open", reason=f"could not show {text(self._prover.stuck)}")

    def _undecided(self, part: Line) -> None:
        self._begun = True
        require(part in self.record.parts, "qed() and refute() take what conclude() returned")
        require(not part.judgement, f"a conclusion of {self.claim.id} is decided twice")

    def _statement(self, line: Line, hypotheses: Sequence[Term]) -> Statement:
        ranges = (in_range(binder, binder.args[0]) for binder in line.scope.ranges)
        return Statement((*hypotheses, *ranges, *line.scope.given), line.term)

    def _settle(
        self,
        line: Line,
        hypotheses: Sequence[Term],
        using: Using,
        hints: Sequence[Hint],
        examples: Sequence[Point],
    ) -> Step:
        statement = self._statement(line, hypotheses)
        theorem = self._prove(line, holds(line.term), using, hints, hypotheses)
        if not theorem:
            unproved = self._unproved()
            line.judgement = self._judge.hunt(statement, _SAMPLES) or unproved
            return Step((), self.translator)
        line.judgement = self._judge.proof(statement, theorem, self._ledger.admitted, examples)
        if line.judgement.verdict == "open":
            return Step((), self.translator)
        line.grounds = self._ledger.grounds([theorem])
        closed = self._close(line, theorem)
        return Step((closed,) if closed else (), self.translator)

    def _refute(self, line: Line, hypotheses: Sequence[Term], witness: Witness) -> None:
        require(witness.model or not witness.computed, "a witness with computed values must name its model=")
        grounds = [_ground(witness.model)] if witness.model else []
        if self.claim.origin == "user" and witness.computed:
            grounds.append(
                Ground("user", "computed values", "the witness's computed values are taken as given")
            )
        for claim in witness.uses:
            self.record.uses.append(claim)
            parts = self._check(claim).record.parts
            if any(not part.judgement or part.judgement.verdict != "proved" for part in parts):
                line.judgement = Judgement(
                    "open", reason=f"the witness needs {claim.id}, which is not proved"
                )
                return
            grounds += [Ground("claim", claim.id, claim.title), *(g for part in parts for g in part.grounds)]
        steps = [holds(self.translator.formula(step)) for step in witness.steps]
        found = self._judge.witness(
            self._statement(line, hypotheses), point_of(self.translator, witness), steps
        )
        line.judgement = replace(found, witness=found.witness and replace(found.witness, note=witness.note))
        line.grounds = tuple(dict.fromkeys(grounds)) if found.witness else ()


def _shown(line: Line) -> Expr:
    return sympy.Implies(sympy.And(*line.given), line.formula) if line.given else line.formula


def _instance_for_display(formula: Expr, values: Mapping[Expr, Expr]) -> Expr:
    plain = {x: as_sympy(value) for x, value in values.items() if isinstance(x, sympy.Symbol)}
    try:
        shown = formula.xreplace(plain)
        for f, value in values.items():
            if isinstance(value, sympy.Lambda | sympy.FunctionClass):
                shown = shown.replace(f, value)
    except (TypeError, ValueError):  # sympy refuses to compare what is undefined
        return formula
    return shown
