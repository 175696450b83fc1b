"""`--instance FILE.json`: a linear, unimodal or cascading instance."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple, TypeAlias

from refimpl.catalog.entry import AnyEnvironment
from refimpl.environments.cascade import Cascade
from refimpl.environments.linear import Linear, Transductive
from refimpl.environments.unimodal import Unimodal
from refimpl.errors import InputError, require
from refimpl.files.table import quote
from refimpl.files.tape import _list, _names, _numbers, _shown
from refimpl.files.text import read_json

Members: TypeAlias = Mapping[str, object]


def read_instance(path: Path) -> AnyEnvironment:
    """The instance in a file, whose "kind" says which other keys it has."""
    document = read_json(path)
    try:
        return _instance(document)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _instance(document: object) -> AnyEnvironment:
    """An unknown key is refused: ignoring a misspelt "sigma" would silently change the run."""
    choices = ", ".join(map(quote, _KINDS))
    if not isinstance(document, dict) or "kind" not in document:
        raise InputError(f'an instance is a JSON object whose "kind" is one of {choices}')
    version, name = document.get("format_version", 1), document["kind"]
    require(version == 1 and version is not True, f"format_version is {_shown(version)}; only 1 can be read")
    require(
        isinstance(name, str) and name in _KINDS, f'"kind" is {_shown(name)}; it must be one of {choices}'
    )
    kind = _KINDS[name]
    keys = ("kind", *kind.required, *kind.optional, "names", "format_version")
    for key in document:
        require(key in keys, f"unknown key {quote(key)}; a {name} instance has {', '.join(keys)}")
    for key in kind.required:
        require(key in document, f'a {name} instance needs "{key}"')
    members = {key: value for key, value in document.items() if value is not None or key in kind.required}
    return kind.build(members, _names(members["names"]) if "names" in members else None)


def _number(members: Members, key: str, default: float | None = None) -> float:
    return _numbers([members.get(key, default)], key, f'"{key}"')[0]


def _vectors(members: Members, key: str, kind: str) -> list[list[float]]:
    return [
        _numbers(vector, f"the features of {kind} {index}", f"feature {{}} of {kind} {index}")
        for index, vector in enumerate(_list(members[key], f'"{key}"'))
    ]


def _linear(members: Members, names: list[str] | None) -> AnyEnvironment:
    features, sigma = _vectors(members, "features", "arm"), _number(members, "sigma", 1)
    theta = _numbers(members["theta"], '"theta"', "entry {} of theta")
    if "candidates" in members:
        return Transductive(features, _vectors(members, "candidates", "candidate"), theta, sigma, names)
    return Linear(features, theta, sigma, names)


def _unimodal(members: Members, names: list[str] | None) -> AnyEnvironment:
    return Unimodal(
        _numbers(members["means"], '"means"', "the mean of arm {}"), _number(members, "sigma", 1), names
    )


def _cascading(members: Members, names: list[str] | None) -> AnyEnvironment:
    rates = _numbers(members["click_rates"], '"click_rates"', "the click rate of item {}")
    length = _number(members, "length")
    require(length == int(length), f'"length" must be a whole number, not {length}')
    return Cascade(rates, int(length), _number(members, "epsilon", 0), names)


class _Kind(NamedTuple):
    required: tuple[str, ...]
    optional: tuple[str, ...]
    build: Callable[[Members, list[str] | None], AnyEnvironment]


_KINDS = {
    "linear": _Kind(("features", "theta"), ("candidates", "sigma"), _linear),
    "unimodal": _Kind(("means",), ("sigma",), _unimodal),
    "cascading": _Kind(("click_rates", "length"), ("epsilon",), _cascading),
}
