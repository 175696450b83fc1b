"""What the programs with planted bugs share. There is no bug in this file."""

import json
import random
import sys


class Tape:
    """A case's recorded rewards. Each arm's list starts over when it runs out."""

    def __init__(self, case):
        self.rewards = case["rewards"]
        self.n_arms = len(self.rewards)
        self.pulls = [0] * self.n_arms

    def pull(self, arm):
        track = self.rewards[arm]
        self.pulls[arm] += 1
        return track[(self.pulls[arm] - 1) % len(track)]


class Race:
    """The oracle's base algorithm: the first arm whose total reaches slope * ln(1/δ) + offset wins."""

    def __init__(self, case, tape, log_inv_delta):
        self.tape, self.goal = tape, case["slope"] * log_inv_delta + case["offset"]
        self.totals, self.steps = [0.0] * tape.n_arms, 0

    def run(self, limit):
        """Go on for at most `limit` pulls. Gives the answer, or None if there is none yet."""
        for _ in range(limit):
            arm = self.steps % self.tape.n_arms
            self.steps += 1
            self.totals[arm] += self.tape.pull(arm)
            if self.totals[arm] >= self.goal:
                return arm
        return None


def serve(algorithm):
    """Answer `refimpl conform`. Where algorithm(case, tape) gives None, the answer is a random arm."""
    for line in sys.stdin:
        case = json.loads(line)
        tape = Tape(case)
        answer = algorithm(case, tape)
        arm = random.Random(case.get("seed")).randrange(tape.n_arms) if answer is None else answer
        reply = {"arm": arm, "pulls_per_arm": tape.pulls, "self_terminated": answer is not None}
        print(json.dumps(reply), flush=True)
