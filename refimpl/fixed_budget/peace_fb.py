"""Fixed Budget Peace (Katz-Samuels, Jain, Karnin and Jamieson, NeurIPS 2020)."""

import math
from bisect import bisect_right

from refimpl.designs.apportion import apportion
from refimpl.designs.features import Vectors
from refimpl.designs.space import Space
from refimpl.errors import require, whole_number
from refimpl.protocol import Algorithm, Note


def _halved(space: Space, ranking: list[int]) -> list[int]:
    """The longest prefix P with γ(P) ≤ γ(S)/2. A single candidate has γ = 0."""
    half, lengths = space.width_design(ranking).value / 2, range(2, len(ranking))
    return ranking[: 1 + bisect_right(lengths, half, key=lambda n: space.width_design(ranking[:n]).value)]


def peace_fb(features: Vectors, budget: int, *, candidates: Vectors | None = None) -> Algorithm[int]:
    """Each of ⌈log₂ γ(Z)⌉ equal rounds keeps the leaders whose squared Gaussian width γ is half as large."""
    space = Space(features, candidates)
    S = list(range(len(space.Z)))
    R = max(1, math.ceil(math.log2(space.width_design(S).value)))
    N, least = whole_number("the budget", budget) // R, space.most_support
    require(
        least <= N, f"a budget of {budget} is too small: Peace needs {R} rounds of at least {least} pulls"
    )
    for k in range(1, R + 1):
        estimate = yield from space.estimate(apportion(space.width_design(S).weights.tolist(), N), S)
        S = _halved(space, estimate.ranking())[: 1 if k == R else None]
        yield Note("round", k, {"means": estimate.means, "survivors": sorted(S)})
        if len(S) == 1:
            break
    return S[0]
