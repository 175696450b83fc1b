"""Exercise 5.1: FC2AT (arXiv 2602.03972, Algorithm 6), asked for its answer at time case["budget"]."""

from harness import Race, serve


def phase(case, tape, i, time_left):
    """FC2FB with the budget 2^i Q, and so with i stages. It is interrupted when the time is up."""
    limit = 2**i * case["Q"] // i
    for r in range(1, i + 1):
        answer = Race(case, tape, 2 ** (i - r) * case["log_inv_delta0"]).run(min(limit, time_left))
        if answer is not None:
            return answer
        time_left -= limit
    return None


def fc2at(case, tape):
    T, now, i, standing = case["budget"], 0, 1, None
    while now < T:
        answer = phase(case, tape, i, T - now)
        now += 2**i * case["Q"]
        if now <= T:
            standing = answer
        i += 1
    return standing


serve(fc2at)
