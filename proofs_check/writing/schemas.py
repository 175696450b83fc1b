"""The only ways for something unproved to enter a derivation: axioms, modelling facts and cited theorems."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Generic, ParamSpec

from proofs_check.results import Ground, GroundKind
from proofs_check.writing.origin import shipped, shipped_caller
from proofs_check.writing.symbols import Expr

Arguments = ParamSpec("Arguments")


@dataclass(frozen=True, kw_only=True)
class Rule:
    """What a schema gives, and the side conditions that must be proved first."""

    gives: Expr
    requires: Sequence[Expr] = ()


@dataclass(frozen=True)
class Instance:
    ground: Ground
    rule: Rule
    universal: bool


@dataclass(frozen=True)
class Schema(Generic[Arguments]):
    """Calling a schema makes an instance, for `Proof.apply`. A universal one is true of all real numbers."""

    ground: Ground
    build: Callable[Arguments, Rule]
    universal: bool = False

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Instance:
        return Instance(self.ground, self.build(*args, **kwargs), self.universal)


@dataclass(frozen=True)
class _Declare:
    ground: Ground
    universal: bool = False

    def __call__(self, build: Callable[Arguments, Rule]) -> Schema[Arguments]:
        if shipped(Path(build.__code__.co_filename)):
            return Schema(self.ground, build, self.universal)
        return Schema(replace(self.ground, kind="user"), build)


def _declare(kind: GroundKind, name: str, says: str, source: str = "", universal: bool = False) -> _Declare:
    return _Declare(Ground(kind, name, says, source), universal)


def axiom(name: str, says: str, *, universal: bool = False) -> _Declare:
    """A textbook result. `universal` is for plain mathematics, which holds whatever its symbols stand for."""
    return _declare("axiom", name, says, universal=universal)


def fact(name: str, says: str, *, test: str = "") -> _Declare:
    """Something read off an algorithm's text, and the property test that checks it against `refimpl`."""
    return _declare("fact", name, says, test)


def cited(name: str, says: str, *, source: str) -> _Declare:
    """A theorem of another paper, which is not checked. What rests on it is `conditional`."""
    return _declare("cited", name, says, source)


def model(name: str, says: str, *, test: str = "") -> Ground:
    """A modelling fact with no formula: the real algorithm behind a witness, or why a claim applies."""
    return Ground("fact" if shipped_caller() else "user", name, says, test)
