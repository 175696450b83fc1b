"""What `proofs-check bound` offers for FCW2S and PE-KHN, alone and as the base of FC2FB or FC2AT."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import sympy as sp

from proofs_check.bounds import applications, fc2at, fc2fb, fcw2s, pe_khn
from proofs_check.bounds.parameters import COUNT, NONNEGATIVE, POSITIVE, PROBABILITY, Parameter
from proofs_check.bounds.reductions import LOG_INV_DELTA0, TARGET, B, Q, T
from proofs_check.bounds.registry import Arguments, Bound, Detail
from refimpl.errors import require

L = Parameter("L", "the number of instances, or of independent trials", COUNT)
F = Parameter("f", "the weak algorithm stops within f pulls, but for its failure rate", POSITIVE)
WEAK_DELTA = Parameter("weak_delta", "the failure rate at which the weak algorithm works", PROBABILITY)
ARMS = [
    Parameter("sigmas", "one for each arm, the best arm's first", NONNEGATIVE, many=True),
    Parameter("gaps", "one for each suboptimal arm, in the same order", POSITIVE, many=True),
]


@dataclass(frozen=True)
class StrongBase:
    """An algorithm whose A and C follow from some parameters."""

    name: str
    parameters: Sequence[Parameter]
    constants: Callable[[Arguments], tuple[sp.Expr, sp.Expr]]

    def stopping_time(self, at: Arguments) -> sp.Expr:
        return fc2fb.stopping_time(*self.constants(at), at.log_inv_delta)

    def details(self, at: Arguments) -> dict[str, Detail]:
        return dict(zip("AC", map(at.value, self.constants(at)), strict=True))


def _weak_delta(at: Arguments) -> sp.Expr:
    require(
        at.holds(fcw2s.is_weak_enough(at.weak_delta)),
        f"FCW2S needs weak_delta below 1/(4e) = 0.0920, not {at.value(at.weak_delta)}",
    )
    return at.weak_delta


def _over_arms(at: Arguments, name: str, term: Callable[[sp.Expr, sp.Expr, sp.Expr], sp.Expr]) -> sp.Symbol:
    """A symbol that stands for the sum of term(σ, Δ, K), with the smallest gap for the best arm.

    The sum is kept out of sympy's sight, which would spend 10 ms an arm on finding nothing to simplify.
    """
    sigmas, gaps, total = at.sigmas, at.gaps, sp.Symbol(name)
    require(
        len(sigmas) == len(gaps) + 1 >= 2,
        f"there are {len(sigmas)} sigmas and {len(gaps)} gaps; "
        "give two arms or more, the best arm's sigma first, and no gap for it",
    )
    if total not in at.point:
        sigma, gap = sp.Dummy(), sp.Dummy()
        pattern = term(sigma, gap, sp.Integer(len(sigmas))).xreplace
        arms = zip(sigmas, (min(gaps, key=at.point.__getitem__), *gaps), strict=True)
        with sp.evaluate(False):
            at.point[total] = sp.Add(*(pattern({sigma: at.point[s], gap: at.point[g]}) for s, g in arms))
    return total


def _pe_khn_constants(at: Arguments) -> tuple[sp.Expr, sp.Expr]:
    return (
        _over_arms(at, "A", lambda sigma, gap, _: pe_khn.a_term(sigma, pe_khn.capped(gap))),
        _over_arms(at, "C", lambda sigma, gap, K: pe_khn.c_term(sigma, pe_khn.capped(gap), K)),
    )


PE_KHN = StrongBase("PE-KHN", ARMS, _pe_khn_constants)
FCW2S = StrongBase("FCW2S(weak)", [F, WEAK_DELTA], lambda at: fcw2s.constants(at.f, _weak_delta(at)))


def _theorem_5_1_details(at: Arguments) -> dict[str, Detail]:
    target = at.values["log_inv_delta"]
    printed = _over_arms(at, "T_star", lambda sigma, gap, K: pe_khn.printed_term(sigma, gap, K, target))
    return {
        "printed_bound": at.value(printed) if at.holds(_gaps_are_small(at)) else None,
        "repaired_bound": at.value(PE_KHN.stopping_time(at)),
    }


def _gaps_are_small(at: Arguments) -> sp.Basic:
    return max(at.gaps, key=at.point.__getitem__) <= 1


def _corollary_constant(at: Arguments) -> sp.Expr:
    return pe_khn.corollary_constant(*PE_KHN.constants(at))


def _corollary_hypotheses(at: Arguments) -> dict[str, sp.Basic]:
    return {
        "some σ > 0": PE_KHN.constants(at)[0] > 0,
        "B ≥ 2A ln(4A)": applications.corollary_budget(_corollary_constant(at)) <= at.B,
    }


def _composed(
    bound_id: str,
    reduction: str,
    base: StrongBase,
    time: Parameter,
    formulas: tuple[Callable[..., sp.Expr], Callable[..., dict[str, sp.Basic]]],
) -> Bound:
    """The repaired theorem about a reduction, given as its bound and hypotheses, at the base's A and C."""
    error_bound, hypotheses = formulas

    def error(at: Arguments) -> sp.Expr:
        pulls = getattr(at, time.name)
        require(at.holds(pulls >= 2 * at.Q), f"{reduction} needs {time.name} ≥ 2Q = {at.value(2 * at.Q)}")
        return error_bound(pulls, base.constants(at)[0], at.Q, at.log_inv_delta0)

    def conditions(at: Arguments) -> dict[str, sp.Basic]:
        A, C = base.constants(at)
        return {"A > 0": A > 0} | hypotheses(getattr(at, time.name), A, C, at.Q, at.log_inv_delta0)

    return Bound(
        bound_id,
        f"Error of {reduction}({base.name}) (ours)",
        [time, *base.parameters, Q, LOG_INV_DELTA0],
        error,
        conditions,
        base.details,
    )


