"""Corollary 5.2: its Θ(·) absorbs the constants, but not the pull that every arm needs."""

from sympy import And, Eq, Rational, Sum, exp, log, sqrt

from proofs_check.axioms.fc2fb import A, B, C, P_error, Q, l0
from proofs_check.axioms.pe_khn import Delta, K, i, j, quiet_arms, sigma
from proofs_check.bounds import fc2fb, pe_khn
from proofs_check.bounds.tables import pe_khn_term
from proofs_check.claims.fc2fb.lemmas import b, log2_inversion, q, spare, w
from proofs_check.claims.fc2fb.setting import ENOUGH_FOR_OVERHEAD, ERROR_BOUND, schedule
from proofs_check.claims.pe_khn import strong
from proofs_check.claims.pe_khn.good_event import s
from proofs_check.claims.pe_khn.setting import ARMS, GAPS
from proofs_check.claims.pe_khn.stopping import d
from proofs_check.claims.pe_khn.thm_5_1_printed import hidden
from proofs_check.writing import ForAll, Proof, Witness, claim, real

A_cor = real("A_cor", "the corollary's A", latex=r"\tilde A")

DEFAULTS = (Eq(Q, 1), Eq(l0, 1))
LARGE_BUDGET = pe_khn.corollary_budget(A_cor) <= B
BOUND = pe_khn.corollary_error(B, A_cor)

ONE_ARM = [s >= 0, d > 0, d <= 1]
SHARE = pe_khn.a_term(s, d) / log(2) + 2 * pe_khn.c_term(s, d, K)
"""An arm's share of the repaired A, which is the sum of these and 2."""
HARDNESS = pe_khn_term(s**2, d)
LOGARITHMS = log(K * pe_khn.depth(d))
CROWD = {K: 16, B: 16, Delta: 1, sigma: 1 / (16 * sqrt(hidden))}


@claim(
    "lemma-corollary-form",
    title="The repaired Theorem 3.2 in the form of Corollary 5.2",
    where="Corollary 5.2",
    says="With Q = 1, δ₀ = 1/e and Ã = A/ln 2 + 2(C+1), B ≥ 2Ã ln(4Ã) gives the hypotheses of the repaired "
    "Theorem 3.2, and its bound is at most 3 exp(−B/(4 + 4Ã ln B)).",
    origin="ours",
    listed=False,
)
def corollary_form(c: Proof) -> None:
    c.standing(A > 0, C >= 0, *DEFAULTS)
    schedule(c)
    c.let(A_cor, pe_khn.corollary_constant(A, C))
    c.suppose(LARGE_BUDGET)
    hypotheses = c.conclude(
        And(*fc2fb.budget_hypotheses(B, A, C, Q, l0).values(), ENOUGH_FOR_OVERHEAD), name="hypotheses"
    )
    bound = c.conclude(ERROR_BOUND <= BOUND, name="bound")
    c.example({A: 1, C: 0, Q: 1, l0: 1, B: 100})

    large = c.step("Ã covers both", And(A_cor >= A + C + 1, A_cor >= 2 * (C + 1)), using=[])
    covered = [
        c.step(f"a budget for stages of {width} pulls", fc2fb.budget_for_stages(width, Q) <= B, using=[large])
        for width in (A * l0 + C + 1, 2 * (C + 1))
    ]
    some = c.step("B ≥ 2", B >= 2, using=[large])
    stages = c.use(log2_inversion, {b: B, q: Q, w: 2 * (C + 1), spare: 0}, using=[some, covered[1]])
    overhead = c.step("B ≥ 2R(C+1)", ENOUGH_FOR_OVERHEAD, using=[stages])
    c.qed(hypotheses, using=[some, covered[0], overhead])
    scale = c.step(
        "A log₂ B ≤ Ã ln B", And(log(B) > 0, A * fc2fb.log2(B / Q) <= A_cor * log(B)), using=[some]
    )
    c.qed(bound, using=[some, scale])


