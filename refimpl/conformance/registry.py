"""All subjects. A module of `refimpl.conformance.subjects` lists its own in `SUBJECTS`."""

from collections.abc import Mapping
from functools import cache

from refimpl.conformance.subject import Subject
from refimpl.discovery import modules_of
from refimpl.errors import InputError, require, unknown

_PACKAGE = "refimpl.conformance.subjects"


@cache
def subjects() -> tuple[Subject, ...]:
    return tuple(subject for module in modules_of(_PACKAGE) for subject in module.SUBJECTS)


def left_out() -> Mapping[str, str]:
    """Algorithms that have no exact behaviour to conform to, each with the reason: modules' `LEFT_OUT`."""
    reasons = (getattr(module, "LEFT_OUT", {}) for module in modules_of(_PACKAGE))
    return {name: reason for listed in reasons for name, reason in listed.items()}


def find_subject(name: str, base: str | None = None, fallback: str | None = None) -> Subject:
    """`name` may be a nest, "fc2fb(pe-khn)". What is not given is that of the first subject that fits."""
    algorithm, bracket, rest = name.replace(" ", "").lower().partition("(")
    require(not (bracket and base), "name the base once: in brackets or with --base")
    if reason := left_out().get(algorithm):
        raise InputError(f"{algorithm} cannot be tested exactly: {reason}. Use proofs-check verify")
    found = list(subjects())
    wanted = {"algorithm": algorithm, "base": rest.removesuffix(")") or base, "fallback": fallback}
    for key, value in wanted.items():
        if value is not None:
            choices = dict.fromkeys(filter(None, (getattr(subject, key) for subject in found)))
            require(choices, f"{algorithm} takes no {key}")
            if value not in choices:
                raise InputError(f"the oracle has no cases for that: {unknown(key, value, choices)}")
            found = [subject for subject in found if getattr(subject, key) == value]
    return found[0]