def _under_fc2fb(bound_id: str, base: StrongBase) -> Bound:
    """Given a target error, it also tells a budget that is enough."""
    bound = _composed(bound_id, "FC2FB", base, B, (fc2fb.error_bound, fc2fb.repaired_hypotheses))

    def details(at: Arguments) -> dict[str, Detail]:
        A, C = base.constants(at)
        if at.log_inv_delta is None or not at.holds(A > 0):
            return base.details(at)
        enough = fc2fb.sample_complexity(A, C, at.Q, at.log_inv_delta0, at.log_inv_delta)
        return base.details(at) | {"sufficient_budget": at.value(sp.ceiling(enough, evaluate=False))}

    return replace(bound, parameters=[*bound.parameters, replace(TARGET, optional=True)], details=details)


BOUNDS = [
    Bound(
        "lem-K.2",
        "Chance that a share alpha of L independent trials fail",
        [
            L,
            Parameter("alpha", "the share of trials", PROBABILITY),
            Parameter("delta", "the most that one trial's chance of failing is", PROBABILITY),
        ],
        lambda at: fcw2s.count_tail(at.L, at.alpha, at.delta),
        lambda at: {"δ < α": at.delta < at.alpha},
    ),
    Bound(
        "prop-4.2",
        "Error of FCW2S with L instances; also its chance of more than L·f pulls (Proposition 4.3)",
        [L, WEAK_DELTA],
        lambda at: fcw2s.failure_bound(at.L, _weak_delta(at)),
    ),
    Bound(
        "fcw2s-strong",
        "Stopping time A ln(1/δ) + C of FCW2S with L rounded up (ours)",
        [*FCW2S.parameters, TARGET],
        FCW2S.stopping_time,
        details=lambda at: (
            FCW2S.details(at) | {"L": int(at.value(fcw2s.instance_count(at.log_inv_delta, at.weak_delta)))}
        ),
    ),
    Bound(
        "thm-5.1",
        "Stopping time of PE-KHN as repaired, with the printed one beside it",
        [*ARMS, TARGET],
        PE_KHN.stopping_time,
        lambda at: {"every Δ ≤ 1": _gaps_are_small(at)},
        _theorem_5_1_details,
    ),
    Bound(
        "pe-khn-strong",
        "Stopping time A ln(1/δ) + C of PE-KHN, for any gaps (ours)",
        [*ARMS, TARGET],
        PE_KHN.stopping_time,
        details=PE_KHN.details,
    ),
    Bound(
        "cor-5.2",
        "Error of FC2FB(PE-KHN) in the form of Corollary 5.2, with the repaired A",
        [B, *ARMS],
        lambda at: applications.corollary_error(applications.checked_budget(at), _corollary_constant(at)),
        _corollary_hypotheses,
        lambda at: {"A": at.value(_corollary_constant(at))},
    ),
    _under_fc2fb("fc2fb-pe-khn", PE_KHN),
    _composed("fc2at-pe-khn", "FC2AT", PE_KHN, T, (fc2at.error_bound, fc2at.repaired_hypotheses)),
    _under_fc2fb("fc2fb-fcw2s", FCW2S),
]
