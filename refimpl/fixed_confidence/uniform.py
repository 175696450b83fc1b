"""Uniform sampling with a stopping rule: Successive Elimination's test, without the elimination."""

from refimpl.errors import whole_number
from refimpl.fixed_confidence.equal_rounds import next_rounds, radius
from refimpl.protocol import Algorithm, Confidence, Note, Samples


def uniform(n_arms: int, delta: Confidence | float, *, sigma: float | None = None) -> Algorithm[int]:
    """Each round pulls every arm once, until the leader is 2α_t ahead of all the others.

    Rewards lie in [0, 1], or are `sigma`-sub-Gaussian.
    """
    K, delta = whole_number("the number of arms", n_arms, least=2), Confidence.of(delta)
    samples, slack = Samples(), 0.0
    while True:
        rounds = next_rounds(range(K), slack, sigma)
        samples.add(rounds.counts, (yield rounds))
        t, means = samples.counts[0], samples.means(range(K))
        leader, second, *_ = sorted(means, key=means.__getitem__, reverse=True)
        alpha, lead = radius(t, K, delta, sigma), means[leader] - means[second]
        if lead >= 2 * alpha:
            yield Note("round", t, {"epsilon": alpha, "means": means, "survivors": [leader]})
            return leader
        slack = t * (2 * alpha - lead)
