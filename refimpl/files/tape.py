"""`--tape FILE`: recorded rewards as JSON, {"rewards": [[...], ...], "sigmas": [...]}."""

import json
from pathlib import Path

from refimpl.environments.base import MAX_MAGNITUDE
from refimpl.environments.tape import Tape
from refimpl.errors import InputError, require
from refimpl.files.table import quote
from refimpl.files.text import read_json

_KEYS = ("rewards", "sigmas", "means", "names", "format_version")


def read_tape(path: str | Path) -> Tape:
    """The tape in a file. Only "rewards" is required; "sigmas", "means" and "names" have one entry an arm."""
    document = read_json(path)
    try:
        return _tape(_members(document))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _members(document: object) -> dict[str, object]:
    """An unknown key is refused: ignoring a misspelt "sigmas" would silently change the run."""
    if not isinstance(document, dict):
        raise InputError('a tape is a JSON object such as {"rewards": [[1, 0], [0, 0]], "sigmas": [1, 1]}')
    version = document.get("format_version", 1)
    require(version == 1 and version is not True, f"format_version is {_shown(version)}; only 1 can be read")
    for key in document:
        require(key in _KEYS, f"unknown key {quote(key)}; a tape has {', '.join(_KEYS)}")
    require("rewards" in document, 'a tape needs "rewards": one list of numbers an arm')
    return document


def _tape(members: dict[str, object]) -> Tape:
    rewards = [
        _numbers(track, f"the rewards of arm {arm}", f"reward {{}} of arm {arm}")
        for arm, track in enumerate(_list(members["rewards"], '"rewards"'))
    ]
    sigmas, means, names = map(members.get, ("sigmas", "means", "names"))
    return Tape(
        rewards,
        None if sigmas is None else _numbers(sigmas, '"sigmas"', "the sigma of arm {}"),
        means=None if means is None else _numbers(means, '"means"', "the mean of arm {}"),
        names=None if names is None else _names(names),
    )


def _list(value: object, what: str) -> list[object]:
    if not isinstance(value, list):
        raise InputError(f"{what} must be a list, not {_shown(value)}")
    return value


def _numbers(value: object, what: str, entry: str) -> list[float]:
    numbers: list[float] = []
    for index, number in enumerate(_list(value, what)):
        if not ((type(number) is float or type(number) is int) and abs(number) <= MAX_MAGNITUDE):
            cause = "it must be a finite number, at most 1e100 in size"
            raise InputError(f"{entry.format(index)} is {_shown(number)}; {cause}")
        numbers.append(number)
    return numbers


def _names(value: object) -> list[str]:
    arms: dict[str, int] = {}
    for arm, name in enumerate(_list(value, '"names"')):
        if not isinstance(name, str) or any("\ud800" <= letter <= "\udfff" for letter in name):
            raise InputError(f"the name of arm {arm} must be text, not {_shown(name)}")
        require(
            arms.setdefault(name, arm) == arm, f"arms {arms[name]} and {arm} are both named {quote(name)}"
        )
    return list(arms)


def _shown(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= 40 else text[:37] + "..."
