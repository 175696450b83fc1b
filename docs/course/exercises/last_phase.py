"""Exercise 5.2: how long is the last phase that FC2AT has finished at time T?"""

from proofs_check.writing import Proof, claim, integers

T, Q, f = integers("T Q f")


@claim("last-phase", title="The last finished phase", says="Phase f is a fixed share of the time so far.")
def last_phase(c: Proof) -> None:
    length = 2**f * Q
    c.suppose(Q >= 1, f >= 1)
    c.suppose(2 ** (f + 1) * Q - 2 * Q <= T)  # phases 1 to f are over
    c.suppose(2 ** (f + 2) * Q - 2 * Q > T)  # phase f + 1 is not
    c.conclude(length >= T / 2)

    c.printed("drop -2Q", 2 ** (f + 1) * Q > T)
    c.printed("in terms of the length", 2 * length > T)
