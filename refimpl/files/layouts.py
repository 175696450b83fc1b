"""Which kind of table a header announces, and which of its columns hold what."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from refimpl.errors import require
from refimpl.files.table import Table, TableError, key, quote
from refimpl.parsing import parse_real

# The titles of each role, as `key` spells them. "score" and "value" are left out on purpose: they head
# averages as often as single rewards.
TITLES = {
    "mean": ("mean", "mu", "μ", "average", "avg", "mean reward"),
    "sigma": ("sigma", "σ", "sd", "std", "stdev", "stddev", "std dev", "standard deviation"),
    "variance": ("variance", "var", "sigma2", "sigma^2", "σ2"),
    "successes": ("successes", "conversions", "clicks", "wins"),
    "trials": ("trials", "visitors", "impressions", "games", "n"),
    "reward": ("reward", "rewards", "rating", "outcome"),
    "arm": ("arm", "arm name", "variant", "action", "treatment", "caption", "name", "arm id"),
    "name": (
        "name",
        "arm name",
        "caption",
        "arm",
        "variant",
        "label",
        "title",
        "treatment",
        "action",
        "arm id",
        "id",
    ),
}
KINDS = {
    "sigmas": ("mean", "sigma"),
    "variances": ("mean", "variance"),
    "successes": ("successes", "trials"),
    "log": ("arm", "reward"),
}
_NAMING = ("arm", "name")
_WEIGHTS = ("count", "counts", "frequency", "freq", "weight")
_CAPTION_CONTEST = ("unfunny", "somewhat funny", "funny")


@dataclass(frozen=True)
class Layout:
    kind: str
    """One of KINDS, or "ratings"."""
    columns: list[int]
    """Where the kind's roles stand, or the rating columns."""
    name: int | None


def parse_counts(text: str) -> dict[str, float]:
    """`--counts poor=1,good=2` as the reward that each column counts, by the column's `key`."""
    rewards: dict[str, float] = {}
    for item in text.strip().removesuffix(",").split(","):
        title, _, number = item.rpartition("=")
        require(
            key(title), f"--counts takes COLUMN=REWARD,COLUMN=REWARD,...; {quote(item)} is not of that form"
        )
        require(key(title) not in rewards, f"--counts names the column {quote(title.strip())} twice")
        rewards[key(title)] = parse_real(f"--counts: the reward for {quote(title.strip())}", number)
    require(len(rewards) >= 2, "--counts needs at least two columns, such as --counts no=0,yes=1")
    return rewards


def likeness(keys: list[str], ratings: Mapping[str, float] | None) -> int:
    """How much a row looks like a header. Any complete header beats every incomplete one."""
    if ratings and (named := len(ratings.keys() & keys)):
        return len(TITLES) + named
    if _kinds(keys):
        return len(TITLES)
    return sum(_has(keys, role) for role in TITLES) if len(keys) > 1 else 0


def find_layout(table: Table, ratings: Mapping[str, float] | None) -> Layout:
    keys = [key(title) for title in table.titles]
    if ratings:
        kind, columns = "ratings", [_rating_column(table, keys, title) for title in ratings]
    else:
        kind = _only_kind(table, keys)
        columns = [_column(table, keys, role) for role in KINDS[kind]]
    if kind == "log":
        _refuse_weights(table, keys)
        return Layout(kind, columns, columns[0])
    unused = ["" if at in columns else title for at, title in enumerate(keys)]
    return Layout(kind, columns, _column(table, unused, "name") if _has(unused, "name") else None)


def _has(keys: Sequence[str], role: str) -> bool:
    return any(title in keys for title in TITLES[role])


def _kinds(keys: Sequence[str]) -> list[str]:
    return [kind for kind, roles in KINDS.items() if all(_has(keys, role) for role in roles)]


def _only_kind(table: Table, keys: list[str]) -> str:
    kinds = _kinds(keys)
    if len(kinds) == 1:
        return kinds[0]
    if kinds:
        readings = " or as ".join(" and ".join(KINDS[kind]) for kind in kinds)
        raise _header_error(table, f"the table could be read as {readings}; rename or remove a column")
    if all(title in keys for title in _CAPTION_CONTEST):
        advice = (
            "these are rating counts, so say what each is worth: --counts unfunny=1,somewhat_funny=2,funny=3"
        )
    else:
        advice = (
            "a header needs mean and sigma (or variance), successes and trials, or arm and reward; "
            "for rating counts, say what each column is worth: --counts COLUMN=1,COLUMN=2"
        )
    raise _header_error(table, f"{_listing(table)}; {advice}")


def _column(table: Table, keys: list[str], role: str) -> int:
    """Of several columns that could name the arms the likeliest is taken; numbers are never guessed at."""
    titles = [title for title in TITLES[role] if title in keys]
    return _the_one(table, keys, titles[:1] if role in _NAMING else titles, f"the {role}")


def _rating_column(table: Table, keys: list[str], title: str) -> int:
    if title not in keys:
        raise _header_error(table, f"--counts names {quote(title)}, but {_listing(table)}")
    return _the_one(table, keys, [title], "the same count")


def _the_one(table: Table, keys: list[str], titles: list[str], what: str) -> int:
    first, *others = (at for at, title in enumerate(keys) if title in titles)
    if others:
        both = " and ".join(f"{at + 1} ({quote(table.titles[at])})" for at in (first, others[0]))
        raise _header_error(table, f"columns {both} could both be {what}; rename or remove one")
    return first


def _refuse_weights(table: Table, keys: list[str]) -> None:
    for title, spelled in zip(keys, table.titles, strict=True):
        if title in _WEIGHTS:
            cause = f"a log has one row a reward, so {quote(spelled)} would be ignored; expand or rename it"
            raise _header_error(table, cause)


def _listing(table: Table) -> str:
    titles = table.titles
    return f"the columns are {', '.join(map(quote, titles[:12]))}{', ...' * (len(titles) > 12)}"


def _header_error(table: Table, cause: str) -> TableError:
    return TableError(f"row {table.header_row}: {cause}")
