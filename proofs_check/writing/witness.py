"""Counterexamples as a claim's author writes them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

import sympy
from flint import arb, ctx
from sympy.core.function import UndefinedFunction

from proofs_check.kernel.terms import Term, equal, head, make, parameter, substitute
from proofs_check.kernel.verdicts import Point
from proofs_check.results import Ground
from proofs_check.search.numbers import bounds, outward
from proofs_check.writing.schemas import Schema
from proofs_check.writing.symbols import Expr
from proofs_check.writing.translate import Translator
from refimpl.errors import InputError, require

if TYPE_CHECKING:
    from proofs_check.writing.claim import Claim

_DIGITS = 12


@dataclass(frozen=True)
class Between:
    """A computed value that is known only to lie between two exact numbers."""

    low: Expr
    high: Expr


@dataclass(frozen=True)
class Witness:
    """Values at which a statement fails.

    Probabilities and a model's quantities go in `computed`, and `model` then names the real algorithm and
    instance that they were computed for. `uses` are claims that must be proved for the witness to count.
    Values may mention a hidden constant; `steps` are then proved first, for every value of it.
    """

    values: Mapping[Expr, Expr]
    computed: Mapping[Expr, Expr] = field(default_factory=dict)
    model: Ground | Schema[...] | None = None
    uses: Sequence[Claim] = ()
    steps: Sequence[Expr] = ()
    note: str = ""


def _function_value(translator: Translator, key: Expr, value: Expr) -> Term:
    if isinstance(value, list | tuple):
        require(value, f"the list of values of {key} is empty")
        body = translator.number(value[-1])
        for index in range(len(value) - 1, 0, -1):
            body = make("ite", equal(parameter(0), index), translator.number(value[index - 1]), body)
        return body
    if isinstance(value, sympy.Lambda):
        names = {translator.variable(x): parameter(i) for i, x in enumerate(value.variables)}
        return substitute(translator.number(value.expr), names)
    return translator.number(value)


def assignment(
    translator: Translator, values: Mapping[Expr, Expr], keys: Translator | None = None
) -> dict[Term, Term]:
    """Values for symbols. A function takes a list (from index 1), a Lambda, a constant or another function."""
    found, keys = {}, keys or translator
    for key, value in values.items():
        if isinstance(key, UndefinedFunction):
            usual = len(value.variables) if isinstance(value, sympy.Lambda) else 1
            arity = len(keys.seen[key.name][0].args) if key.name in keys.seen else usual
            if isinstance(value, UndefinedFunction):
                indices = tuple(sympy.Symbol(f"index {i}", integer=True) for i in range(arity))
                value = sympy.Lambda(indices, value(*indices))
            symbol, term = head(keys.number(key(*[1] * arity))), _function_value(translator, key, value)
        else:
            require(
                isinstance(key, sympy.Symbol), f"{key} is not a symbol or a function, so it takes no value"
            )
            symbol, term = keys.number(key), translator.number(value)
        found[symbol] = term
    return found


def _range(translator: Translator, value: Between | Expr) -> tuple[Fraction, Fraction]:
    if isinstance(value, Between):
        lows, highs = (bounds(translator.number(end), _DIGITS) for end in (value.low, value.high))
    else:
        with ctx.workprec(256):
            lows = highs = outward(value, _DIGITS)
    if lows is None or highs is None:
        raise InputError(f"the computed range {value} is not between two finite numbers")
    return lows[0], highs[1]


def point_of(translator: Translator, witness: Witness) -> Point:
    """Computed values may be written in terms of the chosen ones."""
    chosen = assignment(translator, witness.values)
    ranges = {key: value for key, value in witness.computed.items() if isinstance(value, Between | arb)}
    exact = assignment(
        translator, {key: value for key, value in witness.computed.items() if key not in ranges}
    )
    computed, box = dict(exact), {}
    for key, value in ranges.items():
        symbol, (low, high) = translator.number(key), _range(translator, value)
        computed[symbol] = make("real", name=f"{symbol.name} as computed")
        clipped = max(low, Fraction(0)), min(high, Fraction(1))
        box[computed[symbol]] = clipped if symbol.op == "probability" else (low, high)
    return Point(chosen, computed, box)
