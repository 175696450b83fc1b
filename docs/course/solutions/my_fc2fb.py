"""Exercise 3.1: FC2FB (arXiv 2602.03972, Algorithm 3)."""

from harness import Race, serve


def fc2fb(case, tape):
    B, Q = case["budget"], case["Q"]
    R = (B // Q).bit_length() - 1  # ⌊log₂(B/Q)⌋, with no rounding error
    for r in range(1, R + 1):
        log_inv_delta = 2 ** (R - r) * case["log_inv_delta0"]
        answer = Race(case, tape, log_inv_delta).run(B // R)
        if answer is not None:
            return answer
    return None


serve(fc2fb)
