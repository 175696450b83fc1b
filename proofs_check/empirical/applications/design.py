"""What is run for each application: instances, budgets, algorithms and trials.

Gaps are wide, so that an algorithm that decides pull by pull can be followed to the budgets at which
FC2FB's stages stop. Such algorithms get fewer trials, and are not run beyond their `most` budget.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

from refimpl import Algorithm, Bernoulli, Gaussian, Options, Plan, Pull
from refimpl.catalog.entry import AnyEnvironment
from refimpl.environments.cascade import Cascade, Items
from refimpl.environments.unimodal import Unimodal
from refimpl.errors import MAX_PULLS
from refimpl.instances import named
from refimpl.simulation.trials import Starter

EVEN_LISTS = "even lists"


def even_lists(budget: int, cascade: AnyEnvironment) -> Algorithm[Items]:
    """A yardstick of ours: show lists as CascadeBAI does, drop nothing, and answer with the best rates."""
    assert isinstance(cascade, Cascade)
    items, n, clicks = range(cascade.n_arms), [0] * cascade.n_arms, [0] * cascade.n_arms
    for _ in range(budget):
        shown = tuple(sorted(items, key=n.__getitem__)[: cascade.length])
        click: int | None = yield Pull(shown)
        for place, i in enumerate(shown if click is None else shown[: click + 1]):
            n[i] += 1
            clicks[i] += place == click
    return tuple(sorted(items, key=lambda i: -clicks[i] / max(n[i], 1))[: cascade.length])


@dataclass(frozen=True)
class Curve:
    algorithm: str
    role: Literal["fc2fb", "variant", "rival"]
    """FC2FB as printed, a variation on it, or an algorithm made for a fixed budget."""
    trials: int
    most: int = MAX_PULLS
    parameters: Mapping[str, str] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return ", ".join([self.algorithm, *map("=".join, self.parameters.items())])

    def at(self, budget: int) -> Starter:
        if self.algorithm == EVEN_LISTS:
            return partial(even_lists, budget)
        return Plan(self.algorithm, Options(budget=budget, parameters=self.parameters))


@dataclass(frozen=True)
class Panel:
    title: str
    instance: AnyEnvironment
    budgets: Sequence[int]
    curves: Sequence[Curve]

    def points(self) -> list[tuple[Curve, int]]:
        return [(curve, budget) for curve in self.curves for budget in self.budgets if budget <= curve.most]

    def quick(self) -> "Panel":
        curves = [replace(curve, trials=3) for curve in self.curves]
        return replace(self, budgets=self.budgets[:3:2], curves=curves)


def _doubling(first: int, last: int) -> list[int]:
    return [2**k for k in range(first, last + 1)]


def _half_decades(first: int, last: int) -> list[int]:
    return [m * 10**k for k in range(first, last + 1) for m in (1, 3)][:-1]


def _unknown_variance() -> list[Panel]:
    curves = [
        Curve("fc2fb(vd-best-arm-id)", "fc2fb", 100),
        Curve("fc2fb-recycling(vd-best-arm-id)", "variant", 200, most=10**5),
        Curve("shadavar", "rival", 200, most=3000),
    ]
    arms = Bernoulli([0.98, 0.9, 0.6, 0.5, 0.4, 0.3])
    return [Panel("Bernoulli .98, .9, .6, .5, .4, .3", arms, _half_decades(2, 10), curves)]


def _linear() -> list[Panel]:
    curves = [
        Curve("fc2fb(peace)", "fc2fb", 50),
        Curve("fc2fb(rage)", "fc2fb", 100),
        Curve("fc2fb-recycling(rage)", "variant", 100),
        Curve("peace-fb", "rival", 200),
        Curve("od-linbai", "rival", 200),
    ]
    return [
        Panel("Soare's instance, d = 5, ω = 0.1", named("soare"), _half_decades(2, 6), curves),
        Panel("Proposition G.2, d = 5, ε = 0.01", named("separation"), _half_decades(2, 5), curves),
    ]


def _unimodal() -> list[Panel]:
    curves = [
        Curve("fc2fb(fcw2s(unitt))", "fc2fb", 40, most=8192),
        Curve("fc2fb-recycling(fcw2s(unitt))", "variant", 40, most=4096),
        Curve("fb-baub", "rival", 400),
        Curve("sh-keeping", "rival", 400),
    ]
    paper = Unimodal([0, 0.001, 0.501, 0.001, 0], sigma=0.2)
    spike = Unimodal([0.5 * (arm == 5) - 0.001 * abs(arm - 5) for arm in range(11)], sigma=0.2)
    return [
        Panel("Proposition 5.8, ε = 0.001, σ = 0.2", paper, _doubling(4, 12), curves),
        Panel("The same with 11 arms", spike, _doubling(6, 13) + [4**k for k in range(7, 12)], curves),
    ]


def _cascading() -> list[Panel]:
    curves = [
        Curve("fc2fb(cascade-bai)", "fc2fb", 40),
        Curve("fc2fb(cascade-bai)", "variant", 40, most=8192, parameters={"heuristic-prefactor": "2"}),
        Curve(EVEN_LISTS, "rival", 200, most=512),
    ]
    return [
        Panel(
            "Lists of 2; click rates .9, .9, .1, .1",
            Cascade([0.9, 0.9, 0.1, 0.1], 2),
            _doubling(2, 15),
            curves,
        )
    ]


def _unstructured() -> list[Panel]:
    bases = ("successive-elimination", "lucb1", "ugape", "uniform")
    curves = [
        *(Curve(f"fc2fb({base})", "fc2fb", 40) for base in bases),
        Curve("fc2fb(track-and-stop)", "fc2fb", 40, most=2048),
        Curve("fc2fb-recycling(lucb1)", "variant", 100, most=2048),
        Curve("successive-rejects", "rival", 400),
        Curve("ucb-e", "rival", 200, most=1024),
    ]
    return [
        Panel(
            "Gaussian 2, 1, .5, 0, 0; σ = 1", Gaussian([2, 1, 0.5, 0, 0], [1] * 5), _doubling(4, 14), curves
        )
    ]


def applications(quick: bool) -> dict[str, list[Panel]]:
    full = {
        "unknown-variance": _unknown_variance(),
        "linear": _linear(),
        "unimodal": _unimodal(),
        "cascading": _cascading(),
        "unstructured": _unstructured(),
    }
    return {name: [panel.quick() if quick else panel for panel in panels] for name, panels in full.items()}
