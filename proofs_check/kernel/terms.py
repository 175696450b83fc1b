"""Terms and formulas. Nothing is rewritten on construction, beyond ordering and adding up numerals.

Every term denotes a real number. Outside its domain a partial function (1/0, log -1) has some fixed value
about which no lemma says anything; `meaning.holds` adds the conditions that keep statements inside.
"""

from __future__ import annotations

import hashlib
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import TypeAlias

MEASURED = ("probability", "quantity", "count")  # fixed by a model, so never chosen; a count is an integer
SYMBOLS = ("real", "integer", "constant", *MEASURED)  # with arguments, a symbol is a function
BINDERS = ("all", "sum")  # arguments: variable, low, high, body; the variable is bound in the body only
FORMULAS = ("le", "lt", "eq", "and", "or", "not", "all")
# What each operation takes: Formulas, Integer or Real variables, other Numbers, and Unbounded ends.
_GRAMMAR = re.compile(
    f"(number|pi|parameter|unbounded):|({'|'.join(SYMBOLS)}):[IRN]*|(add|mul):[IRN]+"
    "|(power|root|inv|exp|log|floor|erfc|factorial):[IRN]|(pow|le|lt|eq):[IRN]{2}|ite:F[IRN]{2}"
    "|(and|or):F*|not:F|all:[IR][IRNU]{2}F|sum:I[IRN]{3}"
)


class Rejected(Exception):
    """A rule was asked for something that does not follow."""


@dataclass(frozen=True, eq=False)
class Term:
    """Equal terms are the same object. `key` orders them in the same way in every run."""

    op: str
    args: tuple[Term, ...]
    name: str
    number: Fraction
    key: str

    def __add__(self, other: Operand) -> Term:
        return add(self, other)

    def __sub__(self, other: Operand) -> Term:
        return add(self, mul(-1, other))

    def __mul__(self, other: Operand) -> Term:
        return mul(self, other)

    def __neg__(self) -> Term:
        return mul(-1, self)

    def __pow__(self, n: int) -> Term:
        base = make("inv", self) if n < 0 else self
        return base if abs(n) == 1 else make("power", base, number=abs(n))

    def __le__(self, other: Operand) -> Term:
        return make("le", self, other)

    def __lt__(self, other: Operand) -> Term:
        return make("lt", self, other)

    def __ge__(self, other: Operand) -> Term:
        return make("le", other, self)

    def __gt__(self, other: Operand) -> Term:
        return make("lt", other, self)

    def __invert__(self) -> Term:
        return self.args[0] if self.op == "not" else make("not", self)


Operand: TypeAlias = Term | Fraction | int
Values: TypeAlias = Mapping[Term, Term]
"""What replaces each symbol. A function f of two arguments is `f(parameter(0), parameter(1))` on the left."""


def sort(term: Term) -> str:
    if term.op in ("integer", "real", "unbounded") and not term.args:
        return term.op[0].upper()
    return "F" if term.op in FORMULAS else "N"


@cache
def _intern(op: str, args: tuple[Term, ...], name: str, top: int, bottom: int) -> Term:
    bad_degree = op in ("power", "root") and (bottom != 1 or top < (1 if op == "root" else 0))
    if bad_degree or not _GRAMMAR.fullmatch(f"{op}:{''.join(map(sort, args))}"):
        raise Rejected(f"{op} does not take these arguments")
    text = repr((op, [arg.key for arg in args], name, hex(top), hex(bottom)))
    key = hashlib.blake2b(text.encode(), digest_size=12).hexdigest()
    return Term(op, args, name, Fraction(top, bottom), key)


def make(op: str, *args: Operand, name: str = "", number: Fraction | int = 0) -> Term:
    return _intern(op, tuple(map(lift, args)), name, number.numerator, number.denominator)


def lift(value: Operand) -> Term:
    return value if isinstance(value, Term) else make("number", number=value)


def _flat(op: str, operands: tuple[Operand, ...]) -> list[Term]:
    return [part for term in map(lift, operands) for part in (term.args if term.op == op else (term,))]


def _arithmetic(op: str, operands: tuple[Operand, ...], unit: int) -> Term:
    terms = _flat(op, operands)
    numbers = [term.number for term in terms if term.op == "number"]
    total = sum(numbers) if op == "add" else math.prod(numbers)
    rest = sorted((term for term in terms if term.op != "number"), key=lambda term: term.key)
    parts = rest if total == unit and rest else [lift(total), *rest]
    return parts[0] if len(parts) == 1 else make(op, *parts)


def add(*operands: Operand) -> Term:
    return _arithmetic("add", operands, 0)


def mul(*operands: Operand) -> Term:
    return _arithmetic("mul", operands, 1)


def _connective(op: str, formulas: tuple[Term, ...], absorbing: str) -> Term:
    parts = list(dict.fromkeys(_flat(op, formulas)))
    if make(absorbing) in parts:
        return make(absorbing)
    return parts[0] if len(parts) == 1 else make(op, *parts)


def both(*formulas: Term) -> Term:
    return _connective("and", formulas, "or")


def either(*formulas: Term) -> Term:
    return _connective("or", formulas, "and")


TRUE, FALSE, UNBOUNDED = both(), either(), make("unbounded")


def implies(premise: Term, conclusion: Term) -> Term:
    return conclusion if premise is TRUE else either(~premise, conclusion)


def equal(left: Operand, right: Operand) -> Term:
    return make("eq", left, right)


def parameter(position: int) -> Term:
    return make("parameter", number=position)


def head(symbol: Term) -> Term:
    """A variable, or a function applied to its parameters."""
    return make(symbol.op, *map(parameter, range(len(symbol.args))), name=symbol.name)


@cache
def subterms(term: Term) -> tuple[Term, ...]:
    """Each subterm once, innermost first, leaving out the bodies of binders."""
    inner = term.args[1:3] if term.op in BINDERS else term.args
    return (*dict.fromkeys(sub for arg in inner for sub in subterms(arg)), term)


@cache
def symbols(term: Term) -> frozenset[Term]:
    """The heads of the free symbols."""
    if term.op in BINDERS:
        variable, low, high, body = term.args
        return symbols(low) | symbols(high) | (symbols(body) - {variable})
    return frozenset([head(term)] if term.op in SYMBOLS else []).union(*map(symbols, term.args))


def substitute(term: Term, values: Values) -> Term:
    """Replace symbols, all at once, renaming a bound variable that would capture one."""
    if any(sort(value) in "FU" for value in values.values()):
        raise Rejected("only a number may replace a symbol")

    @cache
    def visit(sub: Term) -> Term:
        if sub.op in BINDERS:
            variable, low, high, body = sub.args
            inner = {old: new for old, new in values.items() if old is not variable}
            taken = (symbols(body) - {variable}).union(*map(symbols, inner.values()))
            fresh = variable
            while fresh in taken:
                fresh = make(fresh.op, name=fresh.name + "'")
            return make(sub.op, fresh, visit(low), visit(high), substitute(body, {**inner, variable: fresh}))
        args = tuple(map(visit, sub.args))
        if sub.op in SYMBOLS and head(sub) in values:
            value = values[head(sub)]
            return substitute(value, {parameter(i): arg for i, arg in enumerate(args)}) if args else value
        return values.get(sub, sub) if sub.op == "parameter" else rebuild(sub, args)

    return visit(term)


def rebuild(term: Term, args: tuple[Term, ...]) -> Term:
    if args == term.args:
        return term
    if term.op in ("add", "mul"):
        return add(*args) if term.op == "add" else mul(*args)
    return make(term.op, *args, name=term.name, number=term.number)
