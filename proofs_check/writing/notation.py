"""A claim's formulas as text and as LaTeX, written the way a paper writes them.

Only the spelling changes: the order of terms and factors, and log2(x) for log(x)/log(2).
"""

from functools import cache

import sympy
from sympy.logic.boolalg import BooleanFunction
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from proofs_check.results import Formula
from proofs_check.writing.symbols import Expr

_LOG2 = sympy.Function("log2")
_LOG_OF_2 = sympy.log(2)


def _terms(total: Expr) -> list[Expr]:
    """What is added comes before what is taken away, and numbers come last."""
    return sorted(total.args, key=lambda term: (term.could_extract_minus_sign(), term.is_number))


def _product(product: Expr) -> Expr:
    """Numbers, then symbols, then the rest."""
    powers = {factor: factor.as_base_exp() for factor in product.args}
    logs = [factor for factor, (base, _) in powers.items() if isinstance(base, sympy.log)]
    factors = list(product.args)
    if len(logs) == 2:
        other, two = sorted(logs, key=lambda factor: powers[factor][0] == _LOG_OF_2)
        base, exponent = powers[other]
        if powers[two] == (_LOG_OF_2, -exponent) and len(powers) == len(factors):
            factors = [*(f for f in factors if f not in logs), _LOG2(base.args[0]) ** exponent]
    factors.sort(key=lambda f: (not f.is_Number, not f.as_base_exp()[0].is_Symbol, f.is_Function))
    return sympy.Mul._from_args(factors)


class _Text(StrPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, expr: Expr, order: object = None) -> list[Expr]:
        return _terms(expr)

    def _print_Mul(self, expr: Expr) -> str:
        if any(f.is_Pow and f.exp == -1 and f.base.is_Rational and f.base.q > 1 for f in expr.args):
            return "*".join(f"({self._print(f)})" for f in expr.args)  # sympy prints x/(1/2) as x/1/2
        shown = _product(expr)
        return str(super()._print_Mul(shown) if shown.is_Mul else self._print(shown))

    def _print_Relational(self, expr: Expr) -> str:
        return f"{self._print(expr.lhs)} {expr.rel_op.replace('==', '=')} {self._print(expr.rhs)}"

    def _clauses(self, expr: Expr) -> list[str]:
        return [
            f"({self._print(a)})" if isinstance(a, BooleanFunction) else self._print(a) for a in expr.args
        ]

    def _print_And(self, expr: Expr) -> str:
        return " and ".join(self._clauses(expr))

    def _print_Or(self, expr: Expr) -> str:
        return " or ".join(self._clauses(expr))

    def _print_Implies(self, expr: Expr) -> str:
        return " implies ".join(self._clauses(expr))

    def _print_Not(self, expr: Expr) -> str:
        return f"not ({self._print(expr.args[0])})"

    def _print_LatticeOp(self, expr: Expr) -> str:
        return f"{expr.func.__name__.lower()}({self.stringify(expr.args, ', ')})"

    _print_Min = _print_Max = _print_Abs = _print_LatticeOp

    def _print_Sum(self, expr: Expr) -> str:
        ranges = ", ".join("{} = {}..{}".format(*map(self._print, limit)) for limit in expr.limits)
        return f"sum({self._print(expr.function)}, {ranges})"

    def _print_Piecewise(self, expr: Expr) -> str:
        cases = [
            self._print(value) + ("" if test is sympy.true else f" if {self._print(test)}")
            for value, test in expr.args
        ]
        return f"({' else '.join(cases)})"


class _Latex(LatexPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, expr: Expr, order: object = None) -> list[Expr]:
        return _terms(expr)

    def _print_Mul(self, expr: Expr) -> str:
        shown = _product(expr)
        return str(super()._print_Mul(shown) if shown.is_Mul else self._print(shown))

    def _print_ExpBase(self, expr: Expr, exp: str | None = None) -> str:
        """A long exponent is easier to read on the line."""
        if sympy.count_ops(expr.args[0]) <= 2:
            return str(super()._print_ExpBase(expr, exp))
        return str(self._do_exponent(rf"\exp\left({self._print(expr.args[0])}\right)", exp))


@cache
def formula(expr: Expr) -> Formula:
    text = _Text({"order": "none"}).doprint(expr)
    return Formula(text, _Latex({"order": "none", "ln_notation": True}).doprint(expr))


def condition(expr: Expr) -> Formula:
    """A hypothesis, which reports join to others with "and"."""
    plain = formula(expr)
    return Formula(f"({plain.text})", plain.latex) if isinstance(expr, sympy.Or | sympy.Implies) else plain


def symbol_latex(symbol: Expr) -> str:
    """A variable, or a function without its arguments."""
    return str(sympy.latex(symbol.func if symbol.args else symbol))
