"""The algorithms for linear, unimodal and cascading bandits that the paper cites."""

from refimpl.catalog.entries.unstructured_fc import is_first
from refimpl.catalog.entry import AnyAlgorithm, Entry, Options
from refimpl.environments.base import Arms
from refimpl.environments.cascade import Cascade
from refimpl.environments.gaussian import Gaussian
from refimpl.environments.linear import Linear, LinearProblem
from refimpl.environments.tape import Tape
from refimpl.environments.unimodal import Unimodal, check_unimodal
from refimpl.errors import require
from refimpl.fixed_budget.fb_baub import fb_baub
from refimpl.fixed_budget.od_linbai import od_linbai
from refimpl.fixed_budget.peace_fb import peace_fb
from refimpl.fixed_confidence.cascade_bai import PREFACTOR, cascade_bai
from refimpl.fixed_confidence.peace import peace
from refimpl.fixed_confidence.rage import rage
from refimpl.fixed_confidence.unitt import unitt
from refimpl.parsing import parse_real

_PEACE = "Katz-Samuels, Jain, Karnin and Jamieson, NeurIPS 2020"
_BY_CODE = "confirmed against its authors' code"


def _on_a_line(arms: Arms) -> int:
    """K, if the means are unimodal. A tape's averages are not its arms' means, so any tape will do."""
    if not isinstance(arms, Unimodal | Tape):
        check_unimodal(arms.means)
    return arms.n_arms


def _unitt(arms: Arms, options: Options) -> AnyAlgorithm:
    require(
        isinstance(arms, Gaussian | Tape), "UniTT's guarantee assumes Gaussian rewards, and these are not"
    )
    require(min(arms.sigmas) == max(arms.sigmas), "UniTT's guarantee assumes one sigma for all arms")
    return unitt(
        _on_a_line(arms),
        options.need_delta(),
        sigma=arms.sigmas[0],
        heuristic_threshold=is_first(options, "threshold", ("heuristic", "proved"), default=False),
        adaptive_beta=is_first(options, "beta", ("adaptive", "half"), default=False),
    )


def _cascade_bai(cascade: Cascade, options: Options) -> AnyAlgorithm:
    prefactor = parse_real(
        "heuristic-prefactor", options.parameters.get("heuristic-prefactor", str(PREFACTOR))
    )
    return cascade_bai(
        cascade.n_arms, cascade.length, options.need_delta(), epsilon=cascade.epsilon, prefactor=prefactor
    )


ENTRIES = (
    Entry(
        name="rage",
        setting="fixed-confidence",
        source="Fiez, Jain, Jamieson and Ratliff, NeurIPS 2019",
        provenance=_BY_CODE,
        environment=LinearProblem,
        build=lambda env, o: rage(env.features, o.need_delta(), candidates=env.candidates, sigma=env.sigma),
    ),
    Entry(
        name="peace",
        setting="fixed-confidence",
        source=_PEACE,
        provenance=f"{_BY_CODE} in outline; its sample sizes are reconstructed",
        environment=LinearProblem,
        build=lambda env, o: peace(env.features, o.need_delta(), candidates=env.candidates, sigma=env.sigma),
    ),
    Entry(
        name="peace-fb",
        setting="fixed-budget",
        source=_PEACE,
        provenance=f"{_BY_CODE} in outline; its width is reconstructed",
        environment=LinearProblem,
        build=lambda env, o: peace_fb(env.features, o.need_budget(), candidates=env.candidates),
    ),
    Entry(
        name="od-linbai",
        setting="fixed-budget",
        source="Yang and Tan, NeurIPS 2022",
        provenance="reconstructed; agrees with a third party's code",
        environment=Linear,
        build=lambda env, o: od_linbai(env.features, o.need_budget()),
    ),
    Entry(
        name="unitt",
        setting="fixed-confidence",
        source="Poiani, Jourdan, Kaufmann and Degenne, AISTATS 2025",
        provenance=f"{_BY_CODE}; the proved threshold is reconstructed",
        environment=Arms,
        build=_unitt,
        parameters={
            "threshold": "proved (default), or heuristic, which has no guarantee",
            "beta": "the leader's share: half (default) or adaptive",
        },
        ordered=True,
    ),
    Entry(
        name="fb-baub",
        setting="fixed-budget",
        source="Ghosh, Hanawal and Zlatanov, TMLR 2024",
        provenance=_BY_CODE,
        environment=Arms,
        build=lambda env, o: fb_baub(_on_a_line(env), o.need_budget()),
        ordered=True,
    ),
    Entry(
        name="cascade-bai",
        setting="fixed-confidence",
        source="Zhong, Cheung and Tan, ICML 2020",
        provenance="reconstructed",
        environment=Cascade,
        build=_cascade_bai,
        parameters={"heuristic-prefactor": "in place of the 4 in the radius, which its theorem assumes"},
    ),
)
