"""A correct candidate in NumPy, which never makes a single pull: SH, SHVar, PE-KHN and FC2FB(PE-KHN).

It rounds unlike the reference on purpose. Sums are differences of prefix sums, means are products with a
reciprocal, logarithms are taken to base 2, and SHVar ranks standard errors. It offers no trace.

    refimpl conform shvar --command 'python vectorised.py'
"""

import json
import sys

import numpy as np


class Tape:
    def __init__(self, rewards):
        self.prefixes = [np.concatenate([[0], np.cumsum(track)]) for track in rewards]
        self.K = len(rewards)
        self.pulls = np.zeros(self.K, dtype=np.int64)

    def totals(self):
        laps, rests = np.divmod(self.pulls, [len(prefix) - 1 for prefix in self.prefixes])
        return np.array([n * p[-1] + p[rest] for p, n, rest in zip(self.prefixes, laps, rests, strict=True)])

    def take(self, counts):
        before = self.totals()
        self.pulls += counts
        return self.totals() - before


def halving(tape, budget, allocate):
    alive, rounds = np.arange(tape.K), int(np.ceil(np.log2(tape.K)))
    while len(alive) > 1:
        counts = np.zeros(tape.K, dtype=np.int64)
        counts[alive] = allocate(alive, budget // rounds)
        means = tape.take(counts)[alive] * (1 / counts[alive])
        alive = np.sort(alive[np.argsort(-means, kind="stable")[: -(-len(alive) // 2)]])
    return alive[0]


def by_variance(sigmas, pulls):
    """After one pull each, the pulls go to the largest of all the standard errors σ/√n."""
    errors = sigmas[:, None] / np.sqrt(np.arange(1, pulls + 1))
    chosen = np.argsort(-errors, axis=None, kind="stable")[: pulls - len(sigmas)]
    return 1 + np.bincount(chosen // pulls, minlength=len(sigmas))


def round_robin_prefix(owed, pulls):
    _, arms = np.nonzero(np.arange(pulls)[:, None] < owed)
    return np.bincount(arms[:pulls], minlength=len(owed))


def pe_khn(tape, sigmas, log_inv_delta, limit=np.inf):
    alive, counts, sums, phase = np.ones(tape.K, dtype=bool), np.zeros(tape.K), np.zeros(tape.K), 0
    while alive.sum() > 1:
        phase += 1
        bits = np.log2(tape.K * phase * (phase + 1)) + log_inv_delta * np.log2(np.e)
        targets = np.maximum(1, np.ceil(bits * np.log(4) * 4.0**phase * sigmas * sigmas))
        owed = np.where(alive, targets - counts, 0)
        if counts.sum() + owed.sum() > limit:
            tape.take(round_robin_prefix(owed, int(limit - counts.sum())))
            return None
        sums, counts = sums + tape.take(owed.astype(np.int64)), counts + owed
        means = np.where(alive, sums * (1 / counts), -np.inf)
        alive = means.max() - means < 2.0 ** (1 - phase)
    return alive.argmax()


def fc2fb(tape, sigmas, case):
    R = len(np.binary_repr(case["budget"] // case["Q"])) - 1
    for exponent in 2.0 ** np.arange(R)[::-1]:
        arm = pe_khn(tape, sigmas, exponent * case["log_inv_delta0"], case["budget"] // R)
        if arm is not None:
            return arm
    if case["fallback"] == "random":
        return np.random.default_rng(case["seed"]).integers(tape.K)
    return np.where(tape.pulls > 0, tape.totals() / np.maximum(tape.pulls, 1), -np.inf).argmax()


def reply(case):
    tape, sigmas = Tape(case["rewards"]), np.array(case.get("sigmas", []))
    arm = {
        "sh": lambda: halving(tape, case["budget"], lambda alive, pulls: pulls // len(alive)),
        "shvar": lambda: halving(
            tape, case["budget"], lambda alive, pulls: by_variance(sigmas[alive], pulls)
        ),
        "pe-khn": lambda: pe_khn(tape, sigmas, case["log_inv_delta"]),
        "fc2fb": lambda: fc2fb(tape, sigmas, case),
    }[case["algorithm"]]()
    return {"arm": int(arm), "pulls_per_arm": tape.pulls.tolist()}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(reply(json.loads(line))), flush=True)
