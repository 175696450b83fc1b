"""The order of the single pulls that a batch stands for: passes over the arms that are still owed pulls."""

from collections.abc import Iterator, Mapping


def order(counts: Mapping[int, int]) -> Iterator[int]:
    """The arms in the order in which they are pulled. Lazy, so the counts may be astronomical."""
    owed, passes = sorted(counts), 0
    while owed := [arm for arm in owed if counts[arm] > passes]:
        yield from owed
        passes += 1


def first(counts: Mapping[int, int], n: int) -> dict[int, int]:
    """How many of the first `n` pulls go to each arm."""
    passes, active = 0, len(counts)
    for count in sorted(counts.values()):
        if (count - passes) * active > n:
            break
        n -= (count - passes) * active
        passes, active = count, active - 1
    whole, extra = divmod(n, active) if active else (0, 0)
    passes += whole
    taken = {arm: min(count, passes) for arm, count in counts.items()}
    for arm in [arm for arm, count in sorted(counts.items()) if count > passes][:extra]:
        taken[arm] += 1
    return taken
