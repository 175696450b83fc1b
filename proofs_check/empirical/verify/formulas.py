"""A claimed A, C or error bound: a number, a function of the instance, or a formula in its measures."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from typing import TypeAlias

from refimpl.catalog.entry import AnyEnvironment
from refimpl.environments.base import Arms
from refimpl.errors import InputError, require, unknown
from refimpl.measures.unstructured import gaps, h1, h2

Quantity: TypeAlias = Callable[[AnyEnvironment], float]
Claimed: TypeAlias = float | str | Quantity

_LONGEST = 300
_MEASURES: Mapping[str, Callable[[Arms], float]] = {
    "K": lambda arms: arms.n_arms,
    "H1": lambda arms: h1(arms.means),
    "H2": lambda arms: h2(arms.means),
    "Hsigma": lambda arms: float(((arms.sigmas / gaps(arms.means)) ** 2).sum()),
    "gap": lambda arms: float(gaps(arms.means).min()),
    "sigma": lambda arms: max(arms.sigmas),
}
_FUNCTIONS: Mapping[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("log", "log2", "exp", "sqrt", "floor", "ceil")},
    "ln": math.log,
    "ceiling": math.ceil,
    "min": min,
    "max": max,
}
_OPERATORS: Mapping[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def quantity(name: str, claimed: Claimed, budget: int | None, *, must_vary: bool) -> Quantity:
    """`must_vary` refuses a formula that is the same on every instance."""
    compute = claimed if callable(claimed) else _formula(name, str(claimed), budget, must_vary)

    def checked(environment: AnyEnvironment) -> float:
        try:
            value = float(compute(environment))
        except (ArithmeticError, TypeError, ValueError) as error:
            raise InputError(f"cannot work out {name}: {error}") from None
        require(0 <= value < math.inf, f"{name} must be finite and at least 0, and comes to {value:g}")
        return value

    return checked


def _formula(name: str, text: str, budget: int | None, must_vary: bool) -> Quantity:
    require(len(text) <= _LONGEST, f"{name} is longer than {_LONGEST} characters")
    try:
        tree = ast.parse(text.strip().replace("^", "**"), mode="eval").body
    except (SyntaxError, ValueError):
        raise InputError(f"cannot read {name}, {text!r}, as a formula such as 32*H1") from None
    constants = {"E": math.e, "e": math.e, "pi": math.pi} | ({} if budget is None else {"B": float(budget)})
    names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    if strange := sorted(names - {*constants, *_MEASURES, *_FUNCTIONS}):
        raise unknown(f"name in {name}", strange[0], [*_MEASURES, *constants, *_FUNCTIONS])
    used = names & _MEASURES.keys()
    require(
        used or not must_vary, f"{name} depends on the instance: give one, or write a formula in H1 or Hsigma"
    )

    def compute(environment: AnyEnvironment) -> float:
        if not isinstance(environment, Arms):
            require(not used, "this kind of instance has no such measures; give a number")
            return _value(tree, constants)
        return _value(tree, constants | {each: float(_MEASURES[each](environment)) for each in used})

    return compute


def _value(node: ast.expr, variables: Mapping[str, float]) -> float:
    match node:
        case ast.Constant(value=int(number) | float(number)):
            return float(number)
        case ast.Name(id=name) if name in variables:
            return variables[name]
        case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_value(operand, variables))
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_value(left, variables), _value(right, variables))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in _FUNCTIONS:
            return float(_FUNCTIONS[name](*(_value(argument, variables) for argument in arguments)))
    raise InputError(f"{ast.unparse(node)} is not arithmetic")
