"""The fixed-budget algorithms for unstructured arms that the paper cites, besides its baselines."""

import math
from collections.abc import Callable

from refimpl.catalog.entry import Entry, Options
from refimpl.environments.base import Arms
from refimpl.errors import require
from refimpl.fixed_budget import ucb_e, ugape_fb
from refimpl.fixed_budget.shadavar import EXPERIMENT_DELTA, shadavar
from refimpl.fixed_budget.successive_rejects import successive_rejects
from refimpl.fixed_budget.uniform_fb import uniform_fb
from refimpl.measures.unstructured import h1
from refimpl.parsing import parse_real

_AUDIBERT = "Audibert, Bubeck and Munos, COLT 2010"
_CONFIRMED = "confirmed against its paper"
_EXPLORATION = {
    "a": "the exploration parameter (default: its theorem's, from the instance's true H_1)",
    "heuristic-c": "take a = c·B/H_1, which its theorem does not cover",
}


def _exploration(arms: Arms, options: Options, proved: Callable[[int, int, float], float]) -> float:
    given = {
        name: parse_real(name, text) for name, text in options.parameters.items() if name in _EXPLORATION
    }
    require(len(given) < 2, "give a or heuristic-c, not both")
    if "a" in given:
        return given["a"]
    H1, budget = h1(arms.means), options.need_budget()
    require(math.isfinite(H1), "the best arms tie, so H_1 is infinite and gives no a; use --set a=X")
    return given["heuristic-c"] * budget / H1 if given else proved(arms.n_arms, budget, H1)


ENTRIES = (
    Entry(
        name="shadavar",
        setting="fixed-budget",
        source="Lalitha, Kalantari, Ma, Deoras and Kveton, UAI 2023",
        provenance=_CONFIRMED,
        environment=Arms,
        build=lambda env, o: shadavar(env.n_arms, o.need_budget(), delta=o.delta or EXPERIMENT_DELTA),
        uses=("delta",),
    ),
    Entry(
        name="successive-rejects",
        setting="fixed-budget",
        source=_AUDIBERT,
        provenance=_CONFIRMED,
        environment=Arms,
        build=lambda env, o: successive_rejects(env.n_arms, o.need_budget()),
    ),
    Entry(
        name="ucb-e",
        setting="fixed-budget",
        source=_AUDIBERT,
        provenance=_CONFIRMED,
        environment=Arms,
        build=lambda env, o: ucb_e.ucb_e(
            env.n_arms, o.need_budget(), _exploration(env, o, ucb_e.proved_exploration)
        ),
        parameters=_EXPLORATION,
    ),
    Entry(
        name="ugape-fb",
        setting="fixed-budget",
        source="Gabillon, Ghavamzadeh and Lazaric, NeurIPS 2012",
        provenance="reconstructed",
        environment=Arms,
        build=lambda env, o: ugape_fb.ugape_fb(
            env.n_arms, o.need_budget(), _exploration(env, o, ugape_fb.proved_exploration)
        ),
        parameters=_EXPLORATION,
    ),
    Entry(
        name="uniform-fb",
        setting="fixed-budget",
        source=f"the baseline of {_AUDIBERT}",
        provenance=_CONFIRMED,
        environment=Arms,
        build=lambda env, o: uniform_fb(env.n_arms, o.need_budget()),
    ),
)
