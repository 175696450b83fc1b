"""What the applications take from the algorithms' text, and from other papers.

A cited theorem has the form in which the audited paper quotes it. We have checked none against its source,
and we add no constant of our own to any.
"""

from sympy import And, Eq, Max

from proofs_check.axioms.fc2fb import A, C
from proofs_check.axioms.linear import K, d, rho_star
from proofs_check.bounds import linear, unimodal
from proofs_check.writing import Rule, axiom, cited, model, probability, quantity, real
from proofs_check.writing.symbols import Expr

A_base = quantity("A_base", "the base is strong with this A", latex="A_0")
C_base = quantity("C_base", "the base is strong with this C", latex="C_0")
hidden = quantity("hidden", "the factor that the quoted guarantee leaves out", latex=r"\Lambda")

any_base = model(
    "fc2fb-takes-any-base",
    "FC2FB only counts its base's pulls and passes on its answer. So Theorem 3.2 covers any strong base, "
    "whatever a pull is and whichever answers count as right.",
    test="tests/app_claims/test_application_facts.py::test_fc2fb_looks_at_neither_actions_nor_answers",
)

shvar_first_stage = model(
    "shvar-first-stage",
    "On the Gaussian instance of Appendix J, SHVar's first stage pulls each of the first K − 1 arms once, "
    "and keeps the half of all arms that have the highest means.",
    test="tests/app_claims/test_application_facts.py::test_shvar_loses_the_best_arm_as_often_as_computed",
)

vd_row = real("S", "Σ (σᵢ²/Δᵢ² + 1/Δᵢ), with Δ₁ = Δ₂")


@cited(
    "vd-best-arm-id",
    "VD-BestArmID is δ-correct and has sample complexity O(S ln(1/δ)), ignoring doubly logarithmic factors. "
    "That is, it is strong with A + C ≤ ΛS, where Λ ≥ 1 is the constant times those factors and does not "
    "depend on δ.",
    source="Lu, Tao and Zhang 2021, as quoted in Section 5.2",
)
def vd_best_arm_id() -> Rule:
    return Rule(gives=And(hidden >= 1, A_base > 0, C_base >= 0, A_base + C_base <= hidden * vd_row))


gamma_star = quantity("gamma_star", "γ*", latex=r"\gamma^*")


@cited(
    "fixed-confidence-peace",
    "Fixed Confidence Peace is δ-correct and has sample complexity Λ(γ* + ρ* ln(1/δ) + d), where Λ ≥ 1 "
    "is the constant and logarithmic factors left out, and does not depend on δ.",
    source="Katz-Samuels, Jain, Karnin and Jamieson 2020, Algorithm 1, as quoted in Section 5.3",
)
def fixed_confidence_peace() -> Rule:
    slope, intercept = linear.peace_constants(gamma_star, rho_star, d, hidden)
    return Rule(gives=And(hidden >= 1, Eq(A_base, slope), Eq(C_base, intercept)))


_POIANI = "Poiani, Jourdan, Kaufmann and Degenne 2024, Theorem 3.7, as quoted in "
T_mu = quantity("T_mu", "T_μ at the δ that UniTT is given", latex=r"T_\mu")
mean_pulls = quantity("E_tau", "UniTT's mean stopping time", latex=r"E_\tau")
unitt_wrong = probability("p_unitt_wrong", "UniTT stops and is wrong")


@cited(
    "unitt",
    "On unimodal Gaussian arms of unit variance, UniTT is δ-correct, and its mean stopping time is at most "
    "T_μ(δ) + 15K, where T_μ(δ) is a number of pulls.",
    source=_POIANI + "Section 5.4",
)
def unitt(delta: Expr) -> Rule:
    return Rule(
        requires=[delta > 0, delta < 1],
        gives=And(
            unitt_wrong <= delta,
            T_mu >= 0,
            mean_pulls >= 0,
            mean_pulls <= unimodal.mean_stopping_time(T_mu, K),
        ),
    )


T_0 = quantity("T_0", "T₀(δ₁) if the best arm has one neighbour, and T̃₀(δ₁) if it has two")
T_half = quantity("T_half", "T*_{1/2}(μ)", latex=r"T^*_{1/2}")
C_mu = quantity("C_mu", "C_{μ,1}", latex=r"C_{\mu,1}")


@cited(
    "unitt-terms",
    "At a constant δ₁, T_μ ≤ max(T₀, C_{μ,1}) with T₀ = O(T*_{1/2}), T*_{1/2} = O(H₁) and "
    "C_{μ,1} = O(H₁ log H₁). Λ ≥ 1 is the largest of the three constants.",
    source=_POIANI + "Appendix H",
)
def unitt_terms(H1: Expr) -> Rule:
    orders = hidden * T_half >= T_0, T_half <= hidden * H1, C_mu <= hidden * unimodal.nearly_linear(H1)
    return Rule(requires=[H1 >= 1], gives=And(hidden >= 1, T_mu <= Max(T_0, C_mu), *orders))


@cited(
    "cascade-bai",
    "If K′ < 2K − 1, then for some constants c₁, c₂, c₃ CascadeBAI is strong, with the A and C that "
    "Corollary I.1 displays, at finding an ε-optimal list.",
    source="Zhong, Cheung and Tan 2020, as quoted in Corollary I.1",
)
def cascade_bai(list_length: Expr, near_optimal: Expr) -> Rule:
    return Rule(requires=[near_optimal < 2 * list_length - 1], gives=And(Eq(A_base, A), Eq(C_base, C)))


delta_1 = real("delta_1", "the failure rate that UniTT is given")
unitt_late = probability("p_unitt_late", "UniTT takes more than (T_μ + 15K)/δ₁ pulls")
weak_rate = quantity("delta_weak", "the base is weak with this δ₀", latex=r"\delta_w")
weak_pulls = quantity("f_weak", "the base is weak with this f(δ₀)", latex="f_w")


@axiom(
    "weak-fc-definition",
    "Definition 4.1: an algorithm that is wrong with probability at most δ₁, and outlasts f pulls with "
    "probability at most δ₁, is weak with δ₀ = δ₁ and f(δ₀) = f.",
)
def unitt_is_weak() -> Rule:
    return Rule(
        requires=[unitt_wrong <= delta_1, unitt_late <= delta_1],
        gives=And(Eq(weak_rate, delta_1), Eq(weak_pulls, unimodal.stopping_time(T_mu, K, delta_1))),
    )
