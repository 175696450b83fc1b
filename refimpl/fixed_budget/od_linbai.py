"""OD-LinBAI: halving the dimension with G-optimal designs (Yang and Tan, NeurIPS 2022)."""

from fractions import Fraction

from refimpl.designs.apportion import rounded_up
from refimpl.designs.features import Vectors
from refimpl.designs.space import Space
from refimpl.errors import require, whole_number
from refimpl.protocol import Algorithm, Note
from refimpl.rounding import ceil_log2


def od_linbai(features: Vectors, budget: int) -> Algorithm[int]:
    """Round r pulls only survivors, by their G-optimal design, and keeps the best ⌈d/2^r⌉."""
    space = Space(features)
    require(space.d >= 2, "OD-LinBAI needs arms that span at least two dimensions")
    kept = [-(-space.d // 2**r) for r in range(1, ceil_log2(space.d) + 1)]
    reserve = space.most_support + sum(kept[:-1])  # for rounding up
    m = Fraction(whole_number("the budget", budget) - reserve, len(kept))
    require(m > 0, f"a budget of {budget} is too small: OD-LinBAI needs at least {reserve + 1} on these arms")
    S = list(range(len(space.X)))
    for r, size in enumerate(kept, start=1):
        estimate = yield from space.estimate(rounded_up(space.g_design(S).weights.tolist(), m), S)
        S = sorted(estimate.ranking()[:size])
        yield Note("round", r, {"means": estimate.means, "survivors": S})
    return S[0]
