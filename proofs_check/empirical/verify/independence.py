"""Whether some runs are copies of others, as they are when workers share one random stream.

Independent runs come in a uniformly random order. For each lag, a gambler who knows which outcomes are left
bets half of their wealth that the next one repeats the one that lag ago. The bets are fair, so the average
wealth over the lags reaches 1/α with probability at most α.
"""

import math
from collections import Counter

import numpy as np
from scipy.special import logsumexp

from proofs_check.empirical.verify.findings import Repeats
from proofs_check.empirical.verify.probes import Probe
from proofs_check.empirical.verify.search import Draw

TRIALS = 400


def examine_order(probe: Probe, draw: Draw, false_alarm: float) -> Repeats:
    outcomes = list(draw(probe, TRIALS))
    left, chances = Counter(outcomes), []
    for seen, outcome in enumerate(outcomes):
        chances.append(left[outcome] / (TRIALS - seen))
        left[outcome] -= 1
    codes = {outcome: code for code, outcome in enumerate(left)}
    x, winnings = np.array([codes[outcome] for outcome in outcomes]), np.log1p(1 / np.array(chances))
    lags = range(1, TRIALS)
    wealth = [winnings[lag:][x[lag:] == x[:-lag]].sum() - (TRIALS - lag) * math.log(2) for lag in lags]
    copied = logsumexp(wealth) - math.log(len(lags)) >= -math.log(false_alarm)
    return Repeats(probe, TRIALS, len(codes), lags[int(np.argmax(wealth))] if copied else None)
