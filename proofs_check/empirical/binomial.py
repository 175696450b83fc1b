"""Exact binomial tests of a count against a probability."""

from scipy.stats import binom


def exceeds(count: int, trials: int, probability: float, false_alarm: float) -> bool:
    """Whether so high a count shows that the true probability is above `probability`.

    If it is not, the answer is True with probability at most `false_alarm`.
    """
    return bool(binom.sf(count - 1, trials, min(probability, 1.0)) <= false_alarm)


def differs(count: int, trials: int, probability: float, false_alarm: float) -> bool:
    """The two-sided test, at the same overall rate of false alarms."""
    too_many = exceeds(count, trials, probability, false_alarm / 2)
    return too_many or exceeds(trials - count, trials, 1 - probability, false_alarm / 2)
