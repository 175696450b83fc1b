"""All algorithms by name. A module of `refimpl.catalog.entries` registers its own by listing `ENTRIES`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from refimpl.catalog.entry import AnyAlgorithm, AnyEnvironment, Entry, Options
from refimpl.discovery import modules_of
from refimpl.errors import InputError, require, unknown
from refimpl.protocol import Base, Confidence

_NEST = re.compile(r"([^()]+)(?:\((.+)\))?")
_MAX_NESTING = 4


@cache
def entries() -> Mapping[str, Entry]:
    return {entry.name: entry for module in modules_of("refimpl.catalog.entries") for entry in module.ENTRIES}


def lookup(name: str) -> Entry:
    if name not in entries():
        raise unknown("algorithm", name, entries())
    return entries()[name]


def split(nest: str) -> tuple[Entry, str | None]:
    """The outermost algorithm of a nest such as "fcw2s(pe-khn)", and the rest."""
    match = _NEST.fullmatch(nest.replace(" ", "").lower())
    if match is None or nest.count("(") > _MAX_NESTING:
        raise InputError(f"cannot read {nest!r} as an algorithm; write pe-khn or fcw2s(pe-khn)")
    entry = lookup(match[1])
    require(match[2] is None or "base" in entry.uses, f"{entry.name} takes no base algorithm")
    return entry, match[2]


def start(entry: Entry, environment: AnyEnvironment, options: Options) -> AnyAlgorithm:
    if not issubclass(type(environment), entry.environment):
        kind, given = entry.environment.__name__, type(environment).__name__
        raise InputError(f"{entry.name} runs on instances of kind {kind}, and this one is {given}")
    return entry.build(environment, options)


def base_of(environment: AnyEnvironment, options: Options) -> Base[object]:
    """The base that a reduction was given, or else the one that the paper uses for this kind of instance."""
    entry, rest = split(options.base or environment.default_base)
    require(entry.setting == "fixed-confidence", f"a base must be fixed-confidence, and {entry.name} is not")
    inner = Options(base=rest, parameters=options.parameters)

    def base(delta: Confidence) -> AnyAlgorithm:
        return start(entry, environment, replace(inner, delta=delta))

    return base
