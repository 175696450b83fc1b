"""The parameters of a bound, and how a user's text becomes an exact value for one."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

import sympy as sp

from proofs_check.bounds.numeric import holds_at
from refimpl.errors import InputError

Scalar: TypeAlias = str | int | float | Fraction | sp.Expr
Given: TypeAlias = Scalar | Iterable[Scalar]
Exact: TypeAlias = sp.Expr | tuple[sp.Expr, ...]

_LONGEST_TEXT = 100
_LARGEST_EXPONENT = 1000
_DECIMAL = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e(?P<exponent>[+-]?\d+))?"
_POWER = r"(?P<base>e|2|10)(?:(?:\^|\*\*)(?P<exponent>[+-]?\d+))?"
_TIMES_E = r"\((?P<times>\d+)\*?e\)"
_LOG_INV = "log_inv_"
_X = sp.Symbol("x")


@dataclass(frozen=True)
class Domain:
    description: str
    condition: sp.Basic

    def contains(self, value: sp.Expr) -> bool:
        return holds_at(self.condition, {_X: value})


POSITIVE = Domain("positive", _X > 0)
NONNEGATIVE = Domain("at least 0", _X >= 0)
COUNT = Domain("a positive integer", (_X >= 1) & (sp.floor(_X) >= _X))
ARM_COUNT = Domain("an integer of at least 2", COUNT.condition & (_X >= 2))
PROBABILITY = Domain("strictly between 0 and 1", (_X > 0) & (_X < 1))


@dataclass(frozen=True)
class Parameter:
    """`log_inv_x` may also be given as `x`, and `x` as `log_inv_x` if it is a probability."""

    name: str
    meaning: str
    domain: Domain
    default: str | None = None
    optional: bool = False
    many: bool = False

    def spellings(self) -> dict[str, tuple[Domain, Callable[[sp.Expr], sp.Expr]]]:
        """Each accepted name, with its domain and the map from its value to this parameter's."""
        own = {self.name: (self.domain, lambda x: x)}
        if self.name.startswith(_LOG_INV):
            return {self.name.removeprefix(_LOG_INV): (PROBABILITY, lambda x: sp.log(1 / x))} | own
        if self.domain is PROBABILITY:
            return own | {_LOG_INV + self.name: (POSITIVE, lambda x: sp.exp(-x))}
        return own

    def read(self, given: Mapping[str, Given]) -> Exact | None:
        names = [name for name in self.spellings() if name in given]
        if len(names) > 1:
            raise InputError(f"give {' or '.join(names)}, not both")
        if names:
            return self._read(names[0], given[names[0]])
        if self.default is not None:
            return self._read(self.name, self.default)
        if self.optional:
            return None
        raise InputError(f"{' or '.join(self.spellings())} is missing: {self.meaning}")

    def _read(self, name: str, given: Given) -> Exact:
        if not self.many:
            return self._read_one(name, given)
        items = given.split(",") if isinstance(given, str) else given
        if not isinstance(items, Iterable):
            raise InputError(f"{name} must be a list of numbers")
        return tuple(self._read_one(name, item) for item in items)

    def _read_one(self, name: str, given: Given) -> sp.Expr:
        domain, convert = self.spellings()[name]
        value = _exact(name, given)
        if not domain.contains(value):
            raise InputError(f"{name} must be {domain.description}, not {given}")
        return convert(value)


def _exact(name: str, given: Given) -> sp.Expr:
    """A float means the decimal that it prints as, so that 0.1 is 1/10 from Python as from the shell."""
    if isinstance(given, sp.Expr):
        return given
    if isinstance(given, int | Fraction):
        return sp.Rational(given)
    text = str(given).strip().lower()
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{name} is longer than {_LONGEST_TEXT} characters")
    above, slash, below = text.partition("/")
    divisor = _factor(name, below, text) if slash else 1
    if divisor == 0:
        raise InputError(f"{name} divides by zero")
    return _factor(name, above, text) / divisor


def _factor(name: str, text: str, whole: str) -> sp.Expr:
    if multiple := re.fullmatch(_TIMES_E, text, re.ASCII):
        return int(multiple["times"]) * sp.E
    decimal = re.fullmatch(_DECIMAL, text, re.ASCII)
    match = decimal or re.fullmatch(_POWER, text, re.ASCII)
    if match is None:
        raise InputError(f"{name} must be a number such as 1024, 1e-400, 2^60, 1/3 or 1/e, not {whole!r}")
    exponent = int(match["exponent"] or 1)
    if abs(exponent) > _LARGEST_EXPONENT:
        raise InputError(f"{name} has an exponent beyond {_LARGEST_EXPONENT} in size")
    if decimal:
        return sp.Rational(Fraction(text))
    return (sp.E if match["base"] == "e" else sp.Integer(int(match["base"]))) ** exponent