@claim(
    "lemma-share-of-a",
    title="An arm's share of the repaired A",
    where="Corollary 5.2",
    says="It is at most 2 + 800 σ²/d² · ln(K log₂(4/d)), and if σ ≥ d the 2 can go into the constant.",
    origin="ours",
    listed=False,
)
def share_is_small(c: Proof) -> None:
    c.suppose(K >= 2, *ONE_ARM)
    any_noise = c.conclude(800 * HARDNESS * LOGARITHMS + 2 >= SHARE)
    noisy = c.conclude(802 * HARDNESS * LOGARITHMS >= SHARE, given=[s >= d])
    c.example({K: 2, s: 1, d: 1})

    deep = c.step("log₂(4/d) ≥ 2", pe_khn.depth(d) >= 2, using=[])
    least = c.step("the logarithms are at least ln 4", log(4) <= LOGARITHMS, using=[deep])
    level = log(4 * K * pe_khn.depth(d) ** 2)
    square = c.step("the square comes out", level <= 2 * LOGARITHMS + log(2), using=[deep])
    factor = c.step(
        "the factor of σ²/d²", 128 / log(2) + 256 * level <= 800 * LOGARITHMS, using=[least, square]
    )
    small = c.qed(any_noise, using=[factor])
    c.qed(noisy, using=[small, least, c.step("σ²/d² ≥ 1", HARDNESS >= 1, given=[s >= d], using=[])])


@claim(
    "cor-5.2-repaired",
    title="Error of FC2FB(PE-KHN) in the corollary's form, repaired",
    where="Corollary 5.2",
    says="The corollary holds word for word with A/ln 2 + 2(C+1) as its A, from the A and C of pe-khn-strong. "
    "That is O(K + Σ_j σ_j²/d_j² · ln(K log₂(4/d_j))), with d_j = min(Δ_j, 1).",
    origin="ours",
)
def repaired(c: Proof) -> None:
    strong.with_constants(c)
    schedule(c)
    c.let(A_cor, pe_khn.corollary_constant(A, C))
    c.suppose(A > 0, *DEFAULTS, LARGE_BUDGET)
    goal = c.conclude(P_error <= BOUND, name="error")
    order = c.conclude(
        hidden * HARDNESS * LOGARITHMS + 2 >= SHARE,
        given=ONE_ARM,
        constants={hidden: 800},
        name="an arm's share of A",
    )
    noisy = c.conclude(
        hidden * HARDNESS * LOGARITHMS >= SHARE,
        given=[*ONE_ARM, s >= d],
        constants={hidden: 802},
        name="its share if σ ≥ d",
    )
    c.example(strong.EXAMPLE | {B: 10**6, Q: 1, l0: 1, P_error: 0, s: 1, d: 1})

    form = c.use(corollary_form, using=[c.use(strong.strong, part="C ≥ K", using=[])])
    c.qed(goal, using=[form, c.use(strong.under_fc2fb, using=[form])])
    small = c.use(share_is_small, given=ONE_ARM, using=[])
    c.qed(order, using=[small])
    c.qed(noisy, using=[small])


@claim(
    "cor-5.2",
    title="Error of FC2FB(PE-KHN)",
    where="Corollary 5.2",
    says="With A = Θ(Σ_j σ_j²/Δ_j² · ln K), δ₀ = 1/e, Q = 1 and B ≥ 2A ln(4A), FC2FB(PE-KHN) is wrong with "
    "probability at most 3 exp(−B/(4 + 4A ln B)).",
    repair=repaired,
    severity="minor",
    finding="False for every constant in the Θ when the arms have little noise: A is then tiny, but a stage "
    "needs K pulls. It holds with K added to A, or as it is if σ_j ≥ Δ_j, once the factors ln ln(1/Δ) that the "
    "text sets aside are put back. The Θ does absorb the repairs of Theorems 3.2 and 5.1 otherwise, and ln for log₂.",
)
def corollary(c: Proof) -> None:
    c.standing(*GAPS, ForAll((i, 1, K), And(sigma(i) > 0, Delta(i) <= 1)))
    c.let(A_cor, hidden * log(K) * Sum(pe_khn_term(sigma(j) ** 2, Delta(j)), ARMS))
    c.suppose(B >= 2, LARGE_BUDGET)
    goal = c.conclude(P_error <= BOUND)

    note = (
        "Whatever the constant, this noise makes A = 0.17, and the bound 0.2; any smaller A does as well. "
        "Stages have 4 pulls for 16 arms, so none stops."
    )
    c.refute(goal, Witness(CROWD, {P_error: Rational(15, 16)}, quiet_arms, note=note))

    c.printed(
        "Reading: Θ absorbs the pull that every arm needs",
        hidden * HARDNESS * LOGARITHMS >= SHARE,
        given=ONE_ARM,
        witness=Witness(CROWD | {s: CROWD[sigma], d: 1}),
    )
    c.printed(
        "Reading: Θ absorbs the factor ln ln(1/Δ)",
        hidden * log(K) >= LOGARITHMS,
        given=[d > 0, d <= 1],
        witness=Witness(CROWD | {d: exp(-exp(3 * hidden))}),
        note="The text before the corollary says that it ignores such factors.",
    )
