"""Linear bandits, on the few instances where a design does not depend on the solver.

Each of their designs is unique and gives every arm a share. No count of pulls changes if the weights are off
by `SOLVER_ERROR`; the counts do not depend on rewards, so a test goes through them all.
"""

from hypothesis import strategies as st

from refimpl.catalog.entry import AnyAlgorithm, AnyEnvironment
from refimpl.conformance.strategies import Cases, joined, tapes
from refimpl.conformance.subject import Case, Subject
from refimpl.fixed_budget.od_linbai import od_linbai
from refimpl.fixed_confidence.rage import rage
from refimpl.protocol import Confidence

SOLVER_ERROR = 1e-5
"""Relative, in each weight and in the design's value."""

TRANSDUCTIVE = (
    {"features": [[10, 2, 0], [-3, 9, 1], [1, 0, 8]], "candidates": [[4, 1, 0], [0, 3, 2], [1, -2, 3]]},
    {"features": [[9, 1, 0], [2, 10, -1], [0, 3, 11]], "candidates": [[2, 0, 5], [-1, 2, 1], [3, 5, 0]]},
)
LOG_INV_DELTAS = (1.0, 3.0, 7.5, 20.0)

ARMS_AND_BUDGETS = (
    ([[10, 1], [-4, 9], [-5, -8]], range(4, 60)),
    # Two arms reach round 2, with weights of exactly 1/2. At these budgets m/2 is not a whole number.
    ([[10, 9, 11], [9, -10, -9], [-11, 10, -8], [-9, -11, 10]], range(7, 60, 2)),
    ([[9, 0, 5], [3, 9, 4], [-7, 5, 5], [-7, -6, 4], [3, -8, 5]], range(8, 60, 2)),
)


def _rage(case: Case, _: AnyEnvironment) -> AnyAlgorithm:
    delta = Confidence(log_inv=case["log_inv_delta"])
    return rage(case["features"], delta, candidates=case["candidates"], sigma=case["sigma"])


@st.composite
def _budgeted(draw: st.DrawFn) -> Case:
    features, budgets = draw(st.sampled_from(ARMS_AND_BUDGETS))
    rewards = draw(tapes(len(features), least_arms=len(features)))
    return {"budget": draw(st.sampled_from(budgets)), "features": features, "rewards": rewards}


_NOISY: Cases = st.builds(
    dict,
    log_inv_delta=st.sampled_from(LOG_INV_DELTAS),
    sigma=st.sampled_from([1.0, 0.3, 0.6, 1.7]),
    rewards=tapes(3, least_arms=3, spacing=0.83),
)

SUBJECTS = (
    Subject(
        algorithm="rage", cases=joined(st.sampled_from(TRANSDUCTIVE), _NOISY), start=_rage, most_pulls=1000
    ),
    Subject(
        algorithm="od-linbai",
        cases=_budgeted(),
        start=lambda case, _: od_linbai(case["features"], case["budget"]),
    ),
)

LEFT_OUT = dict.fromkeys(
    ("peace", "peace-fb"), "its designs and sample sizes rest on Monte Carlo estimates of Gaussian widths"
)
