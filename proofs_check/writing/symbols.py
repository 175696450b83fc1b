"""The symbols and the two extra connectives in which claims are written. They are sympy objects."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypeAlias

import sympy
from sympy.logic.boolalg import Boolean

from refimpl.errors import require

Expr: TypeAlias = Any  # a sympy expression or formula; sympy is untyped
Range: TypeAlias = tuple[Expr, Expr, Expr]


@dataclass(frozen=True)
class Description:
    kind: str
    meaning: str = ""
    latex: str = ""


class _Named(sympy.Symbol):  # type: ignore[misc]
    """A symbol that carries its description. The kernel tells symbols apart by name and kind alone."""

    description: Description

    def _hashable_content(self) -> tuple[object, ...]:
        return (*super()._hashable_content(), self.description.kind)

    def _latex(self, printer: Any) -> str:
        return self.description.latex or str(printer._print_Symbol(self))

    def __reduce_ex__(self, protocol: object) -> tuple[object, ...]:
        return _symbol, (self.name, self.description)


def _assumptions(kind: str) -> dict[str, bool]:
    return {"integer": True} if kind in ("integer", "count") else {"real": True}


def _symbol(name: str, description: Description) -> Expr:
    require(isinstance(name, str) and name, "a symbol needs a name")
    symbol = sympy.Symbol.__xnew__(_Named, name, **_assumptions(description.kind))
    symbol.description = description
    return symbol


def _function(name: str, description: Description) -> Expr:
    return sympy.Function(name, **_assumptions(description.kind), description=description)


def describe(symbol: Expr) -> Description:
    """The description of a symbol or of an applied function, also of a plain sympy one."""
    if isinstance(description := getattr(symbol, "description", None), Description):
        return description
    assumed = getattr(symbol, "_kwargs", None) if symbol.args else symbol.assumptions0
    kind = "integer" if symbol.is_integer else "real"
    plain = sympy.Symbol("x", **_assumptions(kind)).assumptions0
    require(
        all(plain.get(key) == value for key, value in (assumed or {}).items()) and not symbol.is_Dummy,
        f"{symbol} is a Dummy or carries sympy assumptions, which rewrite formulas unseen; "
        "make it with real() or integer() and state its range as a hypothesis",
    )
    return Description(kind)


def real(name: str, meaning: str = "", latex: str = "") -> Expr:
    return _symbol(name, Description("real", meaning, latex))


def integer(name: str, meaning: str = "", latex: str = "") -> Expr:
    return _symbol(name, Description("integer", meaning, latex))


def reals(names: str) -> tuple[Expr, ...]:
    return tuple(map(real, names.split()))


def integers(names: str) -> tuple[Expr, ...]:
    return tuple(map(integer, names.split()))


def constant(name: str, meaning: str = "", latex: str = "") -> Expr:
    """The positive constant that O(.) hides. A witness must work for every value of it."""
    return _symbol(name, Description("constant", meaning, latex))


def probability(name: str, meaning: str, latex: str = "") -> Expr:
    """The probability of an event. A witness must compute it for a real algorithm."""
    return _symbol(name, Description("probability", meaning, latex))


def quantity(name: str, meaning: str, latex: str = "", integer: bool = False) -> Expr:
    """Any other number that the model fixes, such as an expected stopping time."""
    return _symbol(name, Description("count" if integer else "quantity", meaning, latex))


def function(name: str, meaning: str = "", integer: bool = False) -> Expr:
    """An arbitrary family of numbers, such as one gap an arm."""
    return _function(name, Description("integer" if integer else "real", meaning))


def probabilities(name: str, meaning: str) -> Expr:
    return _function(name, Description("probability", meaning))


def quantities(name: str, meaning: str, integer: bool = False) -> Expr:
    return _function(name, Description("count" if integer else "quantity", meaning))


class ForAll(Boolean):  # type: ignore[misc]
    """`ForAll((j, low, high), formula)`, where either end may be infinite, or `ForAll(x, formula)`."""

    def __new__(cls, scope: Expr, formula: Expr) -> ForAll:
        ends = scope if isinstance(scope, tuple | sympy.Tuple) else (scope, -sympy.oo, sympy.oo)
        require(len(ends) == 3 and isinstance(ends[0], sympy.Symbol), "a range is (variable, low, high)")
        made: ForAll = Boolean.__new__(cls, sympy.Tuple(*ends), sympy.sympify(formula, strict=True))
        return made

    @property
    def free_symbols(self) -> set[Expr]:
        (variable, low, high), body = self.args
        return set((body.free_symbols - {variable}) | low.free_symbols | high.free_symbols)

    @property
    def binary_symbols(self) -> set[Expr]:
        return set()

    def _eval_subs(self, old: Expr, new: Expr) -> Expr:
        (variable, low, high), body = self.args
        require(old == variable or variable not in new.free_symbols, f"{variable} would be captured")
        inner = body if old == variable else body._subs(old, new)
        return ForAll((variable, low._subs(old, new), high._subs(old, new)), inner)

    def _scope(self, printer: Any, at_most: str) -> str:
        ends = [end for end in self.args[0].args if not end.is_infinite]
        variable, low, _ = self.args[0]
        order = ends if low.is_infinite else [low, variable, *ends[2:]]
        return at_most.join(map(printer._print, order))

    def _sympystr(self, printer: Any) -> str:
        return f"(for all {self._scope(printer, ' <= ')}: {printer._print(self.args[1])})"

    def _latex(self, printer: Any) -> str:
        scope = self._scope(printer, r" \leq ")
        return rf"\left(\forall\, {scope}:\ {printer._print(self.args[1])}\right)"


class At(sympy.Expr):  # type: ignore[misc]
    """`At(term, j, value)`: a term or formula with `value` for j, put in by the kernel and not by sympy."""

    is_commutative = True


def IsInteger(value: Expr) -> Expr:
    return sympy.Eq(sympy.floor(value), value)
