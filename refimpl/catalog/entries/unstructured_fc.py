"""The fixed-confidence algorithms for unstructured arms that the paper cites, and BrakeBooster."""

from collections.abc import Callable
from typing import Any

from refimpl.catalog.entry import AnyAlgorithm, AnyEnvironment, Entry, Options
from refimpl.catalog.registry import base_of
from refimpl.environments.base import Arms, Environment
from refimpl.environments.bernoulli import Bernoulli
from refimpl.errors import unknown
from refimpl.fixed_confidence.families import check_unit_source, in_unit_interval
from refimpl.fixed_confidence.lucb1 import lucb1
from refimpl.fixed_confidence.successive_elimination import successive_elimination
from refimpl.fixed_confidence.track_and_stop import track_and_stop
from refimpl.fixed_confidence.ugape import ugape
from refimpl.fixed_confidence.uniform import uniform
from refimpl.fixed_confidence.vd_best_arm_id import vd_best_arm_id
from refimpl.parsing import parse_whole
from refimpl.reductions.brakebooster import FIRST_LIMIT, LARGEST_DELTA0, brakebooster


def is_first(options: Options, name: str, choices: tuple[str, str], default: bool) -> bool:
    """Whether a parameter is the first of its two choices. `default` says whether that is the default."""
    given = options.parameters.get(name, choices[not default]).lower()
    if given not in choices:
        raise unknown(f"value of {name}", given, choices)
    return given == choices[0]


def _with_radius(name: str, algorithm: Callable[..., AnyAlgorithm], source: str, provenance: str) -> Entry:
    """An algorithm that was published for rewards in [0, 1], and whose radius also scales with a sigma."""

    def build(arms: Arms, options: Options) -> AnyAlgorithm:
        if unit := is_first(options, "rewards", ("unit", "sub-gaussian"), in_unit_interval(arms)):
            check_unit_source(arms)
        return algorithm(arms.n_arms, options.need_delta(), sigma=None if unit else max(arms.sigmas))

    return Entry(
        name=name,
        setting="fixed-confidence",
        source=source,
        provenance=provenance,
        environment=Arms,
        build=build,
        parameters={"rewards": "unit (the default if they lie in [0, 1]) or sub-gaussian"},
    )


def _track_and_stop(arms: Arms, options: Options) -> AnyAlgorithm:
    if bernoulli := is_first(options, "rewards", ("bernoulli", "sub-gaussian"), isinstance(arms, Bernoulli)):
        check_unit_source(arms)
    return track_and_stop(
        arms.n_arms,
        options.need_delta(),
        sigmas=None if bernoulli else arms.sigmas,
        heuristic_threshold=is_first(options, "threshold", ("heuristic", "proved"), default=False),
        refresh=parse_whole("refresh", options.parameters.get("refresh", "1")),
    )


def _vd_best_arm_id(arms: Arms, options: Options) -> AnyAlgorithm:
    check_unit_source(arms)
    return vd_best_arm_id(arms.n_arms, options.need_delta())


def _brakebooster(environment: AnyEnvironment, options: Options) -> AnyAlgorithm:
    base: Any = base_of(environment, options)
    T1 = parse_whole("T1", options.parameters.get("T1", str(FIRST_LIMIT)))
    return brakebooster(base, options.need_delta(), delta0=options.delta0 or LARGEST_DELTA0, T1=T1)


ENTRIES = (
    _with_radius(
        "successive-elimination",
        successive_elimination,
        "Even-Dar, Mannor and Mansour, JMLR 2006",
        "reconstructed from secondary sources",
    ),
    _with_radius(
        "lucb1",
        lucb1,
        "Kalyanakrishnan, Tewari, Auer and Stone, ICML 2012",
        "reconstructed; agrees with a third party's code",
    ),
    _with_radius(
        "ugape",
        ugape,
        "Gabillon, Ghavamzadeh and Lazaric, NeurIPS 2012",
        "reconstructed; agrees with third parties' code",
    ),
    _with_radius("uniform", uniform, "this project, with Successive Elimination's radius", "ours"),
    Entry(
        name="track-and-stop",
        setting="fixed-confidence",
        source="Garivier and Kaufmann, COLT 2016",
        provenance="confirmed against its paper; the sub-Gaussian threshold is ours",
        environment=Arms,
        build=_track_and_stop,
        parameters={
            "rewards": "bernoulli (the default on Bernoulli arms) or sub-gaussian",
            "threshold": "proved (default), or heuristic, which has no guarantee",
            "refresh": "solve for the weights every so many pulls (default 1)",
        },
    ),
    Entry(
        name="vd-best-arm-id",
        setting="fixed-confidence",
        source="Lu, Tao and Zhang, UAI 2021",
        provenance="confirmed against its paper; NaiveBestArmEst is reconstructed",
        environment=Arms,
        build=_vd_best_arm_id,
    ),
    Entry(
        name="brakebooster",
        setting="fixed-confidence",
        source="Balagopalan, Nguyen, Zhao and Jun, ICML 2025",
        provenance="confirmed against its authors' code; its constants are reconstructed",
        environment=Environment,
        build=_brakebooster,
        uses=("base", "delta0"),
        parameters={"T1": f"the first stage's limit on each copy of the base (default {FIRST_LIMIT})"},
    ),
)
